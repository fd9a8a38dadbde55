using System.Globalization;
using System.Text.RegularExpressions;
using AdaDeband.Testing;

namespace AdaDeband.Cli.Tests;

/// <summary>Which grain an encoder gets, and what is said where none will do.</summary>
public sealed class GrainChoiceTests : CommandTest
{
    // On a full screen, the pixels of this strip are as small as those of 720p.
    public GrainChoiceTests() => Folder.Write("wide.y4m", Y4mClip.Banded(1, 1280, 64).ToBytes());

    [Theory]
    [InlineData("out.y4m", "dither blue")]
    [InlineData("-c:v ffv1 out.mkv", "dither blue")]
    [InlineData("-c:v libx264 -qp 0 out.mkv", "dither blue.* lossless")]
    [InlineData("-c:v libvpx-vp9 -lossless 1 out.mkv", "dither blue.* lossless")]
    [InlineData("-c:v libaom-av1 -cpu-used 8 -crf 0 out.mkv", "dither blue.* lossless,")]
    [InlineData("--depth 10 out.mkv", "dither blue")]
    [InlineData("out.mkv", @"dither grain 0\.\d+:8:sparing")]
    [InlineData("-c:v libx265 -crf 23 out.mkv", @"dither grain 0\.\d+:32:sparing")]
    [InlineData("-c:v libaom-av1 -cpu-used 8 out.mkv", "dither blue.* with film grain")]
    [InlineData("-c:v libaom-av1 -cpu-used 8 --dither grain -crf 30 out.mkv", @"dither grain 0\.\d+:32.* crf 30,")]
    [InlineData("-c:v libaom-av1 -cpu-used 8 --method none -crf 30 out.mkv", "libaom-av1 crf 30,")]
    [InlineData("-c:v libx264 -crf 40 --dither grain out.mkv", "dither grain 1.2:8")]
    [InlineData("--method none out.mkv", "dither none")]
    [InlineData("--dither pink out.mkv", "dither pink")]
    [InlineData("--method paper out.mkv", "dither gaussian")]
    [InlineData("--grain 0.5:16 out.mkv", "dither grain 0.5:16")]
    [InlineData("--dither grain out.y4m", "dither grain 0.68:8")]
    public void The_summary_says_which_dither_was_chosen(string options, string expected) =>
        Assert.Matches(expected, Run($"-i wide.y4m {options}").Expect().ErrorLines[^1]);

    [Theory]
    [InlineData("libx264 -preset VeryFast -tune Animation -crf 20")]
    [InlineData("libx264 -preset ultrafast -8x8dct 1 -aq-mode autovariance")]
    [InlineData("libx264 -preset veryfast -crf 18 -x264-params no8x8dct=1:trellis=1")]
    [InlineData("libx264 -profile:v Main -qp 12")]
    [InlineData("libx264 -crf 15 -maxrate 100k -bufsize 200k")]
    [InlineData("libx264 -b:v 0.2M")]
    [InlineData("libx265 -x265-params max-tu-size=16:crf=23")]
    [InlineData("libvpx-vp9 -quality realtime -speed 8 -crf 25")]
    [InlineData("libsvtav1 -preset 12 -crf 20")]
    [InlineData("mpeg4 -q:v 3")]
    public void A_pipe_that_names_an_encoder_gets_its_grain(string encoder)
    {
        string grain =
            Regex.Match(Run($"-i wide.y4m -c:v {encoder} out.mkv").Expect().Error, @"dither grain (\S+),").Groups[1].Value;

        Assert.Equal(Run($"--grain {grain} wide.y4m -").Expect().Output, Run(["--encoder", encoder, "wide.y4m", "-"]).Output);
    }

    [Theory]
    [InlineData("libx264 -x264opts 8x8dct=0 -crf 18", "-codec:v:0 libx264 -x264opts:0 8x8dct=0 -crf:v 18 -codec:a:0 aac -b:a 9k")]
    [InlineData("libx264 -profile:v baseline -crf 18", "LIBX264 -vprofile Baseline -crf 18")]
    [InlineData("libx264 -aq-strength 0.5 -crf 18", "libx264 -tune fastdecode,Grain -crf 18")]
    [InlineData("libx264 -aq-mode none -psy false -crf 15", "libx264 -tune psnr -x264-params crf=15")]
    [InlineData("libx264", "libx264 -q:v 2 -x265-params crf=10")]
    [InlineData("libx264 -qp 18", "libx264 -crf 10 -x264-params crf=30:qp=18")]
    [InlineData("libx265 -x265-params aq-strength=0.4", "x265 -tune animation -qscale:v 1")]
    [InlineData("libvpx-vp9 -deadline realtime -cpu-used 8", "vp9 -quality realtime -speed 8")]
    [InlineData("h264_vaapi -qp 18", "h264_vaapi -global_quality 18")]
    [InlineData("h264_vaapi -qp 18", "h264_qsv -q:v 18")]
    [InlineData("h264_nvenc -cq 25", "h264_qsv -global_quality 25")]
    public void Two_spellings_of_one_setting_get_one_grain(string one, string other)
    {
        Assert.InRange(Deviation(one), 0.3, 1.2);
        Assert.Equal(Deviation(one), Deviation(other));
    }

