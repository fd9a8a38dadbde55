namespace AdaDeband.Cli;

/// <summary>The command line is wrong. The message is one line, with the cause and the remedy.</summary>
internal sealed class UsageException(string message) : Exception(message);
