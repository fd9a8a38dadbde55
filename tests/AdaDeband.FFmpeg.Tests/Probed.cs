using System.Globalization;
using System.Text.Json;
using AdaDeband.Testing;

namespace AdaDeband.FFmpeg.Tests;

/// <summary>What ffprobe says of a file, or of one of its streams, frames, packets or chapters.</summary>
public sealed class Probed(JsonElement json)
{
    public Probed[] Streams => List("streams");
    public Probed[] Chapters => List("chapters");
    public Probed Format => new(json.GetProperty("format"));
    public Probed Video => Of("video")[0];

    /// <summary>The frames of the first video stream.</summary>
    public Probed[] Frames => field ??= FramesOf(Video);

    public double?[] FrameTimes => [.. Frames.Select(frame => frame.Number("best_effort_timestamp_time"))];

    /// <summary>An entry, or null where it is absent or unknown.</summary>
    public string? this[string name] =>
        json.TryGetProperty(name, out JsonElement value)
            && value.ToString() is not ("unknown" or "unspecified" or "N/A") and var text
            ? text
            : null;

    public static Probed File(string path) => new(RealFFmpeg.Probe(
        path, "-skip_loop_filter", "all", "-show_streams", "-show_chapters", "-show_format", "-show_packets", "-show_frames"));

    /// <summary>The packets of the streams that a specifier such as <c>a:0</c> selects, each with a hash of its data.</summary>
    public static Probed[] Packets(string path, string streams) =>
        new Probed(RealFFmpeg.Probe(path, "-select_streams", streams, "-show_packets", "-show_data_hash", "crc32"))
            .List("packets");

    public Probed[] FramesOf(Probed stream) => Items("frame", stream["index"]);

    public Probed[] PacketsOf(Probed stream) => Items("packet", stream["index"]);

    public Probed[] Of(string kind) => [.. Streams.Where(stream => stream["codec_type"] == kind)];

    public double? Number(string name) => this[name] is { } text ? double.Parse(text, CultureInfo.InvariantCulture) : null;

    public bool Is(string disposition) => json.GetProperty("disposition").GetProperty(disposition).GetInt32() == 1;

    public string? Tag(string name) => !json.TryGetProperty("tags", out JsonElement tags) ? null : tags.EnumerateObject()
        .Where(tag => tag.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
        .Select(tag => tag.Value.GetString())
        .FirstOrDefault();

    /// <summary>The side data whose type has these words in it, if any.</summary>
    public Probed? SideData(string words) =>
        List("side_data_list").FirstOrDefault(
            entry => entry["side_data_type"]?.Contains(words, StringComparison.Ordinal) == true);

    private Probed[] Items(string type, string? streamIndex) =>
        [.. List("packets_and_frames").Where(item => item["type"] == type && item["stream_index"] == streamIndex)];

    private Probed[] List(string name) =>
        json.TryGetProperty(name, out JsonElement list) ? [.. list.EnumerateArray().Select(entry => new Probed(entry))] : [];
}
