using System.Runtime.Versioning;

namespace AdaDeband.Cli;

/// <summary><c>--link</c>: an ffmpeg and an ffprobe, for programs that take a path to them or search the PATH.</summary>
[SupportedOSPlatform("linux")]
internal static class LinkFolder
{
    private const string Start = "#!/bin/sh\n# Written by adadeband ffmpeg --link.\n";
    private const int LongestScript = 1 << 16;

    public static bool IsLink(string path)
    {
        try
        {
            return FileStatus.Of(path) is { IsRegular: true } && RawText.From(Disk.ReadStart(path, Start.Length)) == Start;
        }
        catch (Exception error) when (FileFailure.Is(error))
        {
            return false;
        }
    }

    /// <summary>The program that a link to ffmpeg runs, or null if it is no such link.</summary>
    public static string? ProgramOf(string link) =>
        ShellWords.Split(RawText.From(Disk.ReadStart(link, LongestScript))) is [.., "--ffmpeg", var program, "--", _]
            ? program
            : null;

    /// <summary>Both name their real program in full, so that neither can find itself.</summary>
    public static void Write(string folder, FFmpegProgram ffmpeg, IEnumerable<string> options, Terminal terminal)
    {
        string[] paths = [Path.Join(folder, "ffmpeg"), Path.Join(folder, "ffprobe")];
        if (paths.FirstOrDefault(path => Disk.Exists(path) && !IsLink(path)) is { } taken)
            throw new MediaException($"'{taken}' is there already, and is not one of ours; give --link a folder of its own.");

        // A service has no profile to tell it where .NET is.
        string runtime = Linux.Variable("DOTNET_ROOT") is [_, ..] root
            ? $"[ -n \"$DOTNET_ROOT\" ] || export DOTNET_ROOT={ShellWords.Quote(root)}\n"
            : "";
        Directory.CreateDirectory(folder);
        WriteScript(paths[0], runtime, [.. OwnCommand(), "ffmpeg", .. options, "--ffmpeg", ffmpeg.Location, "--"]);
        string beside = Path.Join(Path.GetDirectoryName(ffmpeg.Location), "ffprobe");
        string? probe = FFmpegProgram.FirstReal([beside, .. FFmpegProgram.OnPath("ffprobe")]);
        if (probe is not null) WriteScript(paths[1], "", [probe]);
        else terminal.Warn("No ffprobe is beside ffmpeg or on the PATH, so it has no link.");
        terminal.Info($"'{Disk.FullPath(paths[0])}' now runs '{ffmpeg.Location}' with the filter inside.");
    }

    /// <summary>The name that adadeband was called by is taken if it can be, since that outlasts an upgrade.</summary>
    public static string[] OwnCommand()
    {
        string real = Environment.ProcessPath!, called = RawText.From(File.ReadAllBytes("/proc/self/cmdline")).Split('\0')[0];
        if (Path.GetFileName(real) == "dotnet") return [real, Environment.GetCommandLineArgs()[0]];
        IEnumerable<string> candidates = called.Contains('/') ? [called] : FFmpegProgram.OnPath(called);
        return [Disk.FullPath(candidates.FirstOrDefault(path => FileStatus.AreOneFile(path, real)) ?? real)];
    }

    // A server may be running the old one just now.
    private static void WriteScript(string path, string preamble, string[] command)
    {
        const UnixFileMode RunByAll = (UnixFileMode)0b111_101_101;
        string line = string.Join(' ', command.Select(ShellWords.Quote));
        byte[] script = RawText.Terminated($"{Start}{preamble}exec {line} \"$@\"\n");
        string pending = $"{path}.{Path.GetRandomFileName()}";
        try
        {
            Disk.CreateNew(pending, RunByAll);
            using (var file = Disk.Open(pending, FileAccess.Write)) RandomAccess.Write(file, script.AsSpan(..^1), 0);
            Disk.Move(pending, path);
        }
        catch (Exception error) when (FileFailure.Is(error))
        {
            Disk.TryDelete(pending);
            throw new MediaException($"Cannot write '{path}': {error.Message}.");
        }
    }
}
