using System.Text.Json;
using AdaDeband.Testing;

namespace AdaDeband.Cli.Tests;

public sealed class AfterTheEncoderTests : CommandTest
{
    private const int Width = 640, Height = 360, Bar = 48;

    [Theory]
    [InlineData("out.y4m", "dither blue")]
    [InlineData("-c:v ffv1 out.mkv", "dither blue")]
    [InlineData("-c:v libx264 -qp 0 out.mkv", "dither blue")]
    [InlineData("-c:v libvpx-vp9 -lossless 1 out.mkv", "dither blue")]
    [InlineData("--depth 10 out.mkv", "dither blue")]
    [InlineData("out.mkv", "dither grain 0.46:8:sparing")]
    [InlineData("-c:v libx264 out.mkv", "dither grain 0.77:8")]
    [InlineData("-c:v libx264 -x264-params crf=28 out.mkv", "dither grain 1.2:8")]
    [InlineData("-c:v libx264 -b:v 5M out.mkv", "dither grain 0.35:8")]
    [InlineData("-c:v libx265 -crf 23 out.mkv", "dither grain 0.56:32")]
    [InlineData("-c:v libvpx-vp9 -crf 30 out.mkv", "dither grain 0.68:32")]
    [InlineData("-c:v libaom-av1 -cpu-used 8 --dither grain -crf 30 out.mkv", "dither grain 0.65:32")]
    [InlineData("-c:v libaom-av1 -cpu-used 8 --method none -crf 30 out.mkv", "libaom-av1 crf 30,")]
    [InlineData("--method none out.mkv", "dither none")]
    [InlineData("--dither pink out.mkv", "dither pink")]
    [InlineData("--method paper out.mkv", "dither gaussian")]
    [InlineData("--grain 0.5:16 out.mkv", "dither grain 0.5:16")]
    [InlineData("--dither grain out.y4m", "dither grain 0.68:8")]
    public void The_summary_says_which_dither_was_chosen(string options, string expected) =>
        Assert.Contains(expected, Run($"-i in.y4m {options}").Expect().ErrorLines[^1]);

    [Theory]
    [InlineData("libx264 -preset veryfast", "0.66:8")]
    [InlineData("libx264 -preset ultrafast -crf 23", "0.97:4")]
    [InlineData("libx264 -preset ultrafast -8x8dct 1", "0.72:8")]
    [InlineData("libx264 -preset veryfast -x264opts subme=0:no_chroma_me:8x8dct=0", "0.9:4")]
    [InlineData("libx264 -preset veryfast -x264-params no-8x8dct=1:trellis=1", "1.26:4")]
    [InlineData("libx264 -profile:v main -crf 18", "0.75:4")]
    [InlineData("libx264 -crf 18 -maxrate 4k -bufsize 8k", "1.07:8")]
    [InlineData("libx264 -b:v 12k", "0.74:8")]
    [InlineData("libx265 -preset ultrafast", "1.01:32")]
    [InlineData("libx265 -x265-params max-tu-size=16:crf=23", "0.56:16")]
    [InlineData("libvpx-vp9 -deadline realtime -cpu-used 8", "0.94:16")]
    [InlineData("libsvtav1 -preset 12", "1.32:32")]
    [InlineData("mpeg4 -q:v 4", "0.77:8")]
    public void The_grain_follows_the_tools_of_the_encoder_and_a_pipe_that_names_it_gets_the_same(string encoder, string grain)
    {
        Variables["SVT_LOG"] = "0";
        ProcessResult named = Run(["--encoder", encoder, "in.y4m", "-"]).Expect();

        Assert.Contains($"grain {grain}:sparing", Run($"-i in.y4m -c:v {encoder} out.mkv").Expect().Error);
        Assert.Contains($"grain {grain}:sparing", named.Error);
        Assert.Equal(Run($"--grain {grain}:sparing in.y4m -").Output, named.Output);
    }

    [Theory]
    [InlineData("-c:v h264_nvenc -preset p4 -cq 25 -an", "", 0, "grain 1.04:8")]
    [InlineData("x265 -crf 20", "--depth 10", 0, "dither blue")]
    [InlineData("ffv1", "", 0, "dither blue")]
    [InlineData("libx264", "--grain 0.5", 0, "grain 0.5:8,")]
    [InlineData("libx246", "", 2, "no encoder that adadeband knows")]
    [InlineData("libx264 -crf low", "", 2, "-crf takes a number")]
    [InlineData("x264 --crf 20", "", 2, "ffmpeg's style")]
    public void A_named_encoder_need_not_be_here(string encoder, string options, int exitCode, string expected)
    {
        Variables["ADADEBAND_FFMPEG"] = Folder.Root;

        Assert.Contains(expected, Shell($"adadeband --encoder '{encoder}' {options} in.y4m out.y4m").Expect(exitCode).Error);
    }

