using System.IO.Pipes;
using System.Net;
using System.Net.Sockets;
using AdaDeband.Streaming;

namespace AdaDeband.FFmpeg.Tests;

public sealed class FailureTests : MediaTest
{
    private const string FourSeconds = "-f lavfi -i testsrc2=s=160x120:r=25:d=4 -f lavfi -i sine=d=4";

    public static TheoryData<string, string?, string?, string> WrongOptions => new()
    {
        { "out.mkv", "nonesuch", null, "" },
        { "out.mkv", "copy", null, "" },
        { "out.mkv", "aac", null, "" },
        { "out.nonesuch", null, null, "" },
        { "out.mkv", null, "nonesuch", "" },
        { "out.mkv", "libx264", "rgb24", "" },
        { "out.mkv", null, null, "nonesuch=1" },
        { "out.mkv", null, null, "nonesuch:a=1" },
        { "out.mkv", null, null, "crf=low" },
        { "out.mkv", null, null, "preset=nonesuch" },
        { "out.mkv", null, null, "movflags=+faststart" },
        { "out.webm", "libx264", null, "" },
    };

    [Theory]
    [MemberData(nameof(WrongOptions))]
    public void A_wrong_option_is_the_callers_mistake_and_leaves_no_file(
        string name, string? encoder, string? pixels, string options)
    {
        string input = Make("in.mkv", Picture);
        var wrong = new FFmpegOutputOptions { VideoCodec = encoder, PixelFormat = pixels, Options = Pairs(options) };
        Assert.DoesNotContain('\n', Assert.Throws<MediaOptionException>(() => Transcode(input, name, wrong)).Message);
        Assert.Equal(["in.mkv"], Folder.Names);
    }

    [Fact]
    public void An_unknown_input_option_or_format_is_the_callers_mistake()
    {
        string input = Make("in.mkv", Picture);
        Assert.Throws<MediaOptionException>(() => FFmpegSource.Open(input, new() { Options = Pairs("crf=20") }, Cancellation));
        Assert.Throws<MediaOptionException>(() => FFmpegSource.Open(input, new() { Format = "nonesuch" }, Cancellation));
    }

