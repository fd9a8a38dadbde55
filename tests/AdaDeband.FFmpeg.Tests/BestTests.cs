using System.Runtime.InteropServices;
using AdaDeband.Streaming;
using AdaDeband.Testing;

namespace AdaDeband.FFmpeg.Tests;

public sealed class BestTests : MediaTest
{
    private const string Few = "-f lavfi -i testsrc2=s=96x64:r=25:d=0.08";
    private const string Film = "-f lavfi -i testsrc2=s=256x144:r=25:d=1.2,noise=alls=6:allf=t -c:v libx264";

    [Theory]
    [InlineData("", "out.mp4", "", "libsvtav1 crf .* with film grain, yuv420p10le")]
    [InlineData("", "out.webm", "", "libsvtav1 crf .*, yuv420p10le")]
    [InlineData("", "out.mov", "", "libx265 crf .*, yuv420p10le")]
    [InlineData("", "out.ts", "", "libx265 crf .*, yuv420p10le")]
    [InlineData("", "out.flv", "", "libx264 crf .*, yuv420p10le")]
    [InlineData("-pix_fmt yuv420p12le", "out.mkv", "", "libx265 crf .*, yuv420p12le")]
    [InlineData("-pix_fmt yuv422p", "out.mkv", "", "libx265 crf .*, yuv422p10le")]
    [InlineData("-vf setfield=tff", "out.mkv", "", "libx264 crf .*, yuv420p10le")]
    [InlineData("-s 33x17", "out.mp4", "", @"lib\S+ crf .*p10le")]
    [InlineData("", "out.mp4", "crf=41", "libsvtav1 crf 41 with")]
    [InlineData("", "out.mp4", "svtav1-params=crf=42:film-grain=3", "libsvtav1 crf 42, ")]
    [InlineData("", "out.mp4", "preset=fast", "libx265 crf")]
    [InlineData("", "out.mp4", "x264-params=crf=21", "libx264 crf 21, yuv420p10le")]
    public void The_encoder_suits_the_container_the_video_and_the_options(
        string video, string name, string options, string expected)
    {
        string output = Best(Make("in.mkv", $"{Few} {video} -c:v ffv1"), name, new() { Options = Pairs(options) });

        Assert.Matches(expected, Description);
        Assert.Equal(2, RealFFmpeg.Probe(output, "-show_frames").GetProperty("frames").GetArrayLength());
    }

    [Theory]
    [InlineData("libsvtav1", "out.mp4")]
    [InlineData("libsvtav1", "out.webm")]
    [InlineData("libaom-av1", "out.mp4")]
    [InlineData("libaom-av1", "out.mkv")]
    public void The_header_in_the_container_announces_the_film_grain_as_that_in_the_stream_does(string encoder, string name)
    {
        string output = Best(Make("in.mkv", Few), name, new() { VideoCodec = encoder, Options = Pairs("crf=30") });

        string[] flags = Array.FindAll(
            ChildProcess.Run("ffmpeg", ["-i", output, .. "-c copy -bsf:v trace_headers -f null -".Split(' ')]).ErrorLines,
            line => line.Contains("film_grain_params_present"));

        Assert.Equal(["= 1", "= 1"], flags.Select(line => line[^3..]));
    }

    [Fact]
    public void A_named_encoder_depth_and_planes_win()
    {
        using var source = FFmpegSource.Open(Make("in.mkv", Few), null, Cancellation);
        using var sink = new FFmpegSink(Folder["out.mkv"], new() { VideoCodec = "libx264" }, source);
        var options = new PipelineOptions { Best = true, Depth = 8, Filter = new() { Planes = DebandPlanes.Y } };

        Assert.Equal(DebandPlanes.Y, DebandPipeline.Run(source, sink, options, null, Cancellation).Filter.Planes);
        Assert.Matches(@"libx264 crf \d+, yuv420p$", sink.Description);
    }

    [Theory]
    [InlineData("out.mp4")]
    [InlineData("out.mov")]
    public void The_size_follows_the_source(string name)
    {
        foreach (int crf in (int[])[22, 36])
        {
            string input = Make("in.mp4", $"{Film} -crf {crf}");

            Assert.InRange((double)new FileInfo(Best(input, name)).Length / new FileInfo(input).Length, 1, 1.45);
        }
    }

