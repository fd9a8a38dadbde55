using System.Buffers.Binary;

namespace AdaDeband.FFmpeg;

/// <summary>What a picture file holds beside its picture, and FFmpeg's encoders would not write again.</summary>
internal sealed record PhotoLabels
{
    public const double MetresPerInch = 0.0254;

    private const byte Jfif = 0xE0, ExifOrXmp = 0xE1, Iptc = 0xED, Comment = 0xFE;
    private const int XmpTag = 700, IptcTag = 33723;

    public double? DotsPerInch { get; private init => field = value is >= 1 and <= ushort.MaxValue ? value : null; }

    /// <summary>Whether it has XMP or IPTC data, or a comment other than its writer's name.</summary>
    public bool HasText { get; private init; }

    /// <summary>Whether pages, a gain map, a second view or a video follow the picture.</summary>
    public bool HasFurtherPictures { get; private init; }

    /// <summary>Whether it is an animation that FFmpeg has taken for a still, as versions that cannot decode it do.</summary>
    public bool IsAnimatedWebP { get; private init; }

    /// <summary>A PNG's chunks of colour and of text, whole.</summary>
    public IReadOnlyList<(string Name, byte[] Bytes)> PngChunks { get; private init; } = [];

    /// <summary>Whether a PNG states a curve, by its gamma or by a code of H.273, that is far from sRGB's.</summary>
    public bool HasUnusualCurve => Content("cICP") is [_, var curve, ..] ? curve is not (1 or 6 or 13)
        : !OverrulesGamma && Differs(Content("gAMA"), [45455], 5000);

    /// <summary>The same of its primaries.</summary>
    public bool HasUnusualPrimaries => Content("cICP") is [var primaries, ..] ? primaries != 1
        : !OverrulesGamma && Differs(Content("cHRM"), [31270, 32900, 64000, 33000, 30000, 60000, 15000, 6000], 1000);

    private bool OverrulesGamma { get; init; }

    /// <summary>Reads a whole picture file or, of APNG, the chunks before the first frame.</summary>
    public static PhotoLabels In(string codec, ReadOnlySpan<byte> file) => codec switch
    {
        "mjpeg" => InJpeg(file),
        "png" or "apng" => InPng(file),
        "tiff" when new TiffDirectory(file) is var entries => new()
        {
            DotsPerInch = entries.DotsPerInch,
            HasText = entries.Has(XmpTag) || entries.Has(IptcTag),
            HasFurtherPictures = entries.HasNext,
        },
        "webp" => new()
        {
            HasText = !Find(FileChunks.OfWebP(file), "XMP ").IsEmpty,
            IsAnimatedWebP = !Find(FileChunks.OfWebP(file), "ANIM").IsEmpty,
        },
        "bmp" when file.Length >= 42 && file[14] >= 40 =>
            new() { DotsPerInch = MetresPerInch * BinaryPrimitives.ReadInt32LittleEndian(file[38..]) },
        _ => new(),
    };

    /// <summary>A file's EXIF data, which is laid out as TIFF is.</summary>
    public static ReadOnlySpan<byte> ExifIn(string codec, ReadOnlySpan<byte> file)
    {
        for (var segments = new JpegSegments(file); codec == "mjpeg" && segments.MoveNext();)
            if (segments.Content.StartsWith("Exif\0\0"u8)) return segments.Content;
        return codec switch
        {
            "tiff" => file,
            "png" => Find(FileChunks.OfPng(file), "eXIf"),
            "webp" => Find(FileChunks.OfWebP(file), "EXIF"),
            _ => default,
        };
    }

    public static bool IsText(string pngChunk) => pngChunk is "tEXt" or "zTXt" or "iTXt";

    private static ReadOnlySpan<byte> Find(FileChunks chunks, string name)
    {
        while (chunks.MoveNext())
            if (chunks.Name == name) return chunks.Content;
        return default;
    }

    private static PhotoLabels InJpeg(ReadOnlySpan<byte> file)
    {
        var (dots, hasText) = (new TiffDirectory(ExifIn("mjpeg", file)).DotsPerInch, false);
        for (var segments = new JpegSegments(file); segments.MoveNext();)
        {
            ReadOnlySpan<byte> content = segments.Content;
            if (segments.Marker == Jfif && content.StartsWith("JFIF\0"u8) && content[5..] is [_, _, 1 or 2, _, _, ..])
                dots = (content[7] == 2 ? 2.54 : 1) * BinaryPrimitives.ReadUInt16BigEndian(content[8..]);
            hasText |= segments.Marker == Iptc || (segments.Marker == ExifOrXmp && content.StartsWith("http"u8))
                || (segments.Marker == Comment && !content.StartsWith("Lavc"u8) && !content.StartsWith("CS=ITU601"u8));
        }

        JpegSegments.TryFindEnd(file, out ReadOnlySpan<byte> rest);
        bool hasMore = rest.IndexOf([(byte)0xFF, (byte)0xD8, (byte)0xFF]) >= 0 || rest.IndexOf("ftyp"u8) >= 0;
        return new() { DotsPerInch = dots, HasText = hasText, HasFurtherPictures = hasMore };
    }

    private static PhotoLabels InPng(ReadOnlySpan<byte> file)
    {
        List<(string, byte[])> kept = [];
        var labels = new PhotoLabels { PngChunks = kept };
        for (var chunks = FileChunks.OfPng(file); chunks.MoveNext();)
        {
            ReadOnlySpan<byte> content = chunks.Content;
            if (IsText(chunks.Name) || chunks.Name is "gAMA" or "cHRM" or "sRGB" or "cICP")
                kept.Add((chunks.Name, file[chunks.Whole].ToArray()));
            if (IsText(chunks.Name) && !content.StartsWith("Software\0"u8) && !content.StartsWith("date:"u8))
                labels = labels with { HasText = true };
            if (chunks.Name is "sRGB" or "iCCP") labels = labels with { OverrulesGamma = true };
            if (chunks.Name == "pHYs" && content is [_, _, _, _, _, _, _, _, 1])
                labels = labels with { DotsPerInch = MetresPerInch * BinaryPrimitives.ReadUInt32BigEndian(content) };
        }

        return labels;
    }

    private static bool Differs(byte[] numbers, int[] usual, int slack) => numbers.Length == 4 * usual.Length
        && usual.Where((each, i) => Math.Abs((long)BinaryPrimitives.ReadInt32BigEndian(numbers.AsSpan(4 * i)) - each) > slack)
            .Any();

    private byte[] Content(string name) =>
        PngChunks.FirstOrDefault(chunk => chunk.Name == name).Bytes is { Length: >= 12 } whole ? whole[8..^4] : [];
}
