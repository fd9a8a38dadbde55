namespace AdaDeband.Cli;

/// <summary>The arguments as they were given. .NET replaces bytes that are not UTF-8, which would name another file.</summary>
internal static class RawArguments
{
    private const string Original = "/proc/self/cmdline";

    public static string[] Restore(string[] arguments)
    {
        if (!OperatingSystem.IsLinux() || !Array.Exists(arguments, argument => argument.Contains('\uFFFD'))) return arguments;
        if (!File.Exists(Original)) throw new UsageException("An argument is not UTF-8, which needs /proc; mount that.");

        // The host's own arguments come first, and each ends in a zero.
        return RawText.From(File.ReadAllBytes(Original)).Split('\0')[^(arguments.Length + 1)..^1];
    }
}
