namespace AdaDeband.FFmpeg.Tests;

/// <summary>Reads real encoders, which need not open for that, so that no GPU is needed.</summary>
public sealed class EncoderReadingTests : MediaTest
{
    [Theory]
    [InlineData("libx264", "q=2", "libx264 crf 23")]
    [InlineData("libx264", "crf=0.5", "libx264 lossless")]
    [InlineData("libx264", "b=1M qp=20", "libx264 q 20")]
    [InlineData("libx265", "b=1M qp=20", "libx265 1000 kb/s")]
    [InlineData("libx265", "qp=0", "libx265 q 0")]
    [InlineData("libx265", "x265-params=lossless=true", "libx265 lossless")]
    [InlineData("libvpx-vp9", "crf=0", "libvpx-vp9 lossless")]
    [InlineData("libvpx-vp9", "crf=0 b=20k", "libvpx-vp9 crf 0")]
    [InlineData("libaom-av1", "qmin=0 qmax=0 b=1M", "libaom-av1 lossless")]
    [InlineData("libsvtav1", "svtav1-params=rc=1:tbr=2m", "libsvtav1 2000 kb/s")]
    [InlineData("mpeg4", "", "mpeg4 200 kb/s")]
    [InlineData("dnxhd", "", "dnxhd")]
    [InlineData("jpegls", "", "jpegls lossless")]
    [InlineData("libwebp", "quality=100", "libwebp quality 100")]
    [InlineData("libjxl", "distance=0", "libjxl lossless")]
    [InlineData("h264_qsv", "global_quality=23", "h264_qsv crf 23")]
    [InlineData("h264_qsv", "q=23", "h264_qsv q 23")]
    [InlineData("h264_vaapi", "global_quality=23", "h264_vaapi q 23")]
    [InlineData("h264_nvenc", "cq=19", "h264_nvenc crf 19")]
    [InlineData("hevc_nvenc", "tune=lossless", "hevc_nvenc lossless")]
    public void An_encoder_is_read_as_it_reads_itself(string name, string options, string expected)
    {
        OutputFormat container = OutputTarget.Of(Location.Of("out.mkv"), null).Format;
        Codec? codec = Codec.Encoder(name);
        Assert.SkipWhen(codec is null, $"This FFmpeg has no {name}.");
        using var encoder = new CodecContext(codec!.Value) { PixelFormat = PixelFormat.Named("yuv420p")!.Value };

        EncoderSetup.ApplyUserOptions(encoder, container, new(Pairs(options)), StreamSlot.Video);

        Assert.Equal(expected, EncoderQuality.Of(encoder.Settings).ToString());
    }
}
