namespace AdaDeband.Cli;

/// <summary>The one way to stderr. A message becomes one line of plain text, without secrets, above any progress bar.</summary>
internal sealed class Terminal
{
    private readonly Lock _gate = new();
    private int _statusWidth;

    public Verbosity Verbosity { get; set; } = Verbosity.Info;

    public Secrets Secrets { get; } = new();

    /// <summary>Takes the messages instead of stderr, once they are clean.</summary>
    public Action<Verbosity, string>? Logger { get; set; }

    /// <summary>The file that warnings and errors are about, where there are many.</summary>
    public string? Subject { get; set; }

    public bool Shows(Verbosity level) => level <= Verbosity;

    public void Error(string message) => Write(Verbosity.Error, message);

    public void Warn(string message) => Write(Verbosity.Warning, message);

    public void Info(string message) => Write(Verbosity.Info, message);

    public void Write(Verbosity level, string message)
    {
        if (Shows(level)) WriteAlways(level, message);
    }

    /// <summary>Writes whatever the verbosity is.</summary>
    public void WriteAlways(Verbosity level, string message)
    {
        string line = Clean(Subject is null || level > Verbosity.Warning ? message : $"{Subject}: {message}");
        if (Logger is { } logger)
        {
            logger(level, line);
            return;
        }

        string label = level switch { Verbosity.Error => "error: ", Verbosity.Warning => "warning: ", _ => "" };
        lock (_gate)
        {
            ShowStatus("", 0);
            Print($"adadeband: {label}{line}{Environment.NewLine}");
        }
    }

    /// <summary>Draws over the last line, which the next message erases.</summary>
    /// <param name="styled">The text, which may hold escape codes.</param>
    /// <param name="width">The columns that it takes.</param>
    public void ShowStatus(string styled, int width)
    {
        lock (_gate)
        {
            if (width > 0 || _statusWidth > 0) Print($"\r{styled}{new string(' ', Math.Max(0, _statusWidth - width))}\r");
            _statusWidth = width;
        }
    }

    /// <summary>Asks a question whose answer is no unless it is yes.</summary>
    public bool Confirm(string question, CancellationToken cancellation)
    {
        Print($"adadeband: {Clean(question)} [y/N] ");
        using var input = LookaheadStream.Open(MediaFile.Standard, cancellation);
        return input.PeekLine(LookaheadStream.Capacity, cancellation).TrimStart((byte)' ') is [(byte)'y' or (byte)'Y', ..];
    }

    /// <summary>Hides secrets, and disarms a name or a tag that would move the cursor or forge a line.</summary>
    public string Clean(string message)
    {
        char[] text = RawText.Spelled(Secrets.Hide(message)).ToCharArray();
        for (int i = 0; i < text.Length; i++)
            if (char.IsControl(text[i]) || text[i] is '\u2028' or '\u2029') text[i] = char.IsWhiteSpace(text[i]) ? ' ' : '?';
        return new string(text);
    }

    private static void Print(string text)
    {
        try
        {
            Console.Error.Write(text);
        }
        catch (Exception error) when (FileFailure.Is(error))
        {
            // A log that cannot be written is no reason to lose the video.
        }
    }
}
