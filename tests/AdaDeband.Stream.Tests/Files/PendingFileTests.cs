using System.Runtime.Versioning;
using AdaDeband.Testing;

namespace AdaDeband.Streaming.Tests;

[UnsupportedOSPlatform("windows")]
public sealed class PendingFileTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(true, "new")]
    [InlineData(false, "old")]
    public void The_earlier_file_is_replaced_only_by_a_commit(bool commits, string expected)
    {
        string path = _folder.Write("out", "old"u8);

        Replace(path, commits);

        Assert.Equal(expected, File.ReadAllText(path));
        Assert.Equal(["out"], _folder.Names);
    }

    [Fact]
    public void A_link_stays_a_link_and_its_target_keeps_its_permissions()
    {
        const UnixFileMode Mode = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.GroupWrite;
        File.SetUnixFileMode(_folder.Write("target", "old"u8), Mode);
        File.CreateSymbolicLink(_folder["link"], "target");

        Replace(_folder["link"], commits: true);

        Assert.Equal("target", new FileInfo(_folder["link"]).LinkTarget);
        Assert.Equal(("new", Mode), (File.ReadAllText(_folder["target"]), File.GetUnixFileMode(_folder["target"])));
    }

    [Fact]
    public void The_longest_name_can_be_written()
    {
        string name = new('語', 85);

        Replace(_folder[name], commits: true);

        Assert.Equal([name], _folder.Names);
    }

    [Fact]
    public void Pipes_and_devices_are_written_directly()
    {
        ChildProcess.Run("mkfifo", _folder["pipe"]).Expect();
        foreach (string path in new[] { _folder["pipe"], "/dev/null", "/dev/stdout" })
        {
            using var file = new PendingFile(path);
            Assert.Equal((true, path), (file.IsDirect, file.WritePath));
        }
    }

    [Theory]
    [InlineData("", "is a folder")]
    [InlineData("missing/out", "folder does not exist")]
    public void A_place_that_cannot_be_written_is_named(string name, string cause) =>
        Assert.Contains(cause, Assert.Throws<MediaException>(() => new PendingFile(_folder[name])).Message);

    private static void Replace(string path, bool commits)
    {
        using var file = new PendingFile(path);
        File.WriteAllText(file.WritePath, "new");
        if (commits) file.Commit();
    }
}
