namespace AdaDeband.Cli;

/// <summary>The arguments as they were given. .NET replaces bytes that are not UTF-8, which would name another file.</summary>
internal static class RawArguments
{
    private const string Original = "/proc/self/cmdline";

    public static string[] Restore(string[] arguments)
    {
        if (OperatingSystem.IsWindows()) RefuseSwallowedQuote(arguments);
        if (!OperatingSystem.IsLinux() || !Array.Exists(arguments, argument => argument.Contains('\uFFFD'))) return arguments;
        if (!File.Exists(Original)) throw new UsageException("An argument is not UTF-8, which needs /proc; mount that.");

        // The host's own arguments come first, and each ends in a zero.
        return RawText.From(File.ReadAllBytes(Original)).Split('\0')[^(arguments.Length + 1)..^1];
    }

    // To Windows \" is a quote within a word, so "my films\" takes in the words after it.
    private static void RefuseSwallowedQuote(string[] arguments)
    {
        if (Array.Find(arguments, IsFolderWithQuote) is { } merged)
            throw new UsageException($"A backslash before the closing quote has made one word of '{merged}'; leave it out.");
    }

    private static bool IsFolderWithQuote(string argument) => argument.Split('"') is [var start, _] && Disk.IsFolder(start);
}
