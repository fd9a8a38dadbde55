using AdaDeband.Testing;

namespace AdaDeband.Cli.Tests;

public sealed class TranscodeTests : CommandTest
{
    [Fact]
    public void An_encoder_that_takes_fewer_bits_than_were_asked_for_is_warned_of() => Assert.Contains(
        "The depth is 8 bits instead of 10, as this FFmpeg's mpeg4", Run("--depth 10 in.y4m -c:v mpeg4 out.mkv").Expect().Error);

    [Fact]
    public void A_movie_is_transcoded_with_a_summary_that_names_the_encoder()
    {
        ProcessResult result = Run($"{WriteMovie()} out.mp4").Expect();

        Assert.Matches(
            "^adadeband: 25 frames of 96x64 at 8 bits in .* to 'out.mp4': libx264 crf ", Assert.Single(result.ErrorLines));
        Assert.Empty(result.Output);
        Assert.Equal(["h264", "aac"], Probe("out.mp4", "codec_name"));
    }

    [Fact]
    public void A_command_that_was_written_for_ffmpeg_works()
    {
        ProcessResult result = Run(
            $"-hide_banner -nostdin -y -loglevel repeat+warning -ss 00:00:00.2 -i file:{WriteMovie()} -t 400ms -map 0 -c copy " +
            "-vcodec libx264 -preset ultrafast -crf 20 -profile:v high10 -pix_fmt yuv420p10le -vsync passthrough -r 25 " +
            "-threads 2 -movflags +faststart -metadata title=x -max_muxing_queue_size 999 out.mp4").Expect();

        Assert.Empty(result.Error);
        Assert.Equal(["yuv420p10le", ""], Probe("out.mp4", "pix_fmt"));
        Assert.Equal("10", Probe("out.mp4", "nb_read_packets")[0]);
    }

    [Fact]
    public void It_sits_in_a_pipe_between_two_ffmpegs()
    {
        Shell("ffmpeg -v error -i in.y4m -f yuv4mpegpipe - | adadeband - - | ffmpeg -v error -i - -c:v ffv1 out.mkv").Expect();

        Assert.Equal(["10"], Probe("out.mkv", "nb_read_packets"));
    }

    [Fact]
    public void A_deep_intermediate_is_taken_down_again()
    {
        Shell("adadeband --depth 10 in.y4m - | tee deep.y4m | adadeband --method none --depth 8 - out.y4m").Expect();

        Assert.Equal(["yuv420p10le"], Probe("deep.y4m", "pix_fmt"));
        Assert.Equal(Enumerable.Range(0, 10), NumbersOf(File.ReadAllBytes(Folder["out.y4m"])));
    }

    [Fact]
    public void A_container_is_told_from_its_content_on_a_pipe_and_under_a_wrong_name()
    {
        Shell($"cat {WriteMovie()} | adadeband -i pipe:0 -f nut pipe:1 > a.nut").Expect();
        Shell("cp in.y4m y4m.mp4 && adadeband y4m.mp4 b.y4m").Expect();

        Assert.Equal("25", Probe("a.nut", "nb_read_packets")[0]);
        Assert.Equal(["10"], Probe("b.y4m", "nb_read_packets"));
    }

    [Fact]
    public void Numbered_pictures_are_one_video()
    {
        RealFFmpeg.Run("-i", Folder["in.y4m"], "-frames:v", "3", Folder["%02d.png"]);

        Assert.Equal(3, NumbersOf(Run("-i %02d.png -pix_fmt yuv420p -").Expect().Output).Length);
    }

    [Fact]
    public void Sound_that_Y4M_cannot_hold_gets_one_warning()
    {
        Assert.Contains("Sound", Assert.Single(Run($"-v warning {WriteMovie()} -").Expect().ErrorLines));
        Assert.Empty(Run("-v warning -an in.mkv -").Expect().Error);
    }

