namespace AdaDeband.FFmpeg;

/// <summary>What FFmpeg's libraries are called, and where they are, on each system.</summary>
internal static class LibraryPlaces
{
    private static readonly string[] WithinPrefix = ["", "lib", "lib64", "bin"];

    public static string HowToInstall => OperatingSystem.IsWindows()
        ? "get a 'shared' build for 64-bit Windows (winget install Gyan.FFmpeg.Shared), as ffmpeg.exe alone will not do. " +
          $"Put its bin folder on the PATH, or its DLLs beside the program in {AppContext.BaseDirectory}"
        : $"install them ({(OperatingSystem.IsMacOS() ? "brew install ffmpeg" : "apt-get install ffmpeg")})";

    public static string FileName(string library, int major) =>
        OperatingSystem.IsWindows() ? $"{library}-{major}.dll"
        : OperatingSystem.IsMacOS() ? $"lib{library}.{major}.dylib"
        : $"lib{library}.so.{major}";

    /// <summary>The folders to try, in order. An empty one leaves the search to the system's loader.</summary>
    public static IEnumerable<string> Folders(string? chosenFolder)
    {
        // The variable may name the ffmpeg program instead. Its libraries are near it, or else the system's.
        if (File.Exists(chosenFolder) && Path.GetDirectoryName(Path.GetFullPath(chosenFolder)) is { } beside)
            return [.. Folders(beside), .. Folders(Path.GetDirectoryName(beside)), .. Folders(null)];
        if (!string.IsNullOrEmpty(chosenFolder))
            return WithinPrefix.Select(name => Path.GetFullPath(Path.Join(chosenFolder, name)));

        // The loaders of Windows and macOS would also look in the current folder, where the user's downloads may be.
        if (OperatingSystem.IsWindows())
        {
            string[] path =
                [.. Variables.WindowsFolders(Environment.GetEnvironmentVariable("PATH") ?? "").Where(Path.IsPathFullyQualified)];
            return [AppContext.BaseDirectory, .. path, .. path.Select(BehindLink).OfType<string>()];
        }

        return OperatingSystem.IsMacOS() ? ["/opt/homebrew/lib", "/usr/local/lib", "/opt/local/lib"] : ["", "/usr/local/lib"];
    }

    // A package manager may put only a link to ffmpeg.exe on the PATH.
    private static string? BehindLink(string folder)
    {
        try
        {
            var program = new FileInfo(Path.Join(folder, "ffmpeg.exe"));
            return program.Exists ? Path.GetDirectoryName(program.ResolveLinkTarget(returnFinalTarget: true)?.FullName) : null;
        }
        catch (Exception error) when (FileFailure.Is(error))
        {
            return null;
        }
    }
}
