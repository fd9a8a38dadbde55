using AdaDeband.Testing;

namespace AdaDeband.Cli.Tests;

public sealed class FileSafetyTests : CommandTest
{
    [Theory]
    [InlineData("in.y4m out.y4m")]
    [InlineData("-n in.y4m out.y4m")]
    public void An_existing_file_is_kept_without_the_yes_flag(string line)
    {
        Folder.Write("out.y4m", "old"u8);

        AssertRefused(Run(line, "y\n"u8.ToArray()), 1, "give -y");

        Assert.Equal("old", File.ReadAllText(Folder["out.y4m"]));
    }

    [Theory]
    [InlineData("y", 0, "YUV")]
    [InlineData("", 1, "old")]
    public void At_a_terminal_it_asks(string answer, int exitCode, string start)
    {
        Folder.Write("out.y4m", "old"u8);

        ProcessResult result = Shell($"echo {answer} | script -qec '\"$ADADEBAND\" in.y4m out.y4m' /dev/null").Expect(exitCode);

        Assert.Contains("Overwrite it? [y/N]", result.Text);
        Assert.StartsWith(start, File.ReadAllText(Folder["out.y4m"]));
    }

    [Theory]
    [InlineData("adadeband -y in.y4m ./in.y4m")]
    [InlineData("ln -s in.y4m link.y4m; adadeband -y in.y4m link.y4m")]
    [InlineData("ln in.y4m link.y4m; adadeband -y link.y4m in.y4m")]
    [InlineData("adadeband -y - in.y4m < in.y4m")]
    [InlineData("adadeband in.y4m - >> in.y4m")]
    [InlineData("adadeband -progress in.y4m in.y4m out.y4m")]
    public void The_input_is_never_overwritten(string script)
    {
        AssertRefused(Shell(script), 2, "same file as the input");

        Assert.Equal(Clip.ToBytes(), File.ReadAllBytes(Folder["in.y4m"]));
    }

    [Theory]
    [InlineData("f%d.png", "f%d.png")]
    [InlineData("f%d.png -frames:v 1", "-start_number 9 f%d.png")]
    [InlineData("f%d.png -frames:v 1", "f3.png")]
    [InlineData("f*.png", "f%d.png", "-pattern_type glob")]
    [InlineData("list.m3u8", "list0.ts")]
    [InlineData("list.m3u8", "-hls_segment_filename list%d.ts other.m3u8")]
    [InlineData("concat.txt", "list0.ts", "-f concat")]
    public void No_file_that_the_input_is_made_of_is_overwritten(string input, string output, string before = "")
    {
        Shell("ffmpeg -v error -i in.y4m f%d.png list.m3u8; echo \"file 'list0.ts'\" > concat.txt").Expect();
        string earlier = Shell("md5sum *").Text;

        AssertRefused(Run($"-y -v error {before} -i {input} {output}"), 2, "same file as the input");
        Assert.Equal(earlier, Shell("md5sum *").Text);
    }

    [Theory]
    [InlineData("f%d.png", "f4.png")]
    [InlineData("list.m3u8", "list0.ts")]
    [InlineData("-hls_segment_type fmp4 list.m3u8", "init.mp4")]
    [InlineData("-f segment -c:v libx264 -segment_list list.txt piece%02d.ts", "list.txt")]
    [InlineData("list.mpd", "chunk-stream0-00001.m4s")]
    [InlineData("-progress notes.txt out.mkv", "notes.txt")]
    public void Every_file_of_a_run_needs_the_yes_flag_to_replace_another(string output, string existing)
    {
        Folder.Write(existing, "old"u8);

        AssertRefused(Run($"-i in.y4m {output}"), 1, $"'{existing}' already exists");
        Assert.Equal(["in.y4m"], Folder.Names.Except([existing]));
        Assert.Equal("old", File.ReadAllText(Folder[existing]));
        Run($"-y -i in.y4m {output}").Expect();
        Assert.NotEqual("old", File.ReadAllText(Folder[existing]));
    }

    [Fact]
    public void Redirections_keep_their_offsets()
    {
        Shell("(printf old; adadeband in.y4m -; adadeband in.y4m /dev/stdout; printf end) > both").Expect();
        Run("in.y4m one.y4m").Expect();

        byte[] one = File.ReadAllBytes(Folder["one.y4m"]);
        Assert.Equal([.. "old"u8, .. one, .. one, .. "end"u8], File.ReadAllBytes(Folder["both"]));
    }

    [Fact]
    public void Named_pipes_are_read_and_written_directly()
    {
        ProcessResult result = Shell("mkfifo a b.y4m; cat in.y4m > a & cat b.y4m & adadeband a b.y4m && wait && test -p b.y4m");

        Assert.Equal(Enumerable.Range(0, 10), NumbersOf(result.Expect().Output));
    }

    [Theory]
    [InlineData("KILL", 137, "out.y4m")]
    [InlineData("TERM", 143, "out.y4m")]
    [InlineData("HUP", 129, "out.mkv")]
    public void A_signal_during_a_blocked_read_leaves_the_earlier_file_whole(string signal, int exitCode, string name)
    {
        Folder.Write(name, "old"u8);
        using ChildProcess child = Start("-y", "-progress", "pipe:2", "-", name);
        child.Input.Write(Clip.ToBytes());
        child.Input.Flush();
        Patience.Until(() => child.Error.Contains("progress=continue", StringComparison.Ordinal));

        child.Signal(signal);

        Assert.Equal(exitCode, child.WaitForExit());
        Assert.Equal("old", File.ReadAllText(Folder[name]));
        if (signal != "KILL") Assert.Equal(["in.y4m", name], Folder.Names);
    }

    [Fact]
    public void A_signal_ends_a_write_that_is_blocked()
    {
        Folder.Write("large.y4m", Y4mClip.Banded(2, 1920, 1080).ToBytes());
        using ChildProcess child = Start("large.y4m", "-");
        child.Output.ReadExactly(new byte[1000]);

        child.Signal("TERM");

        Assert.Equal(143, child.WaitForExit());
        Assert.Contains("Interrupted", child.Error);
    }
}
