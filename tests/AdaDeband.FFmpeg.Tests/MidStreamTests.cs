namespace AdaDeband.FFmpeg.Tests;

/// <summary>Changes in mid-stream are followed where the output can, and else converted or warned of.</summary>
public sealed class MidStreamTests : MediaTest
{
    private const string Later = "-output_ts_offset 1.05";

    [Theory]
    [InlineData("-ac 6", "out.mp4")]
    [InlineData("-ac 1", "out.mkv")]
    [InlineData("-ac 2 -ar 32000", "out.flv")]
    [InlineData("-ac 6", "out.ts")]
    public void Copied_AAC_goes_on_playing_after_a_change(string change, string name)
    {
        string input = Concatenate("in.ts", $"{PictureAndSound} -c:a aac -ac 2", $"{PictureAndSound} -c:a aac {change} {Later}");
        string output = Transcode(input, name);

        var probed = Probed.File(output);
        double decoded = probed.FramesOf(probed.Of("audio")[0]).Sum(frame => frame.Number("nb_samples")!.Value) / 48000;
        Assert.Equal(2.05, decoded, 0.1);
        Assert.InRange(Heard(output)[^2000..].Max(), 1000, short.MaxValue);
        Assert.Equal(name == "out.ts" ? 0 : 1, Warnings.Count(warning => warning.Contains("encoded anew")));
    }

    [Theory]
    [InlineData("-aspect 16:9", "sample_aspect_ratio", "32:27", "pixel aspect changes")]
    [InlineData("-vf setfield=tff -flags +ildct", "interlaced_frame", "1", "field order changes")]
    public void A_new_header_is_followed_in_a_transport_stream(string change, string entry, string value, string warning)
    {
        string input = Concatenate("in.ts", $"{Picture} -c:v libx264", $"{Picture} -c:v libx264 {change} {Later}");

        Probed[] frames = Probed.File(Transcode(input, "out.ts")).Frames;
        Assert.Equal(Enumerable.Range(0, 50).Select(n => n >= 25), frames.Select(frame => frame[entry] == value));
        Assert.Empty(Warnings);
        Transcode(input, "out.mp4");
        AssertWarned(warning);
    }

    [Fact]
    public void A_new_matrix_is_converted_and_a_new_curve_is_warned_of()
    {
        static string Red(string matrix, string curve) => "-f lavfi -i color=0xD03020:s=96x64:d=1,format=rgb24 -c:v libx264 " +
            $"-vf scale=out_color_matrix={matrix},setparams=color_trc={curve} -pix_fmt yuv420p " +
            $"-colorspace {matrix} -color_trc {curve}";
        string input = Concatenate("in.h264", Red("smpte170m", "bt709"), Red("bt709", "smpte2084"));
        byte[] samples = SamplesByFFmpeg(Transcode(input, "out.mkv", new() { VideoCodec = "ffv1" }));

        Assert.InRange(samples[^(96 * 64)] - samples[0], -1, 1);
        AssertWarned("colour tags change.*smpte2084");
    }

    [Fact]
    public void A_clock_that_starts_anew_in_FLV_goes_on()
    {
        const int HeaderInBytes = 13;
        byte[] piece = File.ReadAllBytes(Make("piece.flv", "-f lavfi -i testsrc2=s=96x64:d=2"));
        string input = Folder.Write("in.flv", [.. piece, .. piece[HeaderInBytes..]]);

        Assert.Equal(3.96, Probed.File(Transcode(input, "out.mkv")).FrameTimes[^1]!.Value, 0.05);
    }

    [Fact]
    public void Soft_telecine_is_film()
    {
        long[] times = [.. Enumerable.Range(0, FrameRateEstimate.PacketsToSee).Select(n => (n * 5 + n % 2) / 2 * 1501L)];

        Assert.Equal(new(24000, 1001), FrameRateEstimate.From(new(30000, 1001), times, new(1, 90_000)));
    }

    [Theory]
    [InlineData("out.avi", 25, "repeated or left out")]
    [InlineData("out.h264", 25, "repeated or left out")]
    [InlineData("out.y4m", 20, "frame rate is variable")]
    public void A_gap_in_a_format_that_counts_frames_is_filled_or_warned_of(string name, int frames, string warning)
    {
        string input = Make("in.mkv", $@"{Picture} -vf select=not(between(n\,10\,14)) -fps_mode vfr");

        Assert.Equal(frames, Probed.File(Transcode(input, name)).Frames.Length);
        Assert.Contains(warning, Assert.Single(Warnings));
    }
}