    [Theory]
    [InlineData("libx264 -crf 15", "libx264 -crf 20", "libx264 -crf 20 -tune animation", "libx264 -crf 20 -aq-mode 0")]
    [InlineData("libx265 -x265-params aq-mode=3", "libx265", "libx265 -tune animation", "libx265 -preset ultrafast")]
    [InlineData("hevc_nvenc -cq 20 -b:v 0", "hevc_nvenc -cq 28", "hevc_nvenc -qp 28", "hevc_nvenc -cq 45")]
    [InlineData(
        "h264_videotoolbox -q:v 75", "h264_videotoolbox -q:v 60", "h264_videotoolbox -q:v 50", "h264_videotoolbox -q:v 20")]
    public void A_coarser_setting_gets_more_grain_until_none_will_do(params string[] encoders)
    {
        double[] deviations = Array.ConvertAll(encoders, Deviation);

        Assert.Equal(deviations.Distinct().Order(), deviations);
    }

    [Theory]
    [InlineData("wide.y4m", "-crf 35", 1)]
    [InlineData("small.y4m", "-crf 23", 1)]
    [InlineData("in.y4m", "-crf 35", 0)]
    [InlineData("wide.y4m", "-crf 23", 0)]
    [InlineData("small.y4m", "-crf 5", 0)]
    [InlineData("small.y4m", "-crf 35 --depth 10", 0)]
    [InlineData("small.y4m", "-crf 35 --dither blue", 0)]
    [InlineData("flat.y4m", "-crf 35", 0)]
    [InlineData("rough.y4m", "-crf 35", 0)]
    public void It_warns_once_where_bands_will_return(string input, string options, int count)
    {
        Folder.Write("small.y4m", Y4mClip.Banded(4, 320, 180).ToBytes());
        if (input == "flat.y4m") RealFFmpeg.Run("-f", "lavfi", "-i", "smptebars=s=320x180:d=0.1", Folder[input]);
        if (input == "rough.y4m") RealFFmpeg.Run("-i", Folder["small.y4m"], "-vf", "noise=alls=12", Folder[input]);

        string[] lines = Run($"-i {input} {options} out.mkv").Expect().ErrorLines;

        Assert.Equal(
            count, lines.Count(line => Regex.IsMatch(line, "^adadeband: warning: Bands will return.*10 bits.*lower crf")));
        if (count > 0) Assert.Contains("dither blue", lines[^1]);
    }

    [Theory]
    [InlineData("x265 -crf 20", "--depth 10", 0, "dither blue")]
    [InlineData("x265 -crf 20 -pix_fmt yuv420p10le", "", 0, "^[^\n]*dither blue")]
    [InlineData("h264_nvenc -preset p4 -tune lossless -an", "", 0, "^[^\n]*dither blue")]
    [InlineData("libx264 -crf 35", "", 0, "^adadeband: warning: Bands will return")]
    [InlineData("ffv1", "", 0, "dither blue")]
    [InlineData("libx264", "--grain 0.5", 0, "grain 0.5:8,")]
    [InlineData("libx246", "", 2, "no encoder that adadeband knows")]
    [InlineData("libx264 -crf low", "", 2, "-crf takes a number")]
    [InlineData("x264 --crf 20", "", 2, "ffmpeg's style")]
    public void A_named_encoder_need_not_be_here(string encoder, string options, int exitCode, string expected)
    {
        Variables["ADADEBAND_FFMPEG"] = Folder.Root;

        Assert.Matches(expected, Shell($"adadeband --encoder '{encoder}' {options} wide.y4m out.y4m").Expect(exitCode).Error);
    }

    // Infinite where the encoder would erase it.
    private double Deviation(string encoder)
    {
        string said = Run(["--encoder", encoder, "wide.y4m", "-"]).Expect().Error;
        return said.Contains("Bands will return")
            ? double.PositiveInfinity
            : double.Parse(Regex.Match(said, @"dither grain ([\d.]+)").Groups[1].Value, CultureInfo.InvariantCulture);
    }
}
