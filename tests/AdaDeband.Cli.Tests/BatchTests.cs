using AdaDeband.Testing;

namespace AdaDeband.Cli.Tests;

public sealed class BatchTests : CommandTest
{
    public BatchTests()
    {
        Directory.CreateDirectory(Folder["in"]);
        WriteMovie("in/a.mkv");
        Folder.Write("in/c.y4m", Clip.ToBytes());
        RealFFmpeg.Run("-i", Folder["in.y4m"], "-frames:v", "1", "-update", "1", Folder["in/d 100%d.png"]);
    }

    [Theory]
    [InlineData(0, "")]
    [InlineData(3 * FrameSize, " b.damaged.y4m")]
    public void A_broken_file_stops_only_itself_and_is_the_one_that_is_done_again(int length, string salvage)
    {
        Folder.Write("in/b.y4m", Clip.ToBytes().AsSpan(..length));

        string[] log = Shell("adadeband --output-dir out/new in/*").Expect(1).ErrorLines;
        Assert.Equal($"a.mkv{salvage} c.y4m d 100%d.png", Written());
        Assert.StartsWith("adadeband: error: in/b.y4m: ", log[1]);
        Assert.Contains("3 files written to 'out/new', 1 failed", log[^1]);
        Assert.Equal(Run("in.y4m -").Output, File.ReadAllBytes(Folder["out/new/c.y4m"]));

        Folder.Write("in/b.y4m", Clip.ToBytes());
        Folder.Write("out/new/c.y4m", "done"u8);
        Assert.Contains("1 file written to 'out/new', 0 failed, 3 there already", Run("--output-dir out/new in").Expect().Error);
        Assert.Equal("done", File.ReadAllText(Folder["out/new/c.y4m"]));
        Assert.Contains("4 files written", Run("-y --output-dir out/new in").Expect().Error);
    }

    [Fact]
    public void Names_in_a_folder_and_of_the_new_folder_need_not_be_UTF_8()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Elsewhere names are Unicode.");
        Shell("""
            e=$'\xe9'; trap 'rm -r d$e o$e' EXIT; set -e
            mkdir -p d$e/folder; cp in.y4m d$e/caf$e.y4m
            adadeband --output-dir o$e/new/ d$e
            [[ $(echo o*/*/*) == o$e/new/caf$e.y4m ]]
            """).Expect();
    }

    [Theory]
    [InlineData("hls", "#EXT-X-ENDLIST", "")]
    [InlineData("dash", "\"static\"", "\"dynamic\"")]
    public void A_playlist_that_was_left_open_is_done_again(string format, string whenDone, string untilThen)
    {
        string line = $"--output-dir out -f {format} in/a.mkv", playlist = Folder["out/a.mkv"];
        Run(line).Expect();
        Assert.Contains("1 there already", Run(line).Expect().Error);

        File.WriteAllText(playlist, File.ReadAllText(playlist).Replace(whenDone, untilThen, StringComparison.Ordinal));
        Assert.Contains("already exists", Run($"-n {line}").Expect(1).Error);
        Assert.Contains("1 file written", Run($"-nostdin {line}").Expect().Error);
        Assert.Contains(whenDone, File.ReadAllText(playlist));
    }

    [Fact]
    public void A_folder_in_the_place_of_an_output_is_not_taken_for_it()
    {
        Directory.CreateDirectory(Folder["out/c.y4m"]);
        Assert.Contains("it is a folder", Run("--output-dir out in/c.y4m").Expect(1).Error);
    }

    [Theory]
    [InlineData("--output-dir out in/c.y4m ./in/c.y4m", "would both become 'out/c.y4m'; give each an --output-dir of its own")]
    [InlineData("-y --output-dir in in.y4m in/c.y4m", "is an input")]
    [InlineData("--output-dir out", "The usage is")]
    [InlineData("--output-dir out -", "must be files")]
    [InlineData("--output-dir in.y4m in", "is a file")]
    [InlineData("--output-dir out --live in.y4m", "cannot go with")]
    public void What_would_go_wrong_is_refused_before_anything_is_written(string line, string cause)
    {
        AssertRefused(Run(line), 2, cause);
        Assert.False(Path.Exists(Folder["out"]) || Path.Exists(Folder["in/in.y4m"]));
    }

    private string Written() =>
        string.Join(' ', Directory.GetFiles(Folder["out/new"]).Select(Path.GetFileName).Order(StringComparer.Ordinal));
}
