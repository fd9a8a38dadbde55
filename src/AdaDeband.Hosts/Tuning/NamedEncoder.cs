namespace AdaDeband.Hosts;

/// <summary>
/// The encoder at the other end of a pipe, in the words of ffmpeg's command line. It need not be installed here. Options that do
/// not bear on the grain are passed over, so that the whole of a line's encoder part can be pasted.
/// </summary>
internal sealed record NamedEncoder : IEncoderSettings
{
    private const int BitRateOfMpegFamily = 200_000, GlobalQualityPerScale = 118;

    private static readonly string[] Lossless =
        ["ffv1", "huffyuv", "ffvhuff", "utvideo", "magicyuv", "rawvideo", "png", "jpegls", "ljpeg"];

    private static readonly string[] ForEditingOrPhotos =
        ["prores", "prores_ks", "prores_aw", "prores_videotoolbox", "dnxhd", "cfhd", "jpeg2000", "libwebp", "libjxl"];

    private readonly Dictionary<string, string> _options = [];

    /// <exception cref="FormatException">It names no encoder that is known, or a value is wrong.</exception>
    public NamedEncoder(string line)
    {
        List<string> words =
            [.. line.Split([' ', '\t', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries).Select(word => word.Trim('"', '\''))];
        if (words is [not ['-', ..], ..]) words.Insert(0, "-c:v");
        for (int i = 0; i < words.Count; i++)
        {
            if (words[i] is not ['-', not '-', ..]) throw Refuse($"'{words[i]}' is no option in ffmpeg's style");
            string name = words[i][1..], value = !FFmpegOption.TakesValue(name) ? ""
                : ++i < words.Count ? words[i]
                : throw Refuse($"-{name} has no value");
            if (EncoderSpellings.OfVideo(name) is { } usual) _options[usual] = value;
        }

        Name = Text("c")?.ToLowerInvariant() switch
        {
            "x264" or "h264" => "libx264",
            "x265" or "hevc" => "libx265",
            "vp9" => "libvpx-vp9",
            "av1" => "libaom-av1",
            "vp8" => "libvpx",
            var name => name ?? throw Refuse("it names no encoder"),
        };
        Codec = Name switch
        {
            "libx264" or "libx264rgb" or "libopenh264" => "h264",
            "libx265" => "hevc",
            "libvpx-vp9" => "vp9",
            "libaom-av1" or "libsvtav1" or "librav1e" => "av1",
            "libvpx" => "vp8",
            "libtheora" => "theora",
            "libxvid" or "msmpeg4" => "mpeg4",
            "flv" => "flv1",
            _ when Name.Split('_') is ["h264" or "hevc" or "vp8" or "vp9" or "av1", _] parts => parts[0],
            _ when IsAlwaysLossless || ForEditingOrPhotos.Contains(Name) || EncoderQuality.IsOfMpegFamily(Name) => Name,
            _ => throw Refuse($"'{Name}' is no encoder that adadeband knows"),
        };

        // A wrong value is to be found now, before any file is opened.
        _ = (GrainChoice.For(this), Number("crf"));
    }

    public string Name { get; }

    public string Codec { get; }

    public bool IsAlwaysLossless => Lossless.Contains(Name);

    public int Depth { get; private init; } = 8;

    public (int Width, int Height) Size { get; private init; }

    public double FrameRate { get; private init; }

    public long BitRate => (long)(Number("b") ?? (EncoderQuality.IsOfMpegFamily(Codec) ? BitRateOfMpegFamily : 0));

    public double QualityScale => Number("q") ?? 0;

    public double GlobalQuality => Number("q") * GlobalQualityPerScale ?? Number("global_quality") ?? 0;

    /// <summary>This encoder, when it gets frames of this size and depth at this rate.</summary>
    public NamedEncoder FedWith(FrameFormat frames, double frameRate)
    {
        // ffmpeg may deepen the video on its way. GPUs take it in formats such as p010le.
        string format = Text("pix_fmt") ?? "";
        int depth = format is ['p', _, '1', '0' or '2' or '6', ..] ? 10 : PixelFormatName.Parse(format)?.Format.Depth ?? 8;
        return this with { Depth = Math.Max(frames.Depth, depth), Size = (frames.Width, frames.Height), FrameRate = frameRate };
    }

    public string? Text(string option) => _options.GetValueOrDefault(option);

    public double? Number(string option) => Text(option) is not { } text
        ? null
        : EncoderSpellings.ToNumber(option, text) ?? throw Refuse($"-{option} takes a number, not '{text}'");

    public bool Is(string option, string name) => Text(option) is { } text && (text == name
        || (EncoderSpellings.ToNumber(option, name) is { } value && EncoderSpellings.ToNumber(option, text) == value));

    private static FormatException Refuse(string cause) =>
        new($"cannot be used, as {cause}; write it as in 'libx264 -preset veryfast -crf 23'.");
}
