using AdaDeband.Testing;

namespace AdaDeband.Cli.Tests.Windows;

public sealed class LoadingTests : WindowsTest
{
    public LoadingTests() => Variables["PATH"] = Environment.SystemDirectory;

    [Theory]
    [InlineData("PATH", @"""C:\no;ne"";""HERE\my 道具\bin"";")]
    [InlineData("ADADEBAND_FFMPEG", @"""HERE\my 道具"" ")]
    [InlineData("ADADEBAND_FFMPEG", @"""HERE\my 道具\bin\ffmpeg.exe""")]
    public void A_variable_may_have_quotes(string name, string value)
    {
        Copy("ffmpeg", @"my 道具\bin");
        Variables[name] = value.Replace("HERE", Folder.Root, StringComparison.Ordinal);

        Assert.Equal(OnLinux("y4m"), Run("film.webm -").Expect().Output);
        Assert.Contains("道具", Run("doctor").Expect().Text);
    }

    [Fact]
    public void The_DLLs_may_lie_beside_the_program()
    {
        Copy("command", "program");
        using var child = new ChildProcess(
            Path.Join(Copy("ffmpeg", "program"), "adadeband.exe"), ["film.webm", "-"], Folder.Root, Variables);

        Assert.Equal(OnLinux("y4m"), child.Finish().Expect().Output);
    }

    [Fact]
    public void Without_them_the_message_names_the_file_the_build_and_the_places()
    {
        // Those in the current folder may be anybody's.
        Copy("ffmpeg", "");
        ProcessResult result = Run("film.webm out.mp4");

        string[] words = ["avcodec-63.dll", "'shared' build", $"beside the program in {Kit("command")}", "PATH"];
        Assert.All(words, word => AssertRefused(result, 1, word));
        Run("in.y4m out.y4m").Expect();
    }

    [Theory]
    [InlineData("libvpx-1.dll", "avcodec-61.dll needs libvpx-1.dll")]
    [InlineData("libgcc_s_seh-1.dll", "needs libgcc_s_seh-1.dll")]
    [InlineData("swscale-8.dll", "swscale-8.dll is missing")]
    public void A_missing_DLL_is_named(string dll, string cause)
    {
        File.Delete(Path.Join(Variables["PATH"] = Copy("ffmpeg", "bin"), dll));
        ProcessResult result = Run("film.webm out.mp4");

        AssertRefused(result, 1, cause);
        Assert.DoesNotContain("native/probe", result.Error);
    }

    [Fact]
    public void A_damaged_DLL_is_named()
    {
        File.WriteAllText(Path.Join(Variables["PATH"] = Copy("ffmpeg", "bin"), "avformat-61.dll"), "half a download");

        AssertRefused(Run("film.webm out.mp4"), 1, "avformat-61.dll, or a library that it needs, is damaged");
    }
}
