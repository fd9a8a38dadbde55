using System.Text;
using AdaDeband.Testing;

namespace AdaDeband.Streaming.Tests;

public sealed class Y4mTests
{
    private static readonly Y4mClip Clean = Y4mClip.Banded(3);

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData("W96 H64", "FRAME", "F25:1 Ip A0:0 C420jpeg")]
    [InlineData("C420 W96 H64 F24:1 Ip A0:0 XLENGTH=3", "FRAME", "F24:1 Ip A0:0 C420jpeg")]
    [InlineData("W96  H64 F0:0 I? A0:0 C420paldv \r", "FRAME", "F25:1 Ip A0:0 C420paldv")]
    [InlineData("W96 H64 F30000:1001 It A10:11 C420mpeg2", "FRAME Xnote=1", "F30000:1001 It A10:11 C420mpeg2")]
    [InlineData("W96 H64 F50 Ib XYSCSS=420MPEG2 XCOLORRANGE=FULL", "FRAME ", "F50:1 Ib A0:0 C420mpeg2 XCOLORRANGE=FULL")]
    public void Headers_of_other_programs_are_read(string tags, string marker, string written)
    {
        byte[] input = (Clean with { Tags = tags }).ToBytes(marker);

        Assert.Equal((Clean with { Tags = $"W96 H64 {written}" }).ToBytes(), Copy(new TricklingStream(input, 5)));
    }

    [Theory]
    [InlineData("mono", 7, 5, 35)]
    [InlineData("mono10", 7, 5, 70)]
    [InlineData("mono16", 1, 1, 2)]
    [InlineData("411", 7, 5, 55)]
    [InlineData("420jpeg", 1, 1, 3)]
    [InlineData("420p10", 7, 5, 118)]
    [InlineData("420p10", 1, 1, 6)]
    [InlineData("422p12", 7, 5, 150)]
    [InlineData("444p16", 7, 5, 210)]
    [InlineData("444alpha", 7, 5, 140)]
    [InlineData("420jpeg", 2, 3000, 9000)]
    public void Every_layout_comes_out_as_it_went_in(string colour, int width, int height, int frameSize)
    {
        byte[] Samples(int n) => [.. Enumerable.Range(n, frameSize).Select(i => (byte)(i % 4))];
        byte[] input = new Y4mClip($"W{width} H{height} F25:1 Ip A1:1 C{colour}", [Samples(0), Samples(1), Samples(2)]).ToBytes();

        Assert.Equal(input, Copy(new MemoryStream(input)));
    }

    [Theory]
    [InlineData("", "is empty")]
    [InlineData("RIFF....AVI LIST", "not Y4M")]
    [InlineData("YUV4MPEG2 W96 H6", "cut short at byte 16")]
    [InlineData("YUV4MPEG2 W96\n", "no height")]
    [InlineData("YUV4MPEG2 H96\n", "no width")]
    [InlineData("YUV4MPEG2 W-4 H4\n", "width 'W-4'")]
    [InlineData("YUV4MPEG2 W0 H4\n", "no pixels")]
    [InlineData("YUV4MPEG2 W16385 H4\n", "over the limit")]
    [InlineData("YUV4MPEG2 W16384 H8193\n", "over the limit")]
    [InlineData("YUV4MPEG2 W4 H4 C999\n", "colour space 'C999'")]
    [InlineData("YUV4MPEG2 W4 H4 C\u001b[2J\n", "colour space 'C?[2J'")]
    [InlineData("YUV4MPEG2 W4 H4 Ffast\n", "frame rate 'Ffast'")]
    [InlineData("\u00ff\u00feY\0U\0V\04\0", "UTF-16")]
    public void A_wrong_header_is_refused_with_its_cause(string input, string cause) =>
        Assert.Contains(
            cause, Assert.Throws<MediaException>(() => Copy(new MemoryStream(Encoding.Latin1.GetBytes(input)))).Message);

    [Fact]
    public void A_header_may_have_4096_bytes_and_no_more()
    {
        static MemoryStream Header(int length) => new(Encoding.ASCII.GetBytes("YUV4MPEG2 W4 H4 X".PadRight(length, 'x') + "\n"));

        Assert.NotEmpty(Copy(Header(4096)));
        Assert.Contains("4096", Assert.Throws<MediaException>(() => Copy(Header(4097))).Message);
    }

    [Theory]
    [InlineData(1, "frame 3 is truncated to 9215 of its 9216 bytes")]
    [InlineData(9216, "frame 3 is truncated to 0")]
    [InlineData(9219, "FRAME line of frame 3")]
    public void A_cut_input_gives_its_whole_frames_and_the_place(int missing, string place)
    {
        using var output = new MemoryStream();

        var damage = Assert.Throws<DamagedInputException>(() => Copy(new MemoryStream(Clean.ToBytes()[..^missing]), output));

        Assert.Contains(place, damage.Message);
        Assert.Equal(Y4mClip.Banded(2).ToBytes(), output.ToArray());
    }

    [Fact]
    public void The_short_chroma_rows_of_FFmpeg_5_are_mended_and_reported()
    {
        byte[] luma = [1, 0, 2, 0, 3, 0, 4, 0, 5, 0, 6, 0];
        var input = new Y4mClip("W3 H2 F25:1 Ip A1:1 C420p10", [[.. luma, 7, 1, 8, 9, 2, 10], [.. luma, 7, 1, 8, 9, 2, 10]]);
        byte[] mended = [.. luma, 7, 1, 7, 1, 9, 2, 9, 2];
        using var output = new MemoryStream();

        Assert.Contains(
            "FFmpeg 5.1", Assert.Throws<DamagedInputException>(() => Copy(new MemoryStream(input.ToBytes()), output)).Message);

        Assert.Equal((input with { Frames = [mended, mended] }).ToBytes(), output.ToArray());
    }

    [Fact]
    public void Files_that_were_joined_with_cat_are_one_video()
    {
        byte[] output = Copy(new MemoryStream([.. Clean.ToBytes(), .. Clean.ToBytes()]));

        Assert.Equal((Clean with { Frames = [.. Clean.Frames, .. Clean.Frames] }).ToBytes(), output);
    }

    [Fact]
    public void A_frame_of_a_mixed_stream_states_its_own_interlacing()
    {
        using var source = new Y4mSource(new MemoryStream((Clean with { Tags = "W96 H64 Im" }).ToBytes("FRAME Ibii")), Token);
        using var frame = (Frame)source.Read(Token)!;

        Assert.Equal(FieldOrder.BottomFirst, frame.FieldOrder);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Skipped_frames_keep_their_place_in_time(bool canSeek)
    {
        using var source = new Y4mSource(
            canSeek ? new MemoryStream(Clean.ToBytes()) : new TricklingStream(Clean.ToBytes(), 999), Token);

        source.Skip(2, Token);

        using var frame = (Frame)source.Read(Token)!;
        Assert.Equal((2, 2, canSeek ? 3 : null), (frame.Timestamp, frame.GetPlane(1)[0, 0], source.Info.ExpectedFrames));
    }

    [Fact]
    public void The_longest_header_still_fits_what_FFmpeg_5_reads()
    {
        var huge = new Rational(int.MaxValue, int.MaxValue - 1);
        var video = new VideoInfo(new(16384, 8192)) { FrameRate = huge, PixelAspect = huge, Range = ColorRange.Limited };

        byte[] header = Y4mHeader.Format(video);

        Assert.InRange(header.Length, 1, 95);
        VideoInfo read = Y4mHeader.Parse(header, "it");
        Assert.Equal((huge, ColorRange.Limited), (read.FrameRate, read.Range));
        Assert.Equal(1, read.PixelAspect.ToDouble(), 3);
    }

    [Fact]
    public void Raw_video_is_the_samples_alone()
    {
        byte[] samples = [.. Clean.Frames.SelectMany(frame => frame)];
        using var output = new MemoryStream();
        using var source = new RawVideoSource(new MemoryStream(samples), new(new(96, 64)));
        using var sink = new RawVideoSink(output);

        DebandPipeline.Run(source, sink, new() { Filter = new() { Strength = 0 } }, cancellation: Token);

        Assert.Equal(samples, output.ToArray());
    }

    private static byte[] Copy(Stream input, MemoryStream? output = null)
    {
        output ??= new();
        using var source = new Y4mSource(input, Token);
        using var sink = new Y4mSink(output);
        DebandPipeline.Run(source, sink, new() { Filter = new() { Strength = 0 }, Threads = 1 }, cancellation: Token);
        return output.ToArray();
    }
}
