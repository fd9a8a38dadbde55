namespace AdaDeband.Cli.Tests.Windows;

public sealed class NameTests : WindowsTest
{
    public NameTests() => WriteClips("films", "a.y4m", "B.Y4M", "空 [1].y4m");

    [Theory]
    [InlineData(@"films\*.y4m", "B.Y4M/a.y4m/空 [1].y4m")]
    [InlineData("films/?.y4m in.*", "B.Y4M/a.y4m/in.y4m")]
    [InlineData(@"f*\a.y4m", "a.y4m")]
    [InlineData(@"""\\?\%CD%\films\b*""", "B.Y4M")]
    [InlineData("films", "B.Y4M/a.y4m/空 [1].y4m")]
    public void A_pattern_or_a_folder_stands_for_its_files(string inputs, string written)
    {
        Cmd($"adadeband --output-dir out {inputs}").Expect();

        byte[] expected = Run("in.y4m -").Expect().Output;
        Assert.Equal(written.Split('/'), NamesIn("out"));
        Assert.All(Directory.GetFiles(Folder["out"]), file => Assert.Equal(expected, File.ReadAllBytes(file)));
    }

    [Fact]
    public void A_pattern_for_one_input_must_match_one()
    {
        Assert.Equal(Run("in.y4m -").Output, Run(@"films\a* -").Expect().Output);
        AssertRefused(Run(@"-y films\*.y4m out.y4m"), 2, "matches 3 files");
        AssertRefused(Run(@"--output-dir out films\*.mkv"), 1, @"No file matches 'films\*.mkv'");
        AssertRefused(Run("in.y4m *.y4m"), 1, "Windows allows none of");
    }

    [Theory]
    [InlineData(@"films\*")]
    [InlineData(@"films films\OUT\")]
    public void The_output_folder_and_hidden_files_are_no_inputs(string inputs)
    {
        WriteClips(@"films\out", "a.y4m");
        File.SetAttributes(Folder.Write(@"films\Thumbs.db", "no video"u8), FileAttributes.Hidden);
        string log = Run($@"--output-dir films\out {inputs}").Expect().Error;

        Assert.Contains(@"2 files written to 'films\out', 0 failed, 1 there already", log);
    }

    [Fact]
    public void A_file_URL_names_a_file()
    {
        string UrlOf(string name) => new Uri(Folder[name]).AbsoluteUri;
        Run([UrlOf(@"films\空 [1].y4m"), UrlOf("the result.y4m")]).Expect();

        Assert.Equal(Run("in.y4m -").Output, File.ReadAllBytes(Folder["the result.y4m"]));
    }

    [Fact]
    public void FFmpeg_opens_a_Japanese_name_and_the_log_has_it_in_UTF8()
    {
        File.Move(Folder["film.webm"], Folder["映画.webm"]);

        Assert.Contains("'夕焼け.mkv'", Run($"映画.webm {Lossless} 夕焼け.mkv").Expect().Error);
        Assert.Equal(OnLinux("frames"), Decode("夕焼け.mkv"));
    }

    [Fact]
    public void A_backslash_that_swallows_a_quote_is_explained() =>
        AssertRefused(Cmd(@"adadeband --output-dir ""films\"" in.y4m"), 2, "A backslash before the closing quote");

    [Fact]
    public void A_setting_may_keep_the_quotes_of_cmd()
    {
        Folder.Write("settings.json", """{ "method": "paper" }"""u8);
        byte[] expected = Run("--method paper --seed 3 in.y4m -").Expect().Output;
        Variables["ADADEBAND_SEED"] = "\"3\" ";

        Assert.Equal(expected, Run("--config settings.json in.y4m -").Expect().Output);
    }
}
