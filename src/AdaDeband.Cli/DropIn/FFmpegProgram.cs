using System.Runtime.InteropServices;
using System.Runtime.Versioning;
using AdaDeband.FFmpeg;

namespace AdaDeband.Cli;

/// <summary>The user's ffmpeg program, once it is sure that it will take the filter in.</summary>
[SupportedOSPlatform("linux")]
internal sealed class FFmpegProgram
{
    private const string Variable = Installation.FolderVariable, CodecLibrary = "libavcodec.so.";

    private static readonly string NativeFolder = Path.Join(AppContext.BaseDirectory, "native");
    private static readonly string Preload = Path.Join(NativeFolder, "libadadeband-ffmpeg.so");

    private FFmpegProgram(string location) => Location = location;

    public string Location { get; }

    /// <param name="named">The program or its folder; otherwise that in the variable, and then the one on the PATH.</param>
    /// <exception cref="MediaException">There is none, or it would run without the filter.</exception>
    public static FFmpegProgram Find(string? named)
    {
        named ??= Linux.Variable(Variable);
        if (named is [_, ..] && !Disk.Exists(named))
            throw new MediaException($"There is no '{named}'; give --ffmpeg or {Variable} the ffmpeg program, or its folder.");
        string[] chosen = named is not [_, ..] ? [] : [named, Path.Join(named, "ffmpeg"), Path.Join(named, "bin", "ffmpeg")];
        if (Disk.IsFile(named) && !Linux.MayRun(named!)) throw new MediaException($"'{named}' may not be run; check its mode.");
        string path = FirstReal([.. chosen, .. OnPath("ffmpeg")])
            ?? throw new MediaException($"No ffmpeg is on the PATH; run apt-get install ffmpeg, or name one in {Variable}.");
        if (Obstacle(path) is { } obstacle)
        {
            throw new MediaException(
                $"'{path}' {obstacle}. Name an ffmpeg with shared libraries in {Variable}, such as a distribution's; " +
                $"or use a pipe: {DropInCommand.Pipe}");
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
    public void Become(PreloadOrder order, IEnumerable<string> arguments)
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

    // In each of these cases the loader would leave the library out, and go on.
    private static string? Obstacle(string path)
    {
        if (!NativeLibrary.TryLoad(Preload, out _))
        {
            throw new MediaException(
                $"'{Preload}' is missing or cannot be loaded here; install adadeband with scripts/install on this machine, " +
                $"or use a pipe: {DropInCommand.Pipe}");
        }

        if (ElfProgram.Read(path) is not { } program) return "is a script or no 64-bit program, so it cannot take the filter in";
        if (program.Libraries.FirstOrDefault(name => name.StartsWith(CodecLibrary, StringComparison.Ordinal)) is not { } codecs)
            return "is linked statically or only starts ffmpeg, so it cannot take the filter in";
        if (!Layout.Embedded.Any(layout => $"{CodecLibrary}{layout.VersionOf("avcodec").Major}" == codecs))
            return $"uses {codecs}, a version that this adadeband does not know";
        if (program.Machine != ElfProgram.Read(Preload)!.Machine || program.Loader?.Contains("ld-musl") != false)
            return "is built for another processor or C library than adadeband is";
        using var file = Disk.Open(path);
        return (File.GetUnixFileMode(file) & (UnixFileMode.SetUser | UnixFileMode.SetGroup)) != 0 || Linux.HasCapabilities(path)
            ? "runs with privileges of its own, so Linux keeps the filter out of it"
            : null;
    }
}
