namespace AdaDeband.Cli;

/// <summary>What every command gets: where its messages go, and the token that a signal cancels.</summary>
internal sealed record CommandContext(Terminal Terminal, CancellationToken Cancellation);
