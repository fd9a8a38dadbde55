using AdaDeband.Streaming;
using AdaDeband.Testing;

namespace AdaDeband.FFmpeg.Tests;

public sealed class TimingTests : MediaTest
{
    private const long None = long.MinValue;

    // A white frame and a beep begin together at 3 s.
    private const string FlashAndBeep =
        "-f lavfi -i color=black:s=64x64:r=25:d=5,drawbox=c=white:t=fill:enable=gte(t\\,3) " +
        "-f lavfi -i aevalsrc=gte(t\\,3)*sin(3000*t):s=48000:d=5 -g 12";

    public static TheoryData<long[], long[]> Stamps => new()
    {
        { [5, 38, 400, 433], [5, 38, 400, 433] },
        { [None, None, None, None], [0, 33, 67, 100] },
        { [0, 0, 0, 0], [0, 33, 67, 100] },
        { [100, None, 167, None], [100, 133, 167, 200] },
        { [0, 33, 33, 67, 100, 133], [0, 33, 66, 67, 100, 133] },
        { [0, 33, 33, 33, 67, 100, 133, 167], [0, 33, 66, 100, 116, 132, 133, 167] },
    };

    [Theory]
    [MemberData(nameof(Stamps))]
    public void Missing_and_repeated_times_are_rebuilt_and_good_ones_kept(long[] stated, long[] expected)
    {
        Installation.Require();
        Assert.Equal(expected, stated.Select(new FrameClock(new(30, 1), new(1, 1000)).Next).ToArray());
    }

    [Theory]
    [InlineData(60, 1001.0 / 30, "30000/1001")]
    [InlineData(30, 1001.0 / 30, "30/1")]
    [InlineData(1000, 0, "25/1")]
    [InlineData(1000, 125, "8/1")]
    public void The_frame_rate_is_the_declared_one_unless_the_times_belie_it(int declared, double step, string expected)
    {
        Installation.Require();
        IEnumerable<long> times = Enumerable.Range(0, 32).Select(n => (long)Math.Round(n * step));
        Assert.Equal(expected, FrameRateEstimate.From(new(declared, 1), times, new(1, 1000)).ToString());
    }

    [Fact]
    public void A_file_whose_frames_all_have_time_zero_keeps_them_all()
    {
        string input = Make("in.ivf", $"{Picture} -c:v libvpx-vp9 -cpu-used 8 -bsf:v setts=ts=0");
        Assert.Equal(
            Enumerable.Range(0, 25).Select(n => (double?)(n * 40 / 1000.0)), Probed.File(Transcode(input, "out.mkv")).FrameTimes);
    }

    [Fact]
    public void A_clock_that_wraps_runs_on() =>
        AssertSteady(Transcode(Make("in.ts", $"{FlashAndBeep} -output_ts_offset 95440"), "out.mkv"), frames: 125);

    [Theory]
    [InlineData(0)]
    [InlineData(5000)]
    public void Joined_recordings_run_on(int secondOffset)
    {
        byte[] first = File.ReadAllBytes(Make("a.ts", $"{PictureAndSound} -c:v libx264 -output_ts_offset 20"));
        byte[] second = File.ReadAllBytes(Make("b.ts", $"{FlashAndBeep} -s 96x64 -c:v libx264 -output_ts_offset {secondOffset}"));
        AssertSteady(Transcode(Folder.Write("in.ts", [.. first, .. second]), "out.mkv"), frames: 150);
    }

    [Theory]
    [InlineData("in.mp4", "out.mkv", "")]
    [InlineData("in.mp4", "out.webm", "")]
    [InlineData("in.ts", "out.mp4", "-c:v libx264 -x264-params open-gop=1")]
    [InlineData("in.mkv", "out.mp4", "-c:a libvorbis")]
    public void An_excerpt_has_its_own_frames_and_sound_in_sync(string input, string output, string encoding)
    {
        var excerpt = new FFmpegInputOptions { Start = TimeSpan.FromSeconds(1.99), Duration = TimeSpan.FromSeconds(2) };
        string path = Transcode(Make(input, $"{FlashAndBeep} {encoding}"), output, reading: excerpt);

        Assert.InRange(AssertSteady(path, frames: 50), 1, 1.06);
        Assert.InRange(Probed.Packets(path, "a")[^1].Number("pts_time")!.Value, 1.95, 2.03);
    }

    [Fact]
    public void A_frame_limit_ends_the_sound_too()
    {
        string output = Transcode(Make("in.mkv", $"{FlashAndBeep} -c:a aac"), "out.mp4", reading: new() { FrameLimit = 10 });
        Assert.Equal(10, Probed.File(output).Frames.Length);
        Assert.InRange(Probed.Packets(output, "a")[^1].Number("pts_time")!.Value, 0.38, 0.43);
    }

    [Fact]
    public void A_gap_in_converted_sound_is_filled()
    {
        string input = Make("in.mkv", $"{FlashAndBeep} -af aselect=not(between(t\\,1\\,2)) -c:a flac");
        string output = Transcode(input, "out.mp4", new() { AudioCodec = "aac" });
        AssertSteady(output, frames: 125);
        Assert.InRange(RealFFmpeg.Run("-i", output, "-f", "u8", "-").Length / 48_000.0, 4.98, 5.03);
    }

    [Fact]
    public void A_start_after_the_end_is_refused()
    {
        string input = Make("in.mkv", Picture);
        var error =
            Assert.Throws<MediaException>(() => Transcode(input, "out.mkv", reading: new() { Start = TimeSpan.FromSeconds(9) }));
        Assert.Contains("-ss", error.Message, StringComparison.Ordinal);
    }

    /// <summary>Checks the frames' times and that the flash meets the beep, and returns when they do.</summary>
    private static double AssertSteady(string path, int frames)
    {
        var file = Probed.File(path);
        double?[] times = file.FrameTimes;
        Assert.Equal(frames, times.Length);
        Assert.InRange(times[0]!.Value, 0, 0.06);
        Assert.All(times.Zip(times[1..]), pair => Assert.InRange((pair.Second - pair.First)!.Value, 0.02, 0.07));

        byte[] brightness = SamplesByFFmpeg(path, "-vf scale=1:1 -pix_fmt gray");
        double flash = times[Array.FindIndex(brightness, value => value > 240)]!.Value;
        byte[] samples = RealFFmpeg.Run("-i", path, "-f", "u8", "-");
        Assert.Equal(flash, TimeOfSample(file, Array.FindIndex(samples, value => Math.Abs(value - 128) > 50)), 0.003);
        return flash;
    }

    private static double TimeOfSample(Probed file, double sample)
    {
        foreach (Probed frame in file.FramesOf(file.Of("audio")[0]))
        {
            if (sample < frame.Number("nb_samples")) return frame.Number("pts_time")!.Value + sample / 48_000;
            sample -= frame.Number("nb_samples")!.Value;
        }

        return double.NaN;
    }
}
