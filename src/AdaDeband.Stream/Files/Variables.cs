namespace AdaDeband.Streaming;

/// <summary>Reads the values of environment variables as their user meant them.</summary>
internal static class Variables
{
    /// <summary>After <c>set NAME="a b"</c>, cmd keeps the quotes in the value, and any space after them.</summary>
    public static string? Unquoted(string? value) =>
        !OperatingSystem.IsWindows() ? value : value?.Trim() is ['"', .. var inner, '"'] ? inner : value?.Trim();

    /// <summary>The folders of a <c>PATH</c> of Windows, in which quotes may surround any part, and hide semicolons.</summary>
    public static IEnumerable<string> WindowsFolders(string path) => string
        .Concat(path.Split('"').Select((piece, index) => index % 2 == 0 ? piece.Replace(';', '\0') : piece))
        .Split('\0', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
}
