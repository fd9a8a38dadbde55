using System.Buffers.Binary;
using System.Text;
using AdaDeband.Streaming;
using AdaDeband.Testing;

namespace AdaDeband.FFmpeg.Tests;

public sealed class PartTests : MediaTest
{
    private const string Film = "-f lavfi -i testsrc2=s=96x64:r=30000/1001:d=6 -f lavfi -i sine=d=6";
    private const string OpenGroups = "-c:v libx264 -x264-params open-gop=1:keyint=20:scenecut=0";
    private const string Uneven = "-vf select=not(between(t\\,1.5\\,3.2))*mod(n\\,5) -fps_mode vfr";

    private static readonly FFmpegOutputOptions Lossless = new() { VideoCodec = "ffv1", Options = Pairs("g=12") };

    [Theory]
    [InlineData("in.mp4", OpenGroups, 5)]
    [InlineData("in.mkv", $"{OpenGroups} {Uneven}", 7)]
    [InlineData("in.mp4", "-c:v libx265 -x265-params log-level=none:keyint=24 -output_ts_offset 10", 4)]
    [InlineData("in.webm", "-g 1000 -cpu-used 8 -deadline realtime", 6)]
    [InlineData("in.mkv", "-c:v libx264 -x264-params intra-refresh=1:keyint=20", 5)]
    [InlineData("in.ts", $"{OpenGroups} -output_ts_offset 95440", 5)]
    [InlineData("in.mpg", "-c:v mpeg2video -bf 2", 5)]
    [InlineData("in.avi", "-c:v libx264 -g 30 -c:a libmp3lame", 5)]
    [InlineData("in.flv", "-c:v libx264 -g 30 -c:a aac", 4)]
    [InlineData("in.h264", OpenGroups, 3)]
    [InlineData("in.mp4", "-r 2 -c:v libx264 -x264-params open-gop=1:keyint=3:min-keyint=3:b-adapt=0:bframes=2", 6)]
    [InlineData("in.y4m", "", 3)]
    [InlineData("in.mp4", "-t 0.1", 8)]
    public void Joined_parts_are_one_run(string name, string encoding, int count) =>
        AssertJoinIsOneRun(Make(name, $"{Film} {encoding}"), count, "mkv", Lossless);

    [Theory]
    [InlineData("mp4", "libx264", "qp=0 movflags=+faststart")]
    [InlineData("webm", "libvpx-vp9", "lossless=1 deadline=realtime cpu-used=8 b:a=48k")]
    [InlineData("ts", "libx264", "qp=0")]
    [InlineData("mov", "libx265", "x265-params=lossless=1:bframes=4 preset=ultrafast")]
    [InlineData("nut", "ffv1", "")]
    public void That_holds_in_other_containers_and_for_converted_sound(string container, string encoder, string options) =>
        AssertJoinIsOneRun(
            Make("in.mp4", $"{Film} {Uneven}"), 5, container, new() { VideoCodec = encoder, Options = Pairs(options) });

    [Fact]
    public void An_excerpt_is_divided_as_a_whole_film_is()
    {
        var excerpt = new FFmpegInputOptions { Start = TimeSpan.FromSeconds(1.7), Duration = TimeSpan.FromSeconds(3) };
        AssertJoinIsOneRun(Make("in.mp4", $"{Film} {OpenGroups}"), 3, "mkv", Lossless, excerpt);
    }

    [Fact]
    public void A_recording_whose_clock_and_size_change_is_divided_exactly()
    {
        byte[] first = File.ReadAllBytes(Make("a.ts", $"{Film} {OpenGroups} -t 2"));
        byte[] second = File.ReadAllBytes(Make("b.ts", $"{Film} {OpenGroups} -s 64x48"));
        AssertJoinIsOneRun(Folder.Write("in.ts", [.. first, .. second]), 4, "mkv", Lossless);
    }

