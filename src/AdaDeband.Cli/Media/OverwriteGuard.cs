namespace AdaDeband.Cli;

/// <summary>An existing file is replaced only with <c>-y</c> or after asking, and the input never.</summary>
internal static class OverwriteGuard
{
    /// <exception cref="UsageException">The output is the input.</exception>
    /// <exception cref="MediaException">The output exists, and may not be replaced.</exception>
    public static void Check(string input, string output, Overwriting overwriting, CommandContext context)
    {
        RefuseInput(input, output);
        bool exists = output != MediaFile.Standard && File.Exists(output)
            && !PendingFile.IsPipeOrDevice(Path.GetFullPath(output));
        if (!exists || overwriting == Overwriting.Always) return;

        bool canAsk = overwriting == Overwriting.Ask && !Console.IsInputRedirected && !Console.IsErrorRedirected;
        if (!canAsk || !context.Terminal.Confirm($"'{output}' exists. Overwrite it?", context.Cancellation))
            throw new MediaException($"'{output}' already exists, and is left alone; give -y to overwrite it, or another name.");
    }

    /// <exception cref="UsageException">The output is the input, by whatever name or redirection.</exception>
    public static void RefuseInput(string input, string output)
    {
        const string Standard = MediaFile.Standard;
        if (!FileStatus.AreOneFile(input == Standard ? "/dev/stdin" : input, output == Standard ? "/dev/stdout" : output)) return;
        string name = MediaFile.NameOf(output, FileAccess.Write);
        throw new UsageException($"{name} is the same file as the input, which is never overwritten; name another.");
    }
}
