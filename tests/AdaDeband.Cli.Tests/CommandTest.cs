using System.Runtime.InteropServices;
using AdaDeband.Testing;

namespace AdaDeband.Cli.Tests;

/// <summary>Runs the real command in a scratch folder, which starts with in.y4m: ten frames of 96x64.</summary>
public abstract class CommandTest : IDisposable
{
    protected const int FrameSize = 96 * 64 * 3 / 2;

    // CI names the published command, which is the one that ships, and starts faster.
    private static readonly string Program =
        Environment.GetEnvironmentVariable("TESTED_COMMAND") ?? Path.Join(AppContext.BaseDirectory, "AdaDeband.Cli");

    protected CommandTest() => Folder.Write("in.y4m", Clip.ToBytes());

    protected static Y4mClip Clip { get; } = Y4mClip.Banded(10);

    protected ScratchFolder Folder { get; } = new();

    protected Dictionary<string, string> Variables { get; } = new()
    {
        ["DOTNET_ROOT"] = Path.GetFullPath(Path.Join(RuntimeEnvironment.GetRuntimeDirectory(), "..", "..", "..")),
        ["ADADEBAND"] = Program,
    };

    public void Dispose()
    {
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <summary>The numbers that <see cref="Y4mClip.Banded"/> put into the frames' chroma.</summary>
    protected static int[] NumbersOf(byte[] y4m) => [.. Y4mClip.Parse(y4m, FrameSize).Frames.Select(frame => (int)frame[^1])];

    /// <summary>Checks for the exit code and one line that names the cause.</summary>
    protected static void AssertRefused(ProcessResult result, int exitCode, string cause)
    {
        string line = Assert.Single(result.Expect(exitCode).ErrorLines);
        Assert.StartsWith("adadeband: error: ", line);
        Assert.Contains(cause, line);
    }

    /// <summary>The folder of programs that scripts/test installs from conda-forge.</summary>
    protected static string InstalledOrSkip(string name)
    {
        string folder = Path.Join(Checkout.Root, "artifacts", name, "bin");
        Assert.SkipUnless(Directory.Exists(folder), $"{name} is not installed; scripts/test does that with micromamba.");
        return folder;
    }

    protected ChildProcess Start(params IEnumerable<string> arguments) => new(Program, arguments, Folder.Root, Variables);

    /// <summary>Runs with the words of <paramref name="line"/> as the arguments.</summary>
    protected ProcessResult Run(string line, byte[]? input = null) =>
        Run(line.Split(' ', StringSplitOptions.RemoveEmptyEntries), input);

    protected ProcessResult Run(IEnumerable<string> arguments, byte[]? input = null)
    {
        using ChildProcess child = Start(arguments);
        return child.Finish(input);
    }

    /// <summary>Runs a line of bash, in which adadeband is the command.</summary>
    protected ProcessResult Shell(string script)
    {
        using ChildProcess child = StartShell(script);
        return child.Finish();
    }

    protected ChildProcess StartShell(string script) =>
        new("bash", ["-c", $"set -o pipefail; adadeband() {{ \"$ADADEBAND\" \"$@\"; }}; {script}"], Folder.Root, Variables);

    /// <summary>Writes a second of H.264 with AAC sound.</summary>
    protected string WriteMovie(string name = "in.mkv")
    {
        RealFFmpeg.Run(
            "-f", "lavfi", "-i", "gradients=s=96x64:r=25:d=1:seed=1", "-f", "lavfi", "-i", "sine=d=1", "-pix_fmt", "yuv420p",
            "-c:v", "libx264", "-preset", "ultrafast", "-c:a", "aac", $"file:{Folder[name]}");
        return name;
    }

    /// <summary>A field of each stream of a file in the folder.</summary>
    protected string[] Probe(string name, string field) =>
    [
        .. RealFFmpeg.Probe(Folder[name], "-count_packets", "-show_streams").GetProperty("streams").EnumerateArray()
            .Select(stream => stream.TryGetProperty(field, out var value) ? value.ToString() : ""),
    ];
}
