using System.Runtime.InteropServices;
using AdaDeband.Testing;

namespace AdaDeband.Cli.Tests.Windows;

/// <summary>Runs the packed command on Windows. Its folder also holds film.webm: 20 frames of 322x182, with sound.</summary>
public abstract partial class WindowsTest : CommandTest
{
    /// <summary>Arguments for an output that holds the filter's own samples.</summary>
    protected const string Lossless = "-c:v libx264 -preset ultrafast -qp 0";

    static WindowsTest() => Environment.SetEnvironmentVariable(
        "PATH", $"{Kit("command")};{Kit("ffmpeg")};{Environment.GetEnvironmentVariable("PATH")}");

    protected WindowsTest()
    {
        Assert.SkipUnless(OperatingSystem.IsWindows(), "scripts/test-windows runs it.");
        Folder.Write("film.webm", Media("film.webm"));

        // Wine starts its desktop on first use. Started by a child, it would hold that child's pipes open.
        _ = GetDesktopWindow();
    }

    /// <summary>A path among what scripts/test-windows has prepared.</summary>
    protected static string Kit(string name) => Path.GetFullPath(Path.Join(Checkout.Root, "artifacts", "windows", name));

    protected static byte[] Media(string name) => File.ReadAllBytes(Kit($"media/{name}"));

    /// <summary>What a line of jobs.txt gave on Linux.</summary>
    protected static byte[] OnLinux(string job) => Media($"{job}.linux");

    /// <summary>Runs a line as if it were typed into cmd.</summary>
    protected ProcessResult Cmd(string line)
    {
        using var child = new ChildProcess(new("cmd", $"/d /s /c \"{line}\"") { WorkingDirectory = Folder.Root }, Variables);
        return child.Finish();
    }

    /// <summary>The samples of a file in the folder, as ffmpeg decodes them.</summary>
    protected byte[] Decode(string name) =>
        RealFFmpeg.Run("-i", $"file:{Folder[name]}", "-fps_mode", "passthrough", "-c:v", "rawvideo", "-f", "image2pipe", "-");

    /// <summary>Makes a folder in the scratch folder, with copies of in.y4m.</summary>
    protected void WriteClips(string folder, params string[] names)
    {
        Directory.CreateDirectory(Folder[folder]);
        foreach (string name in names) Folder.Write(Path.Join(folder, name), Clip.ToBytes());
    }

    /// <summary>Copies a folder of the kit into the scratch folder, and returns the copy's path.</summary>
    protected string Copy(string from, string to)
    {
        Directory.CreateDirectory(Folder[to]);
        foreach (string file in Directory.GetFiles(Kit(from))) File.Copy(file, Path.Join(Folder[to], Path.GetFileName(file)));
        return Folder[to];
    }

    protected string[] NamesIn(string folder) =>
        [.. new DirectoryInfo(Folder[folder]).GetFileSystemInfos().Select(entry => entry.Name).Order(StringComparer.Ordinal)];

    [LibraryImport("user32")]
    private static partial nint GetDesktopWindow();
}
