using System.Text;

namespace AdaDeband.Cli;

/// <summary>An existing file is replaced only with <c>-y</c> or after asking, and an input never.</summary>
internal sealed class OverwriteGuard(Overwriting overwriting, CommandContext context)
{
    private readonly List<Func<string, bool>> _inputs = [];
    private readonly HashSet<string> _allowed = [];

    /// <summary>Whether a file holds nothing, or what an earlier run has put there and nobody would miss.</summary>
    public static bool IsEmptyOrStartsWith(string path, string opening) => Disk.IsFile(path) && !PendingFile.IsPipeOrDevice(path)
        && Encoding.UTF8.GetString(Disk.ReadStart(path, opening.Length)) is var start && (start == "" || start == opening);

    /// <summary>Adds a file that is read.</summary>
    public void Protect(string input) => Protect(output => MediaFile.AreOneFile(input, output));

    public void Protect(Func<string, bool> isInput) => _inputs.Add(isInput);

    /// <param name="output">The name that is about to be written.</param>
    /// <param name="isExpendable">Whether what it holds may go without asking.</param>
    /// <exception cref="UsageException">The output is an input.</exception>
    /// <exception cref="MediaException">The output exists, and may not be replaced.</exception>
    public void Check(string output, bool isExpendable = false)
    {
        RefuseInput(output);
        bool exists = output != MediaFile.Standard && Disk.IsFile(output) && !PendingFile.IsPipeOrDevice(output);
        if (!exists || isExpendable || overwriting == Overwriting.Always || _allowed.Contains(Disk.FullPath(output))) return;
        Ask(output, $"'{output}' exists. Overwrite it?");
        _allowed.Add(Disk.FullPath(output));
    }

    /// <summary>For one of the many files of a pattern or a playlist. One answer holds for all of them.</summary>
    /// <inheritdoc cref="Check" path="/exception"/>
    public void CheckOneOfMany(string output)
    {
        RefuseInput(output);
        if (overwriting == Overwriting.Always || _allowed.Contains(Disk.FullPath(output))) return;
        Ask(output, $"'{output}' exists. Overwrite it, and any others of this output?");
        overwriting = Overwriting.Always;
    }

    private void RefuseInput(string output)
    {
        if (!_inputs.Exists(isInput => isInput(output))) return;
        string name = MediaFile.NameOf(output, FileAccess.Write);
        throw new UsageException($"{name} is the same file as the input, which is never overwritten; name another.");
    }

    private void Ask(string output, string question)
    {
        bool canAsk = overwriting == Overwriting.Ask && !Console.IsInputRedirected && !Console.IsErrorRedirected;
        if (!canAsk || !context.Terminal.Confirm(question, context.Cancellation))
            throw new MediaException($"'{output}' already exists, and is left alone; give -y to overwrite it, or another name.");
    }
}
