using System.Text.Json;
using System.Text.Json.Nodes;

namespace AdaDeband.FFmpeg;

/// <summary>
/// The settings of a job: what its parts must agree in, and what a join needs to end as one run would. Each of the lists holds
/// options as <c>NAME=VALUE</c>.
/// </summary>
internal sealed record PartSettings
{
    public required string Filter { get; init; }
    public required string? InputFormat { get; init; }
    public required IReadOnlyList<string> InputOptions { get; init; }
    public required TimeSpan? Start { get; init; }
    public required TimeSpan? Duration { get; init; }
    public required string Encoder { get; init; }
    public required string PixelFormat { get; init; }
    public required IReadOnlyList<string> EncoderOptions { get; init; }
    public required string? AudioCodec { get; init; }
    public required string? SubtitleCodec { get; init; }
    public required bool NoAudio { get; init; }
    public required bool NoSubtitles { get; init; }

    /// <summary>The options for the other streams and the muxer.</summary>
    public required IReadOnlyList<string> OtherOptions { get; init; }

    public static PartSettings Of(FFmpegInputOptions input, FFmpegOutputOptions output, VideoEncoder encoder) => new()
    {
        Filter = input.Segment!.Settings,
        InputFormat = input.Format,
        InputOptions = Spell(input.Options),
        Start = input.Start,
        Duration = input.Duration,
        Encoder = encoder.Quality.Encoder,
        PixelFormat = encoder.Format.Name,
        EncoderOptions = Spell(output.Options.Except(encoder.User.Untaken)),
        AudioCodec = output.AudioCodec,
        SubtitleCodec = output.SubtitleCodec,
        NoAudio = output.NoAudio,
        NoSubtitles = output.NoSubtitles,
        OtherOptions = Spell(encoder.User.Untaken.Concat(output.Options.Where(option => option.Key == "strict"))),
    };

    public FFmpegInputOptions ForReading() =>
        new() { Format = InputFormat, Options = Parse(InputOptions), Start = Start, Duration = Duration, Threads = 1 };

    public FFmpegOutputOptions ForJoining() => new()
    {
        AudioCodec = AudioCodec,
        SubtitleCodec = SubtitleCodec,
        NoAudio = NoAudio,
        NoSubtitles = NoSubtitles,
        Options = Parse(OtherOptions),
    };

    /// <summary>The stored name of a setting in which the two differ, if any.</summary>
    public string? FirstDifference(PartSettings other)
    {
        JsonObject theirs = other.ToJson();
        return ToJson().FirstOrDefault(setting => !JsonNode.DeepEquals(setting.Value, theirs[setting.Key])).Key;
    }

    private static string[] Spell(IEnumerable<KeyValuePair<string, string>> options) =>
        [.. options.Select(option => $"{option.Key}={option.Value}")];

    private static KeyValuePair<string, string>[] Parse(IEnumerable<string> options) =>
        [.. options.Select(option => option.Split('=', 2)).Select(words => KeyValuePair.Create(words[0], words[^1]))];

    private JsonObject ToJson() => JsonSerializer.SerializeToNode(this, PartJson.Default.PartSettings)!.AsObject();
}
