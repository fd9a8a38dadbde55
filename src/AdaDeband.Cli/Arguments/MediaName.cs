namespace AdaDeband.Cli;

/// <summary>What the name of an input or an output says.</summary>
internal static class MediaName
{
    /// <summary>The one file, URL or pipe that a name stands for.</summary>
    /// <exception cref="UsageException">It is a pattern that matches several inputs.</exception>
    public static string Resolve(string name, FileAccess access) => access == FileAccess.Write
        ? WithoutProtocol(name, access)
        : ResolveAll(name) switch
        {
            [var only] => only,
            var many => throw new UsageException(
                $"'{name}' matches {many.Count} files; name one, or deband them all with --output-dir FOLDER."),
        };

    /// <summary>The inputs that a name stands for.</summary>
    public static List<string> ResolveAll(string name) => Expand(WithoutProtocol(name, FileAccess.Read));

    /// <summary>The name itself, or on Windows all that its wildcards match.</summary>
    /// <exception cref="MediaException">They match nothing.</exception>
    public static List<string> Expand(string name) => !Wildcards.AreIn(name) || IsUrl(name) ? [name]
        : Wildcards.Expand(name) is [_, ..] matches ? matches
        : throw new MediaException($"No file matches '{name}'; check the name.");

    /// <summary>The protocol of a URL, such as <c>udp</c>; null for a path.</summary>
    public static string? SchemeOf(string name) =>
        name.IndexOf("://", StringComparison.Ordinal) is > 1 and int end
        && name[..end].All(c => char.IsAsciiLetterOrDigit(c) || c is '+' or '-' or '.') && !Disk.IsFile(name)
            ? name[..end]
            : null;

    public static bool IsUrl(string name) => SchemeOf(name) is not null;

    public static bool IsRaw(string name) => HasExtension(name, ".yuv");

    /// <summary>Whether the name is that of a common kind of file that is surely not raw video.</summary>
    public static bool IsContainer(string name) => Path.GetExtension(name).ToLowerInvariant() is ".mp4" or ".m4v" or ".mov"
        or ".mkv" or ".webm" or ".ts" or ".m2ts" or ".mts" or ".avi" or ".flv" or ".mpg" or ".mxf" or ".ivf" or ".wmv" or ".ogv"
        or ".h264" or ".hevc" or ".nut";

    public static bool HasExtension(string name, string extension) =>
        name.EndsWith(extension, StringComparison.OrdinalIgnoreCase);

    // Turns ffmpeg's pipe:N and file:NAME into paths. Any other colon is part of the name.
    private static string WithoutProtocol(string name, FileAccess access)
    {
        if (!name.Contains(':') || Disk.Exists(name)) return name;
        if (name == "pipe:" || name == (access == FileAccess.Read ? "pipe:0" : "pipe:1")) return MediaFile.Standard;
        return name.Split(':', 2) switch
        {
            ["pipe", var number] when number.All(char.IsAsciiDigit) && !OperatingSystem.IsWindows() => $"/dev/fd/{number}",
            ["file", ['/', '/', ..] url] when OperatingSystem.IsWindows() => OnWindows(url),
            ["file", ['/', '/', '/', ..] path] => path[2..],
            ["file", [_, ..] path] => path == MediaFile.Standard ? "./-" : path,
            _ => name,
        };
    }

    // Browsers and Explorer write a space as %20. What would give a control character is a pattern such as %03d.
    private static string OnWindows(string url)
    {
        string decoded = Uri.UnescapeDataString(url), path = decoded.Any(char.IsControl) ? url : decoded;
        return path.TrimStart('/') is [_, ':', ..] onDrive ? onDrive : path is ['/', '/', '/', ..] ? path[2..] : path;
    }
}
