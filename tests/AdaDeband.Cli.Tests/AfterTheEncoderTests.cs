using System.Text.Json;
using AdaDeband.Testing;

namespace AdaDeband.Cli.Tests;

public sealed class AfterTheEncoderTests : CommandTest
{
    private const int Width = 1280, Height = 320, Bar = 80;

    [Theory]
    [InlineData("--grain 5", "--grain takes")]
    [InlineData("--grain 0.5:12", "--grain takes")]
    [InlineData("--grain 0.5 --dither blue", "no effect with --dither blue")]
    public void Grain_that_cannot_be_is_refused(string options, string cause) =>
        AssertRefused(Run($"{options} in.y4m -"), 2, cause);

    [Theory]
    [InlineData("libx264 -crf 18")]
    [InlineData("libx264 -crf 23")]
    [InlineData("libx264 -preset ultrafast -crf 16")]
    [InlineData("libx264 -tune animation -crf 20")]
    [InlineData("libx264 -preset veryfast -crf 19 -x264opts subme=0:8x8dct=0:partitions=none")]
    [InlineData("libx265 -crf 23")]
    [InlineData("libvpx-vp9 -crf 30 -cpu-used 3")]
    [InlineData("libsvtav1 -preset 10 -crf 22")]
    [InlineData("libaom-av1 -crf 30 -cpu-used 6 -aom-params tune=psnr")]
    public void Bands_come_back_after_fine_dither_but_not_by_default_and_bars_stay_black(string encoder)
    {
        byte[] frame = new byte[Width * Height * 3 / 2];
        Array.Fill(frame, (byte)128);
        for (int at = 0; at < Width * Height; at++)
            frame[at] = (byte)(at / Width is < Bar or >= Height - Bar ? 16 : 30 + (at % Width + 2 * (at / Width)) / 70);
        Folder.Write("dark.y4m", new Y4mClip($"W{Width} H{Height} F25:1", [.. Enumerable.Repeat(frame, 12)]).ToBytes());

        Run($"--dither blue -i dark.y4m -c:v {encoder} blue.mkv").Expect();
        Run($"-i dark.y4m -c:v {encoder} auto.mkv").Expect();

        Assert.InRange(Cambi("auto.mkv") / Cambi("blue.mkv"), 0, 0.3);
        byte[] decoded = RealFFmpeg.Run("-i", Folder["auto.mkv"], "-frames:v", "1", "-f", "rawvideo", "-");
        Assert.Equal([16], decoded[..(48 * Width)].Distinct().Select(sample => (int)sample));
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
