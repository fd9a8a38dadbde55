namespace AdaDeband.Cli;

/// <summary>What the name of an input or an output says.</summary>
internal static class MediaName
{
    /// <summary>Turns ffmpeg's <c>pipe:N</c> and <c>file:NAME</c> into paths. Any other colon is part of the name.</summary>
    public static string Resolve(string name, FileAccess access)
    {
        if (!name.Contains(':') || Disk.Exists(name)) return name;
        if (name == "pipe:" || name == (access == FileAccess.Read ? "pipe:0" : "pipe:1")) return MediaFile.Standard;
        return name.Split(':', 2) switch
        {
            ["pipe", var number] when number.All(char.IsAsciiDigit) && !OperatingSystem.IsWindows() => $"/dev/fd/{number}",
            ["file", ['/', '/', '/', ..] path] => path[2..],
            ["file", [_, ..] path] => path == MediaFile.Standard ? "./-" : path,
            _ => name,
        };
    }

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
}