    [Fact]
    public void What_is_not_video_is_refused_with_the_cause()
    {
        Assert.Contains("no such file", Refusal(Folder["absent.mp4"]), StringComparison.Ordinal);
        Assert.Contains("folder", Refusal(Folder.Root), StringComparison.Ordinal);
        Assert.Contains("not video", Refusal(Folder.Write("text.mp4", "Just some words."u8)), StringComparison.Ordinal);
        Assert.Contains("no video", Refusal(Make("sound.wav", "-f lavfi -i sine=d=0.1")), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("in.mkv", "")]
    [InlineData("in.mp4", "-movflags +faststart")]
    [InlineData("in.webm", "-cpu-used 8 -deadline realtime")]
    [InlineData("in.ts", "-c:v libx264")]
    [InlineData("in.avi", "")]
    [InlineData("in.flv", "-c:v libx264")]
    public void A_cut_file_gives_all_that_ffmpeg_reads_and_the_place(string name, string encoding)
    {
        byte[] whole = File.ReadAllBytes(Make(name, $"{FourSeconds} {encoding}"));
        string input = Folder.Write(name, whole.AsSpan(0, whole.Length * 6 / 10 | 1));

        var damage = Assert.Throws<DamagedInputException>(
            () => Transcode(input, "out.mkv", new() { Options = Pairs("preset=ultrafast") }));

        Assert.Matches(@"near 0:00:0[12]\.\d{3} \(byte \d+\)", damage.Message);
        Assert.Equal(SamplesByFFmpeg(input).Length, SamplesByFFmpeg(Folder["out.mkv"]).Length);
    }

    [Theory]
    [InlineData("in.mkv", "-cluster_time_limit 400")]
    [InlineData("in.mp4", "")]
    [InlineData("in.ts", "-c:v libx264 -crf 5 -an")]
    public void Reading_goes_on_after_damage_in_the_middle(string name, string encoding)
    {
        byte[] bytes = File.ReadAllBytes(Make(name, $"{FourSeconds} -g 10 {encoding}"));
        bytes.AsSpan(bytes.Length / 2, 3000).Fill(0x55);
        Assert.Throws<DamagedInputException>(() => Transcode(Folder.Write(name, bytes), "out.mkv"));
        Assert.InRange(Probed.File(Folder["out.mkv"]).FrameTimes[^1]!.Value, 3.9, 4.1);
    }

    [Theory]
    [InlineData("out.mkv")]
    [InlineData("out.mp4")]
    [InlineData("out.webm")]
    public void A_damaged_packet_of_sound_costs_only_itself(string name)
    {
        // The header of mono AAC at 44.1 kHz gets a sample rate that does not exist.
        byte[] bytes = File.ReadAllBytes(Make("in.ts", $"{FourSeconds} -s 32x32 -c:a aac"));
        int middle = bytes.Length / 2;
        bytes[middle + bytes.AsSpan(middle).IndexOf(Convert.FromHexString("FFF15040")) + 2] = 0x7C;

        var damage = Assert.Throws<DamagedInputException>(() => Transcode(Folder.Write("in.ts", bytes), name));

        Assert.Matches("near 0:00:0[12]", damage.Message);
        Assert.InRange(Probed.Packets(Folder[name], "a")[^1].Number("pts_time")!.Value, 3.95, 4.1);
    }

    [Fact]
    public void A_broadcast_that_starts_between_key_frames_is_not_damaged()
    {
        byte[] whole = File.ReadAllBytes(Make("in.ts", $"{FourSeconds} -c:v libx264 -g 25"));
        string input = Folder.Write("in.ts", whole.AsSpan(whole.Length / 188 / 8 * 188));
        Assert.Equal(75, Probed.File(Transcode(input, "out.mkv")).Frames.Length);
    }

    [Theory]
    [InlineData("-c:v libx264 -x264-params open-gop=1")]
    [InlineData("-c:v libx265 -x265-params log-level=none")]
    [InlineData("-c:v mpeg2video")]
    public void A_copy_that_starts_with_an_open_group_is_not_damaged(string encoding)
    {
        Make("whole.mkv", $"{FourSeconds} -an -g 24 -bf 3 {encoding}");
        string input = Make("in.mkv", "-ss 2 -i @whole.mkv -c copy");
        Assert.Equal(Probed.File(input).Frames.Length, Probed.File(Transcode(input, "out.mkv")).Frames.Length);
    }

    [Fact]
    public void A_frame_beyond_the_limits_is_refused_whether_the_container_admits_it_or_not()
    {
        Assert.Contains("over the limit", Refusal(Make("wide.mkv", "-f lavfi -i color=s=16400x16:d=0.04 -c:v ffv1")),
            StringComparison.Ordinal);

        // The size in a PNG's header becomes 16000x16000.
        byte[] bytes = File.ReadAllBytes(Make("small.mkv", $"{Picture} -frames:v 1 -c:v png -write_crc32 0"));
        Convert.FromHexString("00003E8000003E80").CopyTo(bytes, bytes.AsSpan().IndexOf("IHDR"u8) + 4);
        Assert.Matches("pixel count|over the limit", Refusal(Folder.Write("huge.mkv", bytes)));
    }

    [Fact]
    public void A_local_playlist_opens_no_network_address()
    {
        using var server = new TcpListener(IPAddress.Loopback, 0);
        server.Start();
        string playlist = Folder["list.m3u8"];
        File.WriteAllText(
            playlist, $"#EXTM3U\n#EXT-X-TARGETDURATION:1\n#EXTINF:1,\nhttp://{server.LocalEndpoint}/a.ts\n#EXT-X-ENDLIST\n");
        using FileStream stream = File.OpenRead(playlist);

        Assert.Contains("whitelist", Refusal(playlist), StringComparison.Ordinal);
        Assert.Throws<MediaException>(() => FFmpegSource.Open(stream, new() { Format = "hls" }, Cancellation));
        Assert.False(server.Pending());
    }

    [Fact]
    public void An_encoder_that_fails_midway_leaves_the_earlier_file_and_no_frame_outstanding()
    {
        string path = Folder.Write("out.mkv", "earlier"u8);
        var pool = new FramePool(alignRows: true);

        // A second pass fails at the first frame that the first pass did not see.
        Make("first.mkv", "-f lavfi -i color=s=64x64:r=25:d=0.2 -c:v libx264 -b:v 50k -pass 1 -passlogfile @log");
        var options = new FFmpegOutputOptions { Options = Pairs($"b=50k flags=+pass2 stats={Folder["log-0.log"]}") };
        using (var sink = new FFmpegSink(path, options))
        {
            sink.Start(new(new(64, 64)), Cancellation);
            var error = Assert.Throws<MediaException>(() =>
            {
                for (int n = 0; n < 100; n++) sink.Write(pool.Rent(new(64, 64)), Cancellation);
                sink.Complete(Cancellation);
            });
            Assert.StartsWith("The libx264 encoder failed: ", error.Message, StringComparison.Ordinal);
        }

        Assert.Equal((0, "earlier"), (pool.Outstanding, File.ReadAllText(path)));
        Assert.DoesNotContain(Folder.Names, name => name.EndsWith(".part", StringComparison.Ordinal));
    }

    [Fact]
    public void A_full_disk_fails_loudly()
    {
        Assert.SkipUnless(File.Exists("/dev/full"), "There is no /dev/full.");
        string input = Make("in.mkv", Picture);
        File.CreateSymbolicLink(Folder["full.mkv"], "/dev/full");
        Assert.Contains(
            "no space", Assert.Throws<MediaException>(() => Transcode(input, "full.mkv")).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_wait_for_a_silent_pipe_or_peer_is_cancelled()
    {
        using var pipe = new AnonymousPipeServerStream(PipeDirection.In);
        using var server = new TcpListener(IPAddress.Loopback, 0);
        server.Start();
        AssertCancelled(token => FFmpegSource.Open(pipe, cancellation: token));
        AssertCancelled(token => FFmpegSource.Open($"tcp://{server.LocalEndpoint}", cancellation: token));
        pipe.DisposeLocalCopyOfClientHandle();

        static void AssertCancelled(Func<CancellationToken, FFmpegSource> open)
        {
            using var soon = new CancellationTokenSource(TimeSpan.FromMilliseconds(200));
            Assert.ThrowsAny<OperationCanceledException>(() => open(soon.Token));
        }
    }

    [Fact]
    public void A_URL_is_named_without_its_secrets() =>
        Assert.Equal("rtmp://127.0.0.1:1935", Location.Of("rtmp://name:password@127.0.0.1:1935/live/key?token=1").Name);

    private static string Refusal(string path) =>
        Assert.Throws<MediaException>(() => FFmpegSource.Open(path, cancellation: Cancellation)).Message;
}
