using System.CommandLine;
using AdaDeband.Streaming;

namespace AdaDeband.Cli.Tests;

public sealed class ArgumentTests
{
    [Theory]
    [InlineData("", "INPUT and OUTPUT are missing")]
    [InlineData("a.mp4", "OUTPUT is missing")]
    [InlineData("-fast a.mp4 b.mp4", "'a.mp4' was read as the value of -fast")]
    [InlineData("my file.mp4 b.mp4", "quotes")]
    [InlineData("a b -crf", "-crf needs a value")]
    [InlineData("a b --crf 3", "no option --crf")]
    [InlineData("a b -strength 3", "write --strength")]
    [InlineData("a b --strength 9", "from 0 to 4, and perhaps a second for chroma, as in 1:0.5, not '9'")]
    [InlineData("a b --strength 1:", "not '1:'")]
    [InlineData("a b --strength :1", "not ':1'")]
    [InlineData("a b --strength 1:9", "not '1:9'")]
    [InlineData("a b --strength 1:1:1", "not '1:1:1'")]
    [InlineData("a b --grain 1:8:often", "--grain takes a deviation")]
    [InlineData("a b --chroma-strength 1", "no option --chroma-strength")]
    [InlineData("a b --strength NaN", "not 'NaN'")]
    [InlineData("a b --depth=9", "8, 10, 12 or 16")]
    [InlineData("a b --threads 0", "from 1 to")]
    [InlineData("a b --method best", "one of adaptive, ")]
    [InlineData("-i a -i b c", "A second input is not offered")]
    [InlineData("-i a -vf scale=1:1 b", "(-vf) is not offered")]
    [InlineData("-i a -map 0:a:1 b", "-map 0:a:1")]
    [InlineData("-i a -vsync cfr b", "-vsync cfr is not offered")]
    [InlineData("-i a -c copy b", "cannot be debanded")]
    [InlineData("-y -n a b", "contradict")]
    [InlineData("-ss 1:75 a b", "-ss takes a time")]
    [InlineData("-ss 5 -to 2 a b", "no time to read")]
    [InlineData("-s big a b", "-s takes a size")]
    [InlineData("-v loud a b", "-v takes quiet")]
    public void A_wrong_command_line_is_told_what_would_work(string line, string cause) =>
        Assert.Contains(cause, Assert.Throws<UsageException>(() => Read(line)).Message);

    [Theory]
    [InlineData("90", 90)]
    [InlineData(".5s", 0.5)]
    [InlineData("200ms", 0.2)]
    [InlineData("1:30", 90)]
    [InlineData("01:02:03.25", 3723.25)]
    public void Times_are_spelled_as_in_ffmpeg(string text, double seconds) =>
        Assert.Equal(TimeSpan.FromSeconds(seconds), Read($"-ss {text} -i a b").Transcode.Input.Start);

    [Theory]
    [InlineData("ntsc", 30000, 1001)]
    [InlineData("29.97", 2997, 100)]
    [InlineData("50:2", 25, 1)]
    public void Rates_are_spelled_as_in_ffmpeg(string text, int numerator, int denominator) =>
        Assert.Equal(new Rational(numerator, denominator), Read($"-r {text} -i a b").Transcode.Input.FrameRate);

    [Fact]
    public void Options_before_the_input_flag_are_the_demuxers()
    {
        Transcode transcode = Read("-f mpegts -probesize 32 -i a -f matroska -g -1 b").Transcode;

        Assert.Equal(("mpegts", "matroska"), (transcode.Input.Format, transcode.Output.Format));
        Assert.Equal([new("probesize", "32")], transcode.Input.Options);
        Assert.Equal([new("g", "-1")], transcode.Output.Options);
    }

    [Fact]
    public void Without_the_input_flag_options_are_the_outputs_unless_they_describe_raw_input()
    {
        Transcode plain = Read("-f rawvideo -pix_fmt gray a -").Transcode;
        Transcode raw = Read("-s vga -pix_fmt gray -crf 9 a b").Transcode;

        Assert.Equal((null, "rawvideo", "gray"), (plain.Input.Format, plain.Output.Format, plain.Output.PixelFormat));
        Assert.Equal(((640, 480), "gray", null), (raw.Input.Size, raw.Input.PixelFormat, raw.Output.PixelFormat));
        Assert.Equal([new("crf", "9")], raw.Output.Options);
    }

    [Fact]
    public void Aliases_are_understood_and_the_last_option_counts()
    {
        var (transcode, options) = Read("--seed 1 -i a -c copy -codec:v:0 x -acodec y -map 0:v -map 0:a? --seed -7 -- -b");

        Assert.Equal(-7, options.Filter.Seed);
        Assert.True(transcode.Output is
        { Path: "-b", VideoCodec: "x", AudioCodec: "y", SubtitleCodec: "copy", NoAudio: false, NoSubtitles: true });
    }

    private static (Transcode Transcode, PipelineOptions Options) Read(string text)
    {
        var options = new FilterOptions();
        var command = new Command("adadeband");
        foreach (Option option in options.All) command.Add(option);
        var line = new CommandLine(text.Split(' ', StringSplitOptions.RemoveEmptyEntries), command.Options);
        return (Transcode.Read(line, null), options.Read(command.ParseOrThrow(line.OwnOptions, "the help")));
    }
}