    [Theory]
    [InlineData("--grain 5", "--grain takes")]
    [InlineData("--grain 0.5:12", "--grain takes")]
    [InlineData("--grain 0.5 --dither blue", "no effect with --dither blue")]
    public void Grain_that_cannot_be_is_refused(string options, string cause) =>
        AssertRefused(Run($"{options} in.y4m -"), 2, cause);

    [Theory]
    [InlineData("libx264 -crf 18")]
    [InlineData("libx264 -crf 23")]
    [InlineData("libx264 -preset ultrafast")]
    [InlineData("libx264 -preset veryfast -x264opts subme=0:8x8dct=0:partitions=none")]
    [InlineData("libx265 -crf 23")]
    [InlineData("libvpx-vp9 -crf 30 -cpu-used 3")]
    [InlineData("libaom-av1 -crf 30 -cpu-used 6 -aom-params tune=psnr")]
    public void Bands_come_back_after_fine_dither_but_not_by_default_and_bars_stay_black(string encoder)
    {
        byte[] frame = new byte[Width * Height * 3 / 2];
        Array.Fill(frame, (byte)128);
        for (int at = 0; at < Width * Height; at++)
            frame[at] = (byte)(at / Width is < Bar or >= Height - Bar ? 16 : 30 + (at % Width + 2 * (at / Width)) / 70);
        Folder.Write("dark.y4m", new Y4mClip($"W{Width} H{Height} F25:1", [.. Enumerable.Repeat(frame, 12)]).ToBytes());
        Variables["TMPDIR"] = Directory.CreateDirectory(Folder["odd: 'temp' = dir"]).FullName;

        Run($"--dither blue -i dark.y4m -c:v {encoder} blue.mkv").Expect();
        Run($"-i dark.y4m -c:v {encoder} auto.mkv").Expect();

        Assert.InRange(Cambi("auto.mkv") / Cambi("blue.mkv"), 0, 0.3);
        byte[] decoded = RealFFmpeg.Run("-i", Folder["auto.mkv"], "-frames:v", "1", "-f", "rawvideo", "-");
        Assert.Equal([16], decoded[..(32 * Width)].Distinct().Select(sample => (int)sample));
        Assert.Empty(Directory.GetFiles(Variables["TMPDIR"], "adadeband-*"));
    }

    [Theory]
    [InlineData("smpte2084")]
    [InlineData("arib-std-b67")]
    public void Ten_bit_bands_go_from_HDR_video_which_keeps_its_transfer(string transfer)
    {
        RealFFmpeg.Run(
            "-f", "lavfi", "-i", "color=s=320x64:d=0.04,format=yuv420p10le,geq=lum='200+floor(X/40)':cb=512:cr=512",
            "-vf", $"setparams=color_trc={transfer}", "-c:v", "ffv1", Folder["hdr.mkv"]);

        Run("--depth 16 -i hdr.mkv -c:v ffv1 out.mkv").Expect();

        Assert.Equal([transfer], Probe("out.mkv", "color_transfer"));
        byte[] decoded = RealFFmpeg.Run("-i", Folder["out.mkv"], "-f", "rawvideo", "-");
        double Sample(int x) => BitConverter.ToUInt16(decoded, 2 * (32 * 320 + x)) / 64.0;
        Assert.InRange(Enumerable.Range(60, 200).Max(x => Math.Abs(Sample(x) - (199.5 + (x + 0.5) / 40))), 0, 0.2);
    }

    [Theory]
    [InlineData("Ip", 70)]
    [InlineData("It", 70)]
    [InlineData("Ib", 2)]
    public void Chroma_is_debanded_on_request_with_the_same_luma(string scan, int height)
    {
        int luma = 96 * height, size = luma * 3 / 2;
        byte[] frame = Y4mClip.BandedFrame(0, 96, height);
        for (int at = luma; at < size; at++) frame[at] = (byte)(120 + at % 48 / 8);
        byte[] input = new Y4mClip($"W96 H{height} F25:1 {scan}", [frame]).ToBytes();

        byte[] plain = Y4mClip.Parse(Run("- -", input).Expect().Output, size).Frames[0];
        byte[] coloured = Y4mClip.Parse(Run("--planes yuv - -", input).Expect().Output, size).Frames[0];

        Assert.Equal(frame[luma..], plain[luma..]);
        Assert.Equal(plain[..luma], coloured[..luma]);
        Assert.NotEqual(frame[luma..(luma * 5 / 4)], coloured[luma..(luma * 5 / 4)]);
        Assert.NotEqual(frame[(luma * 5 / 4)..], coloured[(luma * 5 / 4)..]);
    }

    private double Cambi(string name) =>
        JsonElement.Parse(Run($"score {name} --json").Expect().Output).GetProperty("cambi").GetDouble();
}
