using System.Globalization;
using AdaDeband.FFmpeg;

namespace AdaDeband.Cli;

/// <summary>
/// The encoder at the other end of a pipe, in the words of ffmpeg's command line. It need not be installed here. Options that do
/// not bear on the grain are passed over, so that the whole of a line's encoder part can be pasted.
/// </summary>
internal sealed record NamedEncoder : IEncoderSettings
{
    private static readonly string[] Lossless = ["ffv1", "huffyuv", "ffvhuff", "utvideo", "magicyuv", "rawvideo", "png"];

    private static readonly string[] Older =
        ["mpeg1video", "mpeg2video", "mpeg4", "libxvid", "mjpeg", "flv", "libvpx", "libtheora", "prores", "prores_ks", "dnxhd"];

    private readonly Dictionary<string, FFmpegOption> _options = [];

    /// <exception cref="UsageException">It names no encoder that is known, or a value is wrong.</exception>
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
            var option = new FFmpegOption(name, value);
            _options[option.Name.EndsWith(":v", StringComparison.Ordinal) ? option.Name[..^2] : option.Name] = option;
        }

        Name = Text("c") switch
        {
            "x264" or "h264" => "libx264",
            "x265" or "hevc" => "libx265",
            "vp9" => "libvpx-vp9",
            "av1" => "libaom-av1",
            var name => name ?? throw Refuse("it names no encoder"),
        };
        Codec = Name switch
        {
            "libx264" or "libx264rgb" or "libopenh264" => "h264",
            "libx265" => "hevc",
            "libvpx-vp9" => "vp9",
            "libaom-av1" or "libsvtav1" or "librav1e" => "av1",
            _ when Name.Split('_') is ["h264" or "hevc" or "vp9" or "av1", _] parts => parts[0],
            _ => IsAlwaysLossless || Older.Contains(Name) ? Name : throw Refuse($"'{Name}' is no encoder that adadeband knows"),
        };

        // A wrong value is to be found now, before any file is opened.
        _ = GrainChoice.For(this);
    }

    public string Name { get; }

    public string Codec { get; }

    public bool IsAlwaysLossless => Lossless.Contains(Name);

    public int Depth { get; private init; } = 8;

    public double PixelRate { get; private init; }

    public long BitRate => (long)(Number("b") ?? 0);

    public double QualityScale => Number("q") ?? Number("qscale") ?? 0;

    /// <summary>The grain for this encoder, when it gets this video.</summary>
    public Grain? GrainFor(VideoInfo video, int depth) => GrainChoice.For(
        this with { Depth = depth, PixelRate = video.FrameRate.ToDouble() * video.Format.Width * video.Format.Height });

    public string? Text(string option) => _options.GetValueOrDefault(option)?.Value;

    public double? Number(string option)
    {
        if (Text(option) is not { } text) return null;
        var (digits, unit) = text switch
        {
            [.., 'k' or 'K'] => (text[..^1], 1e3),
            [.., 'M'] => (text[..^1], 1e6),
            "true" or "on" => ("1", 1),
            "false" or "off" => ("0", 1),
            _ => (text, 1.0),
        };
        return double.TryParse(digits, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value)
            ? value * unit
            : throw Refuse($"-{option} takes a number, not '{text}'");
    }

    private static UsageException Refuse(string cause) =>
        new($"--encoder cannot be used, as {cause}; write it as in --encoder 'libx264 -preset veryfast -crf 23'.");
}
