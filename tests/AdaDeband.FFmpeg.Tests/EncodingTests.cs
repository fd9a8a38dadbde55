using AdaDeband.Streaming;
using AdaDeband.Testing;

namespace AdaDeband.FFmpeg.Tests;

public sealed class EncodingTests : MediaTest
{
    [Theory]
    [InlineData("out.mp4", "libx264", "qp=0", "libx264 lossless, yuv420p")]
    [InlineData("out.webm", "libvpx-vp9", "lossless=1 cpu-used=8", "libvpx-vp9 lossless, yuv420p")]
    [InlineData("out.mkv", "libaom-av1", "aom-params=lossless=1 cpu-used=6", "libaom-av1 lossless, yuv420p")]
    [InlineData("out.mkv", "libx265", "x265-params=lossless=1 preset=ultrafast", "libx265 lossless, yuv420p")]
    [InlineData("out.nut", "ffv1", "", "ffv1 lossless, yuv420p")]
    public void A_lossless_encoder_writes_the_frames_that_it_got(string name, string encoder, string options, string description)
    {
        string input = Make("in.mkv", $"{Picture} -c:v ffv1");
        string output = Transcode(input, name, new() { VideoCodec = encoder, Options = Pairs(options) });
        Assert.Equal(SamplesByFFmpeg(input), SamplesByFFmpeg(output));
        Assert.Equal(description, Description);
    }

    [Theory]
    [InlineData("out.mp4", null, "", "libx264 crf 18, yuv420p")]
    [InlineData("out.mkv", null, "crf=25", "libx264 crf 25, yuv420p")]
    [InlineData("out.ts", null, "b:v=300k", "libx264 300 kb/s, yuv420p")]
    [InlineData("out.webm", null, "", "libvpx-vp9 crf 20, yuv420p")]
    [InlineData("out.mpg", null, "", "mpeg2video q 2, yuv420p")]
    [InlineData("out.mkv", "h264", "", "libx264 crf 23, yuv420p")]
    [InlineData("out.avi", "mjpeg", "q:v=3", "mjpeg q 3, yuvj420p")]
    [InlineData("out.mp4", "libsvtav1", "crf=30 preset=12", "libsvtav1 crf 30, yuv420p")]
    public void The_encoder_and_its_quality_suit_the_container_and_are_told(
        string name, string? encoder, string options, string told)
    {
        string output =
            Transcode(Make("in.mkv", $"{Picture} -c:v ffv1"), name, new() { VideoCodec = encoder, Options = Pairs(options) });
        Assert.Equal(told, Description);
        Assert.Equal(25, RealFFmpeg.Probe(output, "-show_frames").GetProperty("frames").GetArrayLength());
    }

    [Theory]
    [InlineData(16, "libx264", null, 10)]
    [InlineData(10, "mpeg4", null, 8)]
    [InlineData(8, "prores_ks", null, 10)]
    [InlineData(8, "libx264", "yuv420p10le", 10)]
    [InlineData(12, "ffv1", null, 12)]
    public void The_sink_asks_for_the_depth_that_its_encoder_takes(int wanted, string encoder, string? pixelFormat, int taken)
    {
        using var sink = new FFmpegSink(Folder["out.mkv"], new() { VideoCodec = encoder, PixelFormat = pixelFormat });
        Assert.Equal(taken, sink.Start(new(new(64, 64, Depth: wanted)), Cancellation).Depth);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Pooled_frames_are_written_and_come_back(bool alignRows)
    {
        var (pool, format) = (new FramePool(alignRows), new FrameFormat(50, 30));
        using (var sink = new FFmpegSink(Folder["out.mkv"], new() { VideoCodec = "ffvhuff" }))
        {
            sink.Start(new(format), Cancellation);
            for (byte n = 0; n < 5; n++)
            {
                PooledFrame frame = pool.Rent(format);
                for (int i = 0; i < 3; i++) frame.GetWritablePlane(i).Bytes.Fill(n);
                (frame.Timestamp, frame.Duration) = (n, 1);
                sink.Write(frame, Cancellation);
            }

            sink.Complete(Cancellation);
        }

        Assert.Equal(0, pool.Outstanding);
        Assert.Equal(
            Enumerable.Range(0, 5).SelectMany(n => Enumerable.Repeat((byte)n, 2250)), SamplesByFFmpeg(Folder["out.mkv"]));
    }

    [Fact]
    public void A_raw_stream_states_the_frame_rate_and_the_aspect_of_the_picture()
    {
        string output = Transcode(Make("in.mp4", $"{Picture} -r 30"), "out.h264", new() { Options = Pairs("aspect=16:9") });
        using var source = FFmpegSource.Open(output, cancellation: Cancellation);
        Assert.Equal((new Rational(30, 1), new Rational(32, 27)), (source.Info.FrameRate, source.Info.PixelAspect));
    }

    [Fact]
    public void Audio_is_copied()
    {
        string input = Make("in.mp4", $"{PictureAndSound} -c:v libx264");
        string output = Transcode(input, "out.mkv");
        Assert.Equal(Audio(input), Audio(output));

        static byte[] Audio(string path) => RealFFmpeg.Run("-i", path, "-map", "0:a", "-c", "copy", "-f", "data", "-");
    }
}
