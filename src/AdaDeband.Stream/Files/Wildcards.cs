namespace AdaDeband.Streaming;

/// <summary>Expands <c>*</c> and <c>?</c> on Windows, whose shells leave that to the program. No name there holds them.</summary>
internal static class Wildcards
{
    private static readonly EnumerationOptions Visible = new() { MatchType = MatchType.Simple };

    /// <summary>Whether a path is a pattern. The question mark of a root such as <c>\\?\C:\</c> is none.</summary>
    public static bool AreIn(string path) =>
        OperatingSystem.IsWindows() && path.AsSpan(Path.GetPathRoot(path.AsSpan()).Length).ContainsAny('*', '?');

    /// <summary>All that matches and is not hidden, in order. Any part of the path may be a pattern.</summary>
    public static List<string> Expand(string pattern)
    {
        if (!AreIn(pattern)) return Disk.Exists(pattern) ? [pattern] : [];
        pattern = Path.TrimEndingDirectorySeparator(pattern);
        string parent = Path.GetDirectoryName(pattern) ?? "", name = Path.GetFileName(pattern);
        IEnumerable<string> folders = parent == "" ? [""] : Expand(parent).Where(Disk.IsFolder);
        return [.. folders.SelectMany(folder => Matches(folder, name)).Order(StringComparer.OrdinalIgnoreCase)];
    }

    private static IEnumerable<string> Matches(string folder, string name)
    {
        // A drive without a slash stands for its current folder.
        string Within(string entry) => folder is [_, ':'] ? folder + entry : Path.Join(folder, entry);
        return name.AsSpan().ContainsAny('*', '?')
            ? Directory.EnumerateFileSystemEntries(folder == "" ? "." : folder, name, Visible)
                .Select(path => Within(Path.GetFileName(path)))
            : Expand(Within(name));
    }
}
