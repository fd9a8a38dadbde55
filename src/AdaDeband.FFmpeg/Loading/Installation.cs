using System.Runtime.InteropServices;

namespace AdaDeband.FFmpeg;

/// <summary>A set of FFmpeg's shared libraries that is loaded and that a table describes.</summary>
internal sealed unsafe class Installation : IFunctionResolver
{
    public const string FolderVariable = "ADADEBAND_FFMPEG";

    private const string PipeRemedy =
        "Any FFmpeg works through pipes: ffmpeg -i IN -f yuv4mpegpipe -strict -1 - | adadeband - - | ffmpeg -i - OUT";

    // Each comes after those that it needs, so that a private folder's libraries find each other.
    private static readonly string[] Libraries = ["avutil", "swresample", "swscale", "avcodec", "avformat"];

    private static readonly Lazy<Installation> Loaded = new(() =>
    {
        Installation found = Find([.. Layout.Embedded], Environment.GetEnvironmentVariable(FolderVariable));
        DynamicallyLoadedBindings.FunctionResolver = found;
        DynamicallyLoadedBindings.ThrowErrorIfFunctionNotFound = true;
        LibavLog.Install();
        return found;
    });

    private readonly Dictionary<string, nint> _handles = [];

    private Installation(Layout layout, string folder) => (Layout, Folder) = (layout, folder);

    /// <exception cref="MediaException">There is no FFmpeg that a table describes.</exception>
    public static Installation Current => Loaded.Value;

    public Layout Layout { get; }

    /// <summary>Where the libraries are, or empty where the system's loader found them.</summary>
    public string Folder { get; }

    /// <summary>Loads FFmpeg. Every way into this assembly calls this before it calls FFmpeg.</summary>
    /// <exception cref="MediaException">There is no FFmpeg that a table describes.</exception>
    public static void Require() => _ = Current;

    public static Installation Find(IReadOnlyList<Layout> layouts, string? chosenFolder)
    {
        if (!Environment.Is64BitProcess) throw new MediaException($"FFmpeg's libraries need a 64-bit process. {PipeRemedy}");
        string[] folders = [.. LibraryPlaces.Folders(chosenFolder)];
        foreach (string folder in folders)
        {
            foreach (Layout layout in layouts)
            {
                var candidate = new Installation(layout, folder);
                if (Libraries.All(candidate.TryLoad)) return candidate;
            }
        }

        if (folders.Select(FindAnyCodecLibrary).FirstOrDefault(found => found is not null) is { } unknown)
        {
            throw new MediaException(
                $"The FFmpeg of {unknown} is incomplete, or of a version that this build has no layout table for. " +
                $"{PipeRemedy}. To add a version, run native/probe on its headers and build again.");
        }

        throw new MediaException(string.IsNullOrEmpty(chosenFolder)
            ? $"FFmpeg's shared libraries were not found; install them ({LibraryPlaces.InstallCommand}), or set " +
              $"{FolderVariable} to their folder. {PipeRemedy}"
            : $"FFmpeg's shared libraries were not found in '{chosenFolder}'; set {FolderVariable} to the folder that " +
              $"holds libavcodec, or unset it. {PipeRemedy}");
    }

    /// <summary>The address of a function, for a call that FFmpeg.AutoGen cannot make.</summary>
    public static nint Export(string library, string function) => NativeLibrary.GetExport(Current._handles[library], function);

    public T GetFunctionDelegate<T>(string libraryName, string functionName, bool throwOnError = true) =>
        Marshal.GetDelegateForFunctionPointer<T>(NativeLibrary.GetExport(_handles[libraryName], functionName));

    private static string? FindAnyCodecLibrary(string folder) => Enumerable.Range(54, 30)
        .Select(major => Path.Join(folder, LibraryPlaces.FileName("avcodec", major)))
        .FirstOrDefault(path => folder.Length > 0 ? File.Exists(path) : NativeLibrary.TryLoad(path, out _));

    private bool TryLoad(string library)
    {
        Version probed = Layout.VersionOf(library);
        if (!NativeLibrary.TryLoad(Path.Join(Folder, LibraryPlaces.FileName(library, probed.Major)), out nint handle)
            || !NativeLibrary.TryGetExport(handle, $"{library}_version", out nint versionFunction))
        {
            return false;
        }

        _handles[library] = handle;
        return Layout.Describes(library, ((delegate* unmanaged<int>)versionFunction)());
    }
}

internal sealed partial class Layout
{
    /// <summary>The table of the FFmpeg in use, which is loaded if it was not yet.</summary>
    /// <exception cref="MediaException">There is no FFmpeg that a table describes.</exception>
    public static Layout Current => Installation.Current.Layout;

    /// <summary>The address of a function of the FFmpeg in use.</summary>
    public static nint Function(string library, string name) => Installation.Export(library, name);
}
