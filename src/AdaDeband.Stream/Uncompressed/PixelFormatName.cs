using System.Globalization;

namespace AdaDeband.Streaming;

/// <summary>FFmpeg's names for the planar formats that a <see cref="FrameFormat"/> can describe, such as yuv420p10le.</summary>
internal static class PixelFormatName
{
    private static readonly (string Digits, ChromaLayout Chroma)[] Layouts =
        [("420", ChromaLayout.Yuv420), ("422", ChromaLayout.Yuv422), ("444", ChromaLayout.Yuv444), ("411", ChromaLayout.Yuv411)];

    /// <summary>The size and the name, for messages.</summary>
    public static string Describe(FrameFormat format) => $"{format.Width}x{format.Height} {Of(format)}";

    public static string Of(FrameFormat format)
    {
        string depth = format.Depth > 8 ? $"{format.Depth}le" : "";
        if (format.Chroma == ChromaLayout.Grey) return $"gray{depth}";
        return $"yuv{(format.HasAlpha ? "a" : "")}{DigitsOf(format.Chroma)}p{depth}";
    }

    /// <summary>A format of no size, and its range. Null for packed, big-endian and RGB formats, which need FFmpeg.</summary>
    public static (FrameFormat Format, ColorRange Range)? Parse(string name)
    {
        ReadOnlySpan<char> rest = name.EndsWith("le", StringComparison.Ordinal) ? name.AsSpan(..^2) : name;
        if (Take(ref rest, "gray"))
            return ParseDepth(rest) is { } bits ? (new(0, 0, ChromaLayout.Grey, bits), ColorRange.Unspecified) : null;
        if (!Take(ref rest, "yuv")) return null;

        bool isFull = Take(ref rest, "j"), hasAlpha = Take(ref rest, "a");
        return TakeLayout(ref rest) is { } chroma && Take(ref rest, "p") && ParseDepth(rest) is { } depth
            ? (new(0, 0, chroma, depth, hasAlpha), isFull ? ColorRange.Full : ColorRange.Unspecified)
            : null;
    }

    /// <summary>The layout as in 420.</summary>
    public static string DigitsOf(ChromaLayout chroma)
    {
        foreach (var layout in Layouts)
            if (layout.Chroma == chroma) return layout.Digits;
        throw new ArgumentOutOfRangeException(nameof(chroma));
    }

    /// <summary>Takes digits such as 420 off the front of the text.</summary>
    public static ChromaLayout? TakeLayout(ref ReadOnlySpan<char> text)
    {
        foreach (var (digits, chroma) in Layouts)
            if (Take(ref text, digits)) return chroma;
        return null;
    }

    /// <summary>Takes a prefix off the text, if it is there.</summary>
    public static bool Take(ref ReadOnlySpan<char> text, string prefix)
    {
        if (!text.StartsWith(prefix, StringComparison.OrdinalIgnoreCase)) return false;
        text = text[prefix.Length..];
        return true;
    }

    /// <summary>A depth from 8 to 16, where no digits mean 8.</summary>
    public static int? ParseDepth(ReadOnlySpan<char> digits) => digits.IsEmpty ? 8
        : int.TryParse(digits, NumberStyles.None, null, out int depth) && depth is >= 8 and <= 16 ? depth
        : null;
}