    [Fact]
    public void A_join_keeps_chapters_subtitles_tags_and_the_pictures_traits()
    {
        File.WriteAllText(Folder["c.txt"], ";FFMETADATA1\ntitle=Film\n[CHAPTER]\nTIMEBASE=1/10\nSTART=0\nEND=50\ntitle=One\n");
        File.WriteAllText(Folder["s.srt"], "1\n00:00:00,500 --> 00:00:05,000\nA long line\n");
        string input = Make("in.mkv", $"{Film} -i @c.txt -i @s.srt -map_metadata 2 -c:a ac3 -vf setsar=4/3 -colorspace bt709");
        var parts = PartSet.Open(MakeParts(input, 3, "mp4", new()), cancellation: Cancellation);
        parts.Join(Folder["out.mp4"], cancellation: Cancellation);
        Fidelity.AssertKept(Probed.File(input), Probed.File(Folder["out.mp4"]), Warnings);
    }

    [Theory]
    [InlineData("in.mp4")]
    [InlineData("in.mkv")]
    public void The_last_part_is_reached_by_a_seek(string name)
    {
        using var packets = new ItemPool<Packet>(pool => new(pool), packet => packet.Native);
        var location = Location.Of(Make(name, $"-f lavfi -i testsrc2=s=96x64:r=25:d=20 {OpenGroups}"));
        Installation.Require();
        using var cursor = InputCursor.Open(location, new() { Threads = 1 }, packets, new(18_000_000, true), Cancellation);
        Assert.Equal(18, cursor.Picture.Pts * cursor.Demuxer.Video.TimeBase.ToDouble(), 0.001);
        Assert.InRange(cursor.Demuxer.VideoPacketCount, 1, 100);
    }

    [Fact]
    public void A_part_that_is_missing_doubled_cut_damaged_or_foreign_is_named()
    {
        string input = Make("in.mkv", Picture);
        string[] parts = MakeParts(input, 3, "mkv", Lossless);
        byte[] second = File.ReadAllBytes(parts[1]);
        string Other(string source, Segment segment, FFmpegOutputOptions options) =>
            Transcode(source, "other.mkv", options, new() { Segment = segment });
        void AssertRefused(string pattern, params string[] given) => Assert.Matches(
            pattern, Assert.Throws<MediaException>(() => PartSet.Open([.. given, parts[0], parts[2]], null,
                Cancellation)).Message);

        AssertRefused("part 2/3 is missing");
        AssertRefused("absent.mkv.*no such file", Folder["absent.mkv"]);
        AssertRefused("part 2/3.*doubled.*copy.mkv", parts[1], Folder.Write("copy.mkv", second));
        AssertRefused("cut.mkv' is cut short", Folder.Write("cut.mkv", second.AsSpan(0, second.Length - 1)));
        AssertRefused("in.mkv' is cut short, or was not made by --segment", input);
        AssertRefused("other.mkv.*another job.*source", Other(Make("in2.mkv", $"{Picture} -crf 30"), new(2, 3), Lossless));
        AssertRefused("other.mkv.*another job.*number of parts", Other(input, new(2, 4), Lossless));
        AssertRefused("other.mkv.*another job.*filter", Other(input, new(2, 3) { Settings = "stronger" }, Lossless));
        AssertRefused(
            "other.mkv.*another job.*encoderOptions", Other(input, new(2, 3), Lossless with { Options = Pairs("g=1") }));

        byte[] newer = Encoding.Latin1.GetBytes(Encoding.Latin1.GetString(second).Replace("\"version\":1", "\"version\":3"));
        AssertRefused("newer.mkv' has a record of version 3", Folder.Write("newer.mkv", newer));
        byte[] withNull = Encoding.Latin1.GetBytes(
            Encoding.Latin1.GetString(second).Replace("\"otherOptions\":[]", "\"otherOptions\":[null]"));
        AssertRefused("null.mkv' is damaged", Folder.Write("null.mkv", WithRecordGrownBy(4, withNull)));
        byte[] padded = [.. second[..^31], .. Enumerable.Repeat((byte)' ', 2 << 20), .. second[^31..]];
        AssertRefused("padded.mkv' is damaged", Folder.Write("padded.mkv", WithRecordGrownBy(2 << 20, padded)));
        second[second.Length / 4] ^= 1;
        AssertRefused("flipped.mkv' is damaged", Folder.Write("flipped.mkv", second));
    }

