namespace AdaDeband.Cli;

/// <summary>What every command gets: where its messages go, and the token that a signal cancels.</summary>
internal sealed record CommandContext(Terminal Terminal, CancellationToken Cancellation)
{
    /// <summary>For work that is repeated, or only a trial.</summary>
    public CommandContext WithoutWarnings() => this with { Terminal = new() { Verbosity = Verbosity.Quiet } };
}
