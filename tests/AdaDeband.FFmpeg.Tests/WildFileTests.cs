using AdaDeband.Testing;

namespace AdaDeband.FFmpeg.Tests;

/// <summary>Files that cameras, phones and other programs wrote.</summary>
public sealed class WildFileTests : MediaTest
{
    private static readonly string[] Small =
    [
        "h264-444-editlist.mp4", "h264-bframes.avi", "h264-closed-captions.ts", "h264-interlaced.h264", "h264-tiny-10x12.mp4",
        "h264-vfr-fullrange.mp4", "mpeg2-program-stream.mpg", "mpeg4-part2.mp4", "prores-422-10bit.mov", "vp9-odd-161x121.webm",
    ];

    private static readonly string[] Large =
    [
        "av1-pq-10bit.mp4", "h264-aac.flv", "h264-ass-subtitles.mkv", "h264-chapters.mp4", "h264-fragmented.mp4",
        "h264-multitrack.mp4", "h264-start-10s-anamorphic.mp4", "hevc-data-track-first.mp4", "hevc-hdr10.mp4",
        "hevc-hlg-dovi-rotated.mov", "mpeg2-start-offset.ts", "vp8-60fps-vorbis.webm", "vp9-resolution-change.ivf",
    ];

    public static TheoryData<string> SmallFiles => [.. Small];

    public static TheoryData<string> LargeFiles => [.. Large];

    [Theory]
    [MemberData(nameof(SmallFiles))]
    public void Nothing_is_lost_with_default_options(string name) => Check(name, "");

    [Theory]
    [MemberData(nameof(LargeFiles))]
    public void Nothing_is_lost_with_a_fast_preset(string name) => Check(name, "preset=ultrafast bf=2");

    [Theory(Explicit = true)]
    [MemberData(nameof(LargeFiles))]
    public void Nothing_is_lost_with_default_options_that_take_minutes(string name) => Check(name, "");

    private void Check(string name, string options) => AssertKeptInMp4AndMatroska(Checkout.SharedOrSkip($"wild/{name}"), options);
}
