using System.Runtime.InteropServices;
using System.Runtime.Versioning;
using AdaDeband.FFmpeg;

namespace AdaDeband.Cli;

/// <summary>The user's ffmpeg program, once it is sure that it will take the filter in.</summary>
[SupportedOSPlatform("linux")]
internal sealed class FFmpegProgram
{
    private const string Variable = Installation.FolderVariable, CodecLibrary = "libavcodec.so.";

    // With its libraries apart, ffmpeg has under 1 MB of code and text. Any symbols for debugging come after those.
    private const int LargestProgramInBytes = 4 << 20;

    private static readonly string NativeFolder = Path.Join(AppContext.BaseDirectory, "native");
    private static readonly string Preload = Path.Join(NativeFolder, "libadadeband-ffmpeg.so");

    private FFmpegProgram(string location) => Location = location;

    public string Location { get; }

    /// <param name="named">The program or its folder; otherwise that in the variable, and then the one on the PATH.</param>
    /// <param name="terminal">Takes a warning.</param>
    /// <exception cref="MediaException">There is none, or it would run without the filter.</exception>
    public static FFmpegProgram Find(string? named, Terminal? terminal = null)
    {
        string path = (named is null ? FromVariable(terminal) : Named(named)) ?? FirstReal(OnPath("ffmpeg"))
            ?? throw new MediaException($"No ffmpeg is on the PATH; run apt-get install ffmpeg, or name one in {Variable}.");
        if (Obstacle(path) is { } obstacle)
        {
            throw new MediaException(
                $"'{path}' {obstacle}. Name an ffmpeg with shared libraries in {Variable}, such as a distribution's; " +
                $"or, if it has libplacebo, {ShaderCommand.InFFmpeg}; or use a pipe: {InsideFFmpegCommand.Pipe}");
        }

        return new(path);
    }

    /// <summary>The places that a shell would try.</summary>
    public static IEnumerable<string> OnPath(string name) =>
        (Linux.Variable("PATH") ?? "/usr/local/bin:/usr/bin:/bin").Split(':').Select(folder => Path.Join(folder, name));

    /// <summary>The first that can be run and is not one of our own links.</summary>
    public static string? FirstReal(IEnumerable<string> paths) =>
        paths.FirstOrDefault(path => Linux.MayRun(path) && !LinkFolder.IsLink(path)) is { } found ? Disk.FullPath(found) : null;

    /// <summary>Turns this process into the program, with the filter inside.</summary>
    public void Become(InsideFFmpegOrder order, IEnumerable<string> arguments)
    {
        // LD_PRELOAD cannot hold a name with a space or a colon. native/preload.c undoes all this.
        int descriptor = Linux.OpenForSuccessor(Preload);
        string? others = Linux.Variable("LD_PRELOAD");
        List<string> environment = Linux.Environment();
        environment.RemoveAll(entry => entry.StartsWith("LD_PRELOAD=", StringComparison.Ordinal)
            || entry.StartsWith("ADADEBAND_PRELOAD_", StringComparison.Ordinal));
        environment.AddRange(
            $"LD_PRELOAD={others} /proc/self/fd/{descriptor}", $"ADADEBAND_PRELOAD_DESCRIPTOR={descriptor}",
            $"ADADEBAND_PRELOAD_FOLDER={NativeFolder}", $"ADADEBAND_PRELOAD_ORDER={order}");
        if (others is not null) environment.Add($"ADADEBAND_PRELOAD_OTHERS={others}");
        Linux.Become(Location, [Location, .. arguments], environment);
    }

    private static string? FromVariable(Terminal? terminal)
    {
        if (Linux.Variable(Variable) is not [_, ..] named) return null;

        // For the command itself, the variable may name a folder of libraries alone.
        bool hasLibraries = Directory.Exists(named) && LibraryPlaces.Folders(named).Any(
            folder => Directory.Exists(folder) && Directory.EnumerateFiles(folder, $"{CodecLibrary}*").Any());
        if (!hasLibraries || Within(named) is not null) return Named(named);
        terminal?.Warn($"{Variable} names a folder without the ffmpeg program, so that on the PATH runs; see --ffmpeg.");
        return null;
    }

    /// <summary>The program that a user named. One of our links stands for the program that it runs.</summary>
    private static string Named(string named)
    {
        const string Advice = $"give --ffmpeg or {Variable} the ffmpeg program, or its folder";
        if (!Disk.Exists(named)) throw new MediaException($"There is no '{named}'; {Advice}.");
        string path = Within(named) ?? throw new MediaException($"There is no ffmpeg in '{named}'; {Advice}.");
        if (LinkFolder.IsLink(path))
        {
            path = LinkFolder.ProgramOf(path) is { } real && Disk.IsFile(real)
                ? real
                : throw new MediaException($"'{path}' is a link of ours that leads to no ffmpeg; {Advice}.");
        }

        return Linux.MayRun(path) ? Disk.FullPath(path) : throw new MediaException($"'{path}' may not be run; check its mode.");
    }

    private static string? Within(string place) =>
        Array.Find([place, Path.Join(place, "ffmpeg"), Path.Join(place, "bin", "ffmpeg")], Disk.IsFile);

    // Other programs on libavcodec, such as HandBrake, call encoders of their own. ffmpeg prints these words as a job starts.
    private static bool IsFFmpeg(string path) =>
        Disk.ReadStart(path, LargestProgramInBytes).AsSpan().IndexOf("Press [q] to stop"u8) >= 0;

    // In each of these cases the program would run without the filter, and not say so.
    private static string? Obstacle(string path)
    {
        if (!NativeLibrary.TryLoad(Preload, out _))
        {
            throw new MediaException(
                $"'{Preload}' is missing or cannot be loaded here; install adadeband with scripts/install on this machine, " +
                $"or use a pipe: {InsideFFmpegCommand.Pipe}");
        }

        if (ElfProgram.Read(path) is not { } program) return "is a script or no 64-bit program, so it cannot take the filter in";
        if (program.Libraries.FirstOrDefault(name => name.StartsWith(CodecLibrary, StringComparison.Ordinal)) is not { } codecs)
            return "is linked statically or only starts ffmpeg, so it cannot take the filter in";
        if (!Layout.Embedded.Any(layout => $"{CodecLibrary}{layout.VersionOf("avcodec").Major}" == codecs))
            return $"uses {codecs}, a version that this adadeband does not know";
        if (program.Machine != ElfProgram.Read(Preload)!.Machine || program.Loader?.Contains("ld-musl") != false)
            return "is built for another processor or C library than adadeband is";
        if (!IsFFmpeg(path)) return "is not the ffmpeg program, so its frames would not pass the filter";
        using var file = Disk.Open(path);
        return (File.GetUnixFileMode(file) & (UnixFileMode.SetUser | UnixFileMode.SetGroup)) != 0 || Linux.HasCapabilities(path)
            ? "runs with privileges of its own, so Linux keeps the filter out of it"
            : null;
    }
}
