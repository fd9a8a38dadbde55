using AdaDeband.Streaming;

namespace AdaDeband.FFmpeg.Tests;

public sealed class DecodingTests : MediaTest
{
    [Theory]
    [InlineData("in.webm", "-c:v libvpx-vp9 -cpu-used 8")]
    [InlineData("in.webm", "-c:v libvpx-vp9 -cpu-used 8 -vf scale=95:63 -pix_fmt yuv422p12le")]
    [InlineData("in.mkv", "-c:v libaom-av1 -cpu-used 8 -usage realtime")]
    [InlineData("in.mp4", "-c:v libx264")]
    [InlineData("in.mp4", "-c:v libx264 -pix_fmt yuv444p10le")]
    [InlineData("in.mkv", "-c:v ffv1 -pix_fmt yuva420p")]
    [InlineData("in.mkv", "-c:v ffv1 -pix_fmt gray16le")]
    [InlineData("in.avi", "-c:v mjpeg -pix_fmt yuvj422p")]
    public void Frames_are_those_that_ffmpeg_decodes(string name, string encoding)
    {
        string input = Make(name, $"{Picture} {encoding}");
        using var source = FFmpegSource.Open(input, cancellation: Cancellation);
        Assert.Equal(SamplesByFFmpeg(input), Samples(source));
    }

    [Theory]
    [InlineData("nv12", "yuv420p")]
    [InlineData("p010le", "yuv420p10le")]
    [InlineData("uyvy422", "yuv422p")]
    public void Interleaved_formats_become_planes_with_the_same_samples(string stored, string planar)
    {
        string planes = Make("planes.nut", $"{Picture} -pix_fmt {planar} -c:v ffv1");
        string input = Make("in.raw", $"-i @planes.nut -pix_fmt {stored} -f rawvideo");
        var options = new FFmpegInputOptions { Format = "rawvideo", Options = Pairs($"s=96x64 pix_fmt={stored} r=25") };
        using var source = FFmpegSource.Open(input, options, Cancellation);
        Assert.Equal(SamplesByFFmpeg(planes), Samples(source));
    }

    [Fact]
    public void A_stream_is_read_as_a_file_is()
    {
        string input = Make("in.mp4", $"{PictureAndSound} -c:v libx264");
        using FileStream stream = File.OpenRead(input);
        using var source = FFmpegSource.Open(stream, cancellation: Cancellation);
        Assert.Equal(SamplesByFFmpeg(input), Samples(source));
    }

    [Fact]
    public void The_video_is_described_before_its_first_frame()
    {
        string input = Make("in.mkv", $"{Picture} -vf setsar=4/3,setfield=bff -flags +ildct -c:v libx264 -pix_fmt yuvj420p");
        using var source = FFmpegSource.Open(input, cancellation: Cancellation);
        var expected = new VideoInfo(new(96, 64))
        {
            FrameRate = new(25, 1),
            TimeBase = new(1, 1000),
            PixelAspect = new(4, 3),
            FieldOrder = FieldOrder.BottomFirst,
            Range = ColorRange.Full,
            Siting = source.Info.Siting,
            ExpectedFrames = 25,
        };
        Assert.Equal(expected, source.Info);
    }

    [Fact]
    public void A_frame_outlives_its_source()
    {
        string input = Make("in.mp4", $"{Picture} -c:v libx264");
        var source = FFmpegSource.Open(input, cancellation: Cancellation);
        using var frame = (Frame)source.Read(Cancellation)!;
        source.Dispose();
        Assert.Equal(SamplesByFFmpeg(input)[..96], frame.GetPlane(0).Row(0).ToArray());
    }

    [Fact]
    public void The_scaler_gives_the_wanted_format_and_keeps_the_times()
    {
        var pool = new FramePool();
        PooledFrame frame = pool.Rent(new(30, 20));
        for (int i = 0; i < 3; i++) frame.GetWritablePlane(i).Bytes.Fill(100);
        (frame.Timestamp, frame.Duration) = (7, 3);
        using var scaler = new FFmpegScaler();

        using Frame scaled = scaler.Convert(frame, new(64, 48, ChromaLayout.Yuv444, 10));

        Assert.Equal((7, 3, 0), (scaled.Timestamp, scaled.Duration, pool.Outstanding));
        Assert.Equal((400, 400), (scaled.GetPlane(0)[63, 47], scaled.GetPlane(2)[63, 47]));
    }
}
