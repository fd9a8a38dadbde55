using System.IO.Pipes;
using System.Runtime.InteropServices;
using AdaDeband.Testing;

namespace AdaDeband.Cli.Tests.Windows;

public sealed partial class InputSafetyTests : WindowsTest
{
    private const string Refusal = "is the same file as the input";

    [Theory]
    [InlineData("IN.Y4M")]
    [InlineData("link.y4m")]
    [InlineData(@"\\?\HERE\in.y4m")]
    [InlineData(@"\\.\HERE\in.y4m")]
    [InlineData(@"\\?\HERE\link.y4m")]
    [InlineData("file:///HERE/in.y4m")]
    public void No_name_of_the_input_is_written(string name)
    {
        Link("link.y4m", "in.y4m");
        name = name.Replace("HERE", Folder.Root, StringComparison.Ordinal);

        AssertRefused(Run(["--live", "-y", "in.y4m", name]), 2, Refusal);
        AssertRefused(Run(["-y", name, "in.y4m"]), 2, Refusal);
        AssertRefused(Run(["-y", "-progress", name, "in.y4m", "out.y4m"]), 2, Refusal);
        Assert.Equal(Clip.ToBytes(), File.ReadAllBytes(Folder["in.y4m"]));
    }

    [Theory]
    [InlineData("adadeband --live -y - in.y4m <in.y4m")]
    [InlineData("adadeband in.y4m - >>in.y4m")]
    public void No_redirection_leads_into_the_input(string line)
    {
        AssertRefused(Cmd(line), 2, Refusal);
        Assert.Equal(Clip.ToBytes(), File.ReadAllBytes(Folder["in.y4m"]));
    }

    [Fact]
    public void A_link_is_known_beyond_260_characters()
    {
        string deep = Path.Join(new string('a', 150), new string('b', 150));
        WriteClips(deep, "in.y4m");
        Link(Path.Join(deep, "link.y4m"), Path.Join(deep, "in.y4m"));

        AssertRefused(Run($@"--live -y {deep}\in.y4m {deep}\link.y4m"), 2, Refusal);
    }

    [Fact]
    public void A_folder_of_outputs_may_hold_no_link_to_an_input()
    {
        WriteClips("out");
        Link(@"out\in.y4m", "in.y4m");

        AssertRefused(Run("-y --output-dir out in.y4m"), 2, "is an input");
    }

    [Fact]
    public void A_file_with_the_prefix_of_a_device_is_still_not_replaced_unasked()
    {
        Folder.Write("old.y4m", "old"u8);

        AssertRefused(Run(["in.y4m", $@"\\.\{Folder["old.y4m"]}"]), 1, "already exists");
    }

    [Fact]
    public async Task A_named_pipe_is_opened_only_once_and_NUL_is_no_file()
    {
        string name = $"adadeband-{Guid.NewGuid()}";
        using var pipe = new NamedPipeServerStream(name, PipeDirection.In);
        using var received = new MemoryStream();
        using ChildProcess child = Start("film.webm", $@"\\.\pipe\{name}");
        CancellationToken cancellation = TestContext.Current.CancellationToken;
        await pipe.WaitForConnectionAsync(cancellation).WaitAsync(Patience.Limit, cancellation);
        await pipe.CopyToAsync(received, cancellation);
        child.Finish().Expect();

        Assert.Equal(OnLinux("y4m"), received.ToArray());
        Run("in.y4m NUL").Expect();
    }

    [LibraryImport("kernel32", EntryPoint = "CreateHardLinkW", StringMarshalling = StringMarshalling.Utf16)]
    private static partial int CreateHardLink(string link, string target, nint security);

    private void Link(string link, string target) =>
        Assert.NotEqual(0, CreateHardLink($@"\\?\{Folder[link]}", $@"\\?\{Folder[target]}", 0));
}