    [Fact]
    public void All_segments_get_the_quality_of_one_run_and_join()
    {
        // The halves differ so much that each would get another quality by itself.
        string input = Make(
            "in.mp4", "-f lavfi -i testsrc2=s=96x64:r=50:d=8,noise=alls=30:allf=t:enable=gt(t\\,4) -c:v libx264 -g 40 -crf 33");
        FFmpegOutputOptions quick = new() { Options = Pairs("preset=12") };
        Best(input, "whole.mkv", quick);
        string whole = Description;

        foreach (int number in (int[])[1, 2])
        {
            Best(input, $"{number}.mkv", quick, new() { Segment = new(number, 2) });
            Assert.Equal(whole, Description);
        }

        PartSet.Open([Folder["1.mkv"], Folder["2.mkv"]], null, Cancellation).Join(
            Folder["joined.mp4"], cancellation: Cancellation);
        Assert.Equal(400 * 96 * 64 * 3, SamplesByFFmpeg(Folder["joined.mp4"], "-xerror").Length);
    }

    [Fact]
    public void A_segment_without_frames_and_a_folder_that_is_missing_do_not_hang_the_encoder()
    {
        string input = Make("in.mkv", $"{Few} -frames:v 1");

        Assert.True(File.Exists(Best(input, "empty.mkv", reading: new() { Segment = new(3, 4) })));
        Assert.ThrowsAny<MediaException>(() => Best(input, "missing/out.mkv"));
    }

    [Theory]
    [InlineData("200+4*floor((X+Y/2)/32)", 0.5)]
    [InlineData("200+(X+Y/2)/8+0.7*sin((X+Y/2)/3)", 0.85)]
    public void HDR10_with_steps_comes_out_smoother_and_keeps_its_tags(string luma, double shareLeft)
    {
        const int Width = 512, Height = 128;
        string input = Make(
            "in.mkv",
            $"-f lavfi -i color=s={Width}x{Height}:d=0.2,format=yuv420p10le,geq={luma}:512:512 " +
            "-c:v libx265 -x265-params log-level=none:crf=4:transfer=smpte2084:colorprim=bt2020:colormatrix=bt2020nc:" +
            "master-display=G(13250,34500)B(7500,3000)R(34000,16000)WP(15635,16450)L(10000000,50):max-cll=900,300");

        string output = Best(input, "out.mp4");

        Assert.InRange(Ripple(output) / Ripple(input), 0, shareLeft);
        Assert.DoesNotContain("film grain", Description);
        string frames = RealFFmpeg.Probe(output, "-show_frames").ToString();
        Assert.All(["smpte2084", "bt2020nc", "Mastering display", "max_content\": 900"], tag => Assert.Contains(tag, frames));

        // How far the means along a band's direction stray from the ramp.
        static double Ripple(string path)
        {
            ushort[] luma = MemoryMarshal.Cast<byte, ushort>(SamplesByFFmpeg(path, "-frames:v 1")).ToArray();
            double[] errors = [.. Enumerable.Range(128, 256).Select(
                x => Enumerable.Range(0, Height / 2).Average(y => luma[2 * y * Width + x - y]) - x / 8.0)];
            return Math.Sqrt(errors.Average(error => Math.Pow(error - errors.Average(), 2)));
        }
    }

    [Theory]
    [InlineData(14.2, 9)]
    [InlineData(30, 13)]
    [InlineData(47.6, 20)]
    [InlineData(-20, 13)]
    [InlineData(90, 13)]
    public void The_search_finds_the_crf_in_few_trials_whatever_the_slope(double right, double crfPerHalfSize)
    {
        int trials = 0;

        int found = CrfSearch.Run(new(12, 55, 13), crf => Math.Pow(2, (right - crf) / crfPerHalfSize) + 0 * trials++);

        Assert.Equal(Math.Clamp(right, 12, 55), found, 0.6);
        Assert.InRange(trials, 1, 3);
    }

    private string Best(string input, string name, FFmpegOutputOptions? output = null, FFmpegInputOptions? reading = null)
    {
        using var source = FFmpegSource.Open(input, reading, Cancellation);
        using var sink = new FFmpegSink(Folder[name], output, source);
        PipelineResult result = DebandPipeline.Run(source, sink, new() { Best = true }, null, Cancellation);
        Assert.Equal(DebandPlanes.Yuv, result.Filter.Planes);
        Description = sink.Description;
        return Folder[name];
    }
}