    [Theory]
    [InlineData("mkv")]
    [InlineData("mp4")]
    public void A_part_plays_without_a_warning(string container)
    {
        string part = Transcode(Make("in.mkv", Picture), $"part.{container}", reading: new() { Segment = new(2, 2) });
        Assert.Empty(ChildProcess.Run("ffmpeg", "-v", "warning", "-i", part, "-f", "null", "-").Expect().Error);
    }

    [Fact]
    public void A_source_that_has_moved_must_be_named_and_be_the_same()
    {
        string[] parts = MakeParts(Make("in.mkv", PictureAndSound), 2, "mkv", Lossless);
        File.Move(Folder["in.mkv"], Folder["moved.mkv"]);
        Make("in.mkv", Picture);

        Assert.Matches("in.mkv.*--source", Assert.Throws<MediaException>(() => PartSet.Open(parts, null, Cancellation)).Message);
        Assert.Equal(25, PartSet.Open(parts, Folder["moved.mkv"], Cancellation).FrameCount);
    }

    [Theory(Explicit = true)]
    [MemberData(nameof(WildFileTests.SmallFiles), MemberType = typeof(WildFileTests))]
    [MemberData(nameof(WildFileTests.LargeFiles), MemberType = typeof(WildFileTests))]
    public void Files_from_the_wild_are_divided_exactly(string name) =>
        AssertJoinIsOneRun(Checkout.SharedOrSkip($"wild/{name}"), 4, "mkv", Lossless);

    // Every decoded frame and every packet of sound, with its times, stream by stream.
    private static string[] Fingerprint(string path) =>
    [
        .. Encoding.ASCII.GetString(RealFFmpeg.Run(
                "-copyts", "-i", path, "-map", "0:v", "-map", "0:a?", "-c:a", "copy", "-fps_mode", "passthrough",
                "-enc_time_base:v", "1/90000", "-f", "framecrc", "-"))
            .Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Select(line => line[0] == '0' && Path.GetExtension(path) == ".mov" ? WithoutDuration(line) : line)
            .OrderBy(line => line[0]),
    ];

    // From MOV, FFmpeg 9 gives the step between decoding times, which depends on where the groups of pictures start.
    private static string WithoutDuration(string frame) => string.Join(',', frame.Split(',').Where((_, column) => column != 3));

    private string[] MakeParts(string input, int count, string container, FFmpegOutputOptions output,
        FFmpegInputOptions? reading = null) =>
    [
        .. Enumerable.Range(1, count).Select(number =>
            Transcode(input, $"{number}.{container}", output, (reading ?? new()) with { Segment = new(number, count) })),
    ];

    private void AssertJoinIsOneRun(
        string input, int count, string container, FFmpegOutputOptions output, FFmpegInputOptions? reading = null)
    {
        string[] parts = MakeParts(input, count, container, output, reading);
        new Random(count).Shuffle(parts);
        PartSet.Open(parts, cancellation: Cancellation).Join(Folder[$"joined.{container}"], cancellation: Cancellation);
        Assert.Equal(
            Fingerprint(Transcode(input, $"one.{container}", output, reading)), Fingerprint(Folder[$"joined.{container}"]));
    }

    // The record's length is the last number before the signature.
    private static byte[] WithRecordGrownBy(int bytes, byte[] part)
    {
        Span<byte> length = part.AsSpan(^23..^15);
        BinaryPrimitives.WriteInt64BigEndian(length, BinaryPrimitives.ReadInt64BigEndian(length) + bytes);
        return part;
    }
}
