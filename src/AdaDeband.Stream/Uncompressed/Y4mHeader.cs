using System.Globalization;
using System.Text;

namespace AdaDeband.Streaming;

/// <summary>The first line of a YUV4MPEG2 stream.</summary>
internal static class Y4mHeader
{
    /// <summary>The longest line that is read, without its line feed.</summary>
    public const int MaxLength = 4096;

    // FFmpeg 5.1 reads no further.
    private const int MaxWrittenLength = 95;

    public static ReadOnlySpan<byte> Signature => "YUV4MPEG2"u8;

    /// <summary>Reads a line that starts with the signature. Tags come in any order, and unknown ones are ignored.</summary>
    /// <exception cref="MediaException">A tag is missing or wrong.</exception>
    public static VideoInfo Parse(ReadOnlySpan<byte> line, string name)
    {
        int? width = null, height = null;
        string? colour = null, olderColour = null;
        var video = new VideoInfo(default);
        string[] tags = Encoding.Latin1.GetString(line[Signature.Length..])
            .Split([' ', '\t', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        foreach (string tag in tags)
        {
            switch (tag[0])
            {
                case 'W':
                    width = ParseSide(tag, "width", name);
                    break;
                case 'H':
                    height = ParseSide(tag, "height", name);
                    break;
                case 'C':
                    colour = tag[1..];
                    break;
                case 'F' when ParseRatio(tag, "frame rate", name) is { IsKnown: true } rate:
                    video = video with { FrameRate = rate, TimeBase = rate.Invert() };
                    break;
                case 'A' when ParseRatio(tag, "pixel aspect", name) is { IsKnown: true } aspect:
                    video = video with { PixelAspect = aspect };
                    break;
                case 'I' when tag is "It" or "Ib":
                    video = video with { FieldOrder = tag == "It" ? FieldOrder.TopFirst : FieldOrder.BottomFirst };
                    break;
                case 'X' when tag is "XCOLORRANGE=FULL" or "XCOLORRANGE=LIMITED":
                    video = video with { Range = tag == "XCOLORRANGE=FULL" ? ColorRange.Full : ColorRange.Limited };
                    break;
                case 'X' when tag.StartsWith("XYSCSS=", StringComparison.Ordinal):
                    olderColour = tag["XYSCSS=".Length..];
                    break;
            }
        }

        var (shape, siting) = ParseColour(colour ?? olderColour ?? "420", name);
        FrameFormat format = shape with
        {
            Width = width ?? throw Fault(name, "has no width; it needs a tag such as W1920"),
            Height = height ?? throw Fault(name, "has no height; it needs a tag such as H1080"),
        };
        format.Validate();
        return video with { Format = format, Siting = siting };
    }

    /// <summary>The line for video of a format that Y4M holds, with its line feed.</summary>
    public static byte[] Format(VideoInfo video)
    {
        Rational rate = video.FrameRate.IsKnown ? video.FrameRate : new(25, 1);
        Rational aspect = video.PixelAspect.IsKnown ? video.PixelAspect : default;
        char fields = video.FieldOrder switch { FieldOrder.TopFirst => 't', FieldOrder.BottomFirst => 'b', _ => 'p' };
        string range = video.Range switch
        {
            ColorRange.Full => " XCOLORRANGE=FULL",
            ColorRange.Limited => " XCOLORRANGE=LIMITED",
            _ => "",
        };
        while (true)
        {
            string line = $"YUV4MPEG2 W{video.Format.Width} H{video.Format.Height} F{rate.Numerator}:{rate.Denominator} " +
                $"I{fields} A{aspect.Numerator}:{aspect.Denominator} C{ColourOf(video)}{range}\n";
            if (line.Length <= MaxWrittenLength) return Encoding.ASCII.GetBytes(line);

            // Only ratios of many digits make the line too long, and the aspect can spare its last ones.
            aspect = new(Math.Max(1, aspect.Numerator / 10), Math.Max(1, aspect.Denominator / 10));
        }
    }

    private static string ColourOf(VideoInfo video) => video.Format switch
    {
        { Chroma: ChromaLayout.Grey, Depth: var depth } => depth > 8 ? $"mono{depth}" : "mono",
        { Chroma: var chroma, Depth: > 8 and var depth } => $"{PixelFormatName.DigitsOf(chroma)}p{depth}",
        { HasAlpha: true } => "444alpha",
        { Chroma: ChromaLayout.Yuv420 } =>
            video.Siting switch { ChromaSiting.Left => "420mpeg2", ChromaSiting.TopLeft => "420paldv", _ => "420jpeg" },
        { Chroma: var chroma } => PixelFormatName.DigitsOf(chroma),
    };

    private static (FrameFormat Shape, ChromaSiting Siting) ParseColour(string colour, string name)
    {
        switch (colour.ToLowerInvariant())
        {
            case "420" or "420jpeg": return (new(0, 0), ChromaSiting.Center);
            case "420mpeg2": return (new(0, 0), ChromaSiting.Left);
            case "420paldv": return (new(0, 0), ChromaSiting.TopLeft);
            case "444alpha": return (new(0, 0, ChromaLayout.Yuv444, HasAlpha: true), ChromaSiting.Unspecified);
        }

        ReadOnlySpan<char> rest = colour;
        ChromaLayout? chroma = PixelFormatName.Take(ref rest, "mono") ? ChromaLayout.Grey : PixelFormatName.TakeLayout(ref rest);
        PixelFormatName.Take(ref rest, "p");
        return chroma is not null && PixelFormatName.ParseDepth(rest) is { } depth
            ? (new(0, 0, chroma.Value, depth), ChromaSiting.Unspecified)
            : throw Fault(name, $"has the unknown colour space {Quote("C" + colour)}; convert it to 420, 422, 444, 411 or mono");
    }

    private static int ParseSide(string tag, string what, string name) =>
        int.TryParse(tag.AsSpan(1), NumberStyles.None, null, out int side) ? side
            : throw Fault(name, $"has the {what} {Quote(tag)}; it must be a number from 1 to the limit of {FrameFormat.MaxSide}");

    private static Rational ParseRatio(string tag, string what, string name)
    {
        string[] parts = tag[1..].Split(':');
        int denominator = 1;
        return parts.Length <= 2 && int.TryParse(parts[0], NumberStyles.None, null, out int numerator)
            && (parts.Length == 1 || int.TryParse(parts[1], NumberStyles.None, null, out denominator))
            ? new(numerator, denominator)
            : throw Fault(name, $"has the {what} {Quote(tag)}; it must be two whole numbers with a colon between them");
    }

    // The tag may be any bytes at all.
    private static string Quote(string tag) => $"'{string.Concat(tag.Take(24).Select(c => c is >= ' ' and <= '~' ? c : '?'))}'";

    private static MediaException Fault(string name, string problem) => new($"The Y4M header of {name} {problem}.");
}
