using System.Net;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using AdaDeband.Testing;

namespace AdaDeband.Cli.Tests.Windows;

public sealed class JobTests : WindowsTest
{
    public static TheoryData<string> Jobs =>
        [.. File.ReadLines(Path.Join(Checkout.Root, "tests", "windows", "jobs.txt")).Where(line => line is not ['#', ..])];

    [Theory]
    [MemberData(nameof(Jobs))]
    public void A_job_gives_what_it_gives_on_Linux(string job)
    {
        string[] words = job.Split(' ');
        using var child = new ChildProcess(Variables["ADADEBAND"], words[1..], Kit("media"));
        ProcessResult result = child.Finish().Expect();

        Assert.NotEmpty(result.Output);
        if (words[1] == "score") Assert.Equal(Encoding.UTF8.GetString(OnLinux(words[0])), result.Text.ReplaceLineEndings("\n"));
        else Assert.Equal(OnLinux(words[0]), result.Output);
    }

    [Fact]
    public void A_transcode_keeps_the_sound_and_has_the_frames_of_Linux()
    {
        Run($"film.webm {Lossless} out.mkv").Expect();

        Assert.Equal(OnLinux("frames"), Decode("out.mkv"));
        Assert.NotEqual(Media("film.yuv"), OnLinux("frames"));
        Assert.Equal(["h264", "opus"], Probe("out.mkv", "codec_name"));
        Assert.Equal(Probe("film.webm", "nb_read_packets"), Probe("out.mkv", "nb_read_packets"));
    }

    [Fact]
    public void Best_passes_over_an_encoder_of_8_bits()
    {
        Run("--best film.webm out.mp4").Expect();

        Assert.Equal(["yuv420p10le", ""], Probe("out.mp4", "pix_fmt"));
        Assert.Equal(2 * Media("film.yuv").Length, Decode("out.mp4").Length);
    }

    [Fact]
    public void Parts_are_joined_by_a_pattern()
    {
        foreach (int part in (int[])[1, 2]) Run($"--segment {part}/2 film.webm {Lossless} part-{part}.mkv").Expect();
        Cmd("adadeband join whole.mkv part-*.mkv").Expect();

        Assert.Equal(OnLinux("frames"), Decode("whole.mkv"));
        Assert.Equal(Probe("film.webm", "nb_read_packets"), Probe("whole.mkv", "nb_read_packets"));
    }

    [Fact]
    public void Pipes_and_redirections_carry_every_byte()
    {
        Cmd("adadeband --method none -f matroska -i - - <film.webm | adadeband - -f rawvideo - >out.yuv").Expect();

        Assert.Equal(OnLinux("frames"), File.ReadAllBytes(Folder["out.yuv"]));
        Assert.Equal(OnLinux("y4m"), Run("- -", Media("film.webm")).Expect().Output);
    }

    [Fact]
    public void A_pipe_that_its_reader_has_closed_is_an_error()
    {
        using ChildProcess child = Start("-an", "film.webm", "-");
        child.Output.Dispose();

        Assert.Equal(1, child.WaitForExit());
        Assert.Contains("broken pipe", child.Error);
    }

    [Fact]
    public void Score_writes_its_page()
    {
        Run("score film.webm --html score.html").Expect();

        Assert.Contains("CAMBI", File.ReadAllText(Folder["score.html"]));
    }

    [Theory]
    [InlineData("my film's 空 & (1)")]
    [InlineData("$(mkdir ran) `n %OS% ^ “100%”")]
    public void The_command_of_a_preview_runs_in_cmd(string name)
    {
        File.Move(Folder["film.webm"], Folder[$"{name}.webm"]);
        Run(["preview", $"{name}.webm", "page.html"]).Expect();
        Match commands = Regex.Match(File.ReadAllText(Folder["page.html"]), """data-commands="([^"]+)""");
        Cmd(JsonElement.Parse(WebUtility.HtmlDecode(commands.Groups[1].Value)).GetProperty("usual").GetString()!).Expect();

        Assert.Equal(["h264", "opus"], Probe($"{name}-debanded.mkv", "codec_name"));
    }

    [Theory]
    [InlineData("film.webm -vf scale=160:-2 out.mp4")]
    [InlineData("film.webm -s 160x90 out.mp4")]
    public void What_is_not_offered_is_sent_to_a_pipe(string line)
    {
        ProcessResult result = Run(line);

        AssertRefused(result, 2, "adadeband -an IN - | ffmpeg -i -");
        Assert.DoesNotContain("adadeband ffmpeg", result.Error);
    }
}
