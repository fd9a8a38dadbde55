using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace AdaDeband.FFmpeg;

/// <summary>A set of FFmpeg's shared libraries that is loaded and that a table describes.</summary>
internal sealed unsafe class Installation : IFunctionResolver, ILoadedLibraries
{
    public const string FolderVariable = "ADADEBAND_FFMPEG";

    /// <summary>Each comes after those that it needs, so that a private folder's libraries find each other.</summary>
    public static readonly string[] Libraries = ["avutil", "swresample", "swscale", "avcodec", "avformat"];

    private static readonly Lazy<Installation> Loaded = new(() =>
    {
        Installation found = Find([.. Layout.Embedded], Variables.Unquoted(Environment.GetEnvironmentVariable(FolderVariable)));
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
        if (!Environment.Is64BitProcess)
            throw new MediaException($"FFmpeg's libraries need a 64-bit process. {LoadFailure.PipeRemedy}");
        string[] folders = [.. LibraryPlaces.Folders(chosenFolder)];
        foreach (string folder in folders)
        {
            foreach (Layout layout in layouts)
            {
                var candidate = new Installation(layout, folder);
                if (Libraries.All(candidate.TryLoad)) return candidate;
            }
        }

        throw new MediaException(LoadFailure.Explain(layouts, folders, chosenFolder));
    }

    [ModuleInitializer]
    [SuppressMessage("Usage", "CA2255", Justification = "It loads nothing, and must precede this assembly's static fields.")]
    public static void ServeLayouts() => Layout.FindLibraries = () => Current;

    public nint Function(string library, string name) => NativeLibrary.GetExport(_handles[library], name);

    public T GetFunctionDelegate<T>(string libraryName, string functionName, bool throwOnError = true) =>
        Marshal.GetDelegateForFunctionPointer<T>(Function(libraryName, functionName));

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