    [Theory]
    [InlineData("-ss 0.2 -i in.y4m -", 5, 5)]
    [InlineData("-ss 0.08 -t 0.2 -i - -ss 0.04 -", 3, 4)]
    [InlineData("-i in.y4m -ss 0.12 -to 0.2 -", 3, 2)]
    [InlineData("-r 50 -i in.y4m -t 0.1 -f yuv4mpegpipe -strict -1 -", 0, 5)]
    [InlineData("-vframes 3 - -", 0, 3)]
    public void Y4M_is_trimmed_as_ffmpeg_trims_it(string line, int first, int count) =>
        Assert.Equal(Enumerable.Range(first, count), NumbersOf(Run(line, Clip.ToBytes()).Expect().Output));

    [Theory]
    [InlineData("-f rawvideo -pix_fmt yuv420p -s 96x64 -r 30000/1001 -i - -f rawvideo -")]
    [InlineData("-s 96x64 in.yuv -f rawvideo -")]
    [InlineData("-f rawvideo -video_size 48x64 -pixel_format yuv420p16le -i in.yuv -c:v rawvideo -f rawvideo -")]
    public void Raw_video_needs_no_FFmpeg(string line)
    {
        byte[] samples = [.. Clip.Frames.SelectMany(frame => frame)];
        Folder.Write("in.yuv", samples);
        Variables["ADADEBAND_FFMPEG"] = Folder.Root;

        Assert.Equal(samples, Run($"--strength 0 {line}", samples).Expect().Output);
    }

    [Theory]
    [InlineData("yuv444p10le")]
    [InlineData("nv12")]
    [InlineData("yuvj420p")]
    public void Other_pixel_formats_are_converted_as_ffmpeg_converts_them(string format)
    {
        byte[] expected = RealFFmpeg.Run("-i", Folder["in.y4m"], "-pix_fmt", format, "-f", "rawvideo", "-");

        Assert.Equal(expected, Run($"--strength 0 --dither none -i in.y4m -pix_fmt {format} -f rawvideo -").Expect().Output);
    }

    [Fact]
    public void Y4M_whose_size_changes_is_scaled_to_the_first()
    {
        ProcessResult result = Run(
            "-v warning - -", [.. Y4mClip.Banded(2).ToBytes(), .. Y4mClip.Banded(2, 48, 32).ToBytes()]).Expect();

        Assert.Equal([0, 1, 0, 1], NumbersOf(result.Output));
        Assert.Contains("48x32", Assert.Single(result.ErrorLines));
    }

    [Fact]
    public void Progress_is_written_as_ffmpeg_writes_it()
    {
        string[] lines = Run("-v quiet -progress pipe:1 in.y4m out.y4m").Expect().Text.TrimEnd().Split('\n');

        Assert.Equal("progress=end", lines[^1]);
        Assert.Superset(
            new HashSet<string> { "frame=10", "out_time_us=400000", "out_time=00:00:00.400000" }, lines[^11..].ToHashSet());
    }

    [Fact]
    public void Help_has_examples_and_doctor_finds_FFmpeg()
    {
        Assert.Contains("adadeband in.webm out.mp4", Run("--help").Expect().Text);
        Assert.Matches(@"(?s)Vectors +\w+.*FFmpeg +\S*\d.*Decoders .* vp9\s.*Encoders .* libx264\s", Run("doctor").Expect().Text);
    }

    [Fact]
    public void A_terminal_gets_a_progress_bar_that_is_erased_at_the_end()
    {
        Folder.Write("long.y4m", Y4mClip.Banded(25).ToBytes());

        string screen = Shell("script -qec 'stty cols 80; \"$ADADEBAND\" -re long.y4m out.y4m' /dev/null").Expect().Text;

        Assert.Matches(@"%  \d+/25 frames  [\d.]+ fps  \d:\d\d left *\r\r +\radadeband: 25 frames", screen);
    }
}
