using System.Runtime.InteropServices;

namespace AdaDeband.FFmpeg;

/// <summary>Finds out why no FFmpeg could be loaded, and says what to do.</summary>
internal static class LoadFailure
{
    public const string PipeRemedy =
        "Any FFmpeg works through pipes: ffmpeg -i IN -f yuv4mpegpipe -strict -1 - | adadeband - - | ffmpeg -i - OUT";

    private const string Variable = Installation.FolderVariable;

    /// <param name="layouts">The versions that were looked for, newest first.</param>
    /// <param name="folders">Where they were looked for.</param>
    /// <param name="chosenFolder">What the user named, if anything.</param>
    public static string Explain(IReadOnlyList<Layout> layouts, string[] folders, string? chosenFolder)
    {
        foreach (string folder in folders)
        {
            int major = Enumerable.Range(54, 30).LastOrDefault(major => Exists(folder, "avcodec", major));
            if (major == 0) continue;
            Layout? layout = layouts.FirstOrDefault(layout => Exists(folder, "avcodec", layout.VersionOf("avcodec").Major));
            string codec = PathOf(folder, "avcodec", layout?.VersionOf("avcodec").Major ?? major);
            string? fault = layout is null ? null : Installation.Libraries
                .Select(library => FaultOf(folder, library, layout.VersionOf(library).Major))
                .FirstOrDefault(fault => fault is not null);
            return fault is not null
                ? $"The FFmpeg of {codec} cannot be loaded: {fault}; install all of it anew. {PipeRemedy}"
                : $"The FFmpeg of {codec} is of a version that this build has no layout table for; {Wanted(layouts)} would do. " +
                  $"{PipeRemedy}. To add a version, run native/probe on its headers and build again.";
        }

        string place = string.IsNullOrEmpty(chosenFolder) ? "" : $" in '{chosenFolder}'";
        string remedy = place == ""
            ? $"{LibraryPlaces.HowToInstall}, or set {Variable} to their folder"
            : $"set {Variable} to the folder that holds them, or unset it";
        return $"FFmpeg's shared libraries were not found{place} ({Wanted(layouts)}, and the rest); {remedy}. {PipeRemedy}";
    }

    private static string Wanted(IReadOnlyList<Layout> layouts) =>
        $"one of {LibraryPlaces.FileName("avcodec", layouts[^1].VersionOf("avcodec").Major)} to " +
        LibraryPlaces.FileName("avcodec", layouts[0].VersionOf("avcodec").Major);

    private static string PathOf(string folder, string library, int major) =>
        Path.Join(folder, LibraryPlaces.FileName(library, major));

    // Of the system's own places, only the loader knows what they hold.
    private static bool Exists(string folder, string library, int major) => folder == ""
        ? NativeLibrary.TryLoad(PathOf(folder, library, major), out _)
        : File.Exists(PathOf(folder, library, major));

    private static string? FaultOf(string folder, string library, int major)
    {
        string name = LibraryPlaces.FileName(library, major), path = PathOf(folder, library, major);
        if (!Exists(folder, library, major)) return $"{name} is missing";
        try
        {
            NativeLibrary.Load(path);
            return null;
        }
        catch (BadImageFormatException)
        {
            return $"{name}, or a library that it needs, is damaged or is for another processor";
        }
        catch (DllNotFoundException error)
        {
            // Elsewhere the message ends with the loader's own words, which name what is missing.
            return !OperatingSystem.IsWindows() ? error.Message.TrimEnd().Split('\n')[^1]
                : DllImports.FindMissing(path) is { } missing ? $"{name} needs {missing}, which is not beside it"
                : error.Message.TrimEnd('.');
        }
    }
}
