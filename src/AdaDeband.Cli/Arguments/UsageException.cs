namespace AdaDeband.Cli;

/// <summary>The command line is wrong. The message is one line, with the cause and the remedy.</summary>
internal sealed class UsageException(string message) : Exception(message)
{
    /// <summary>Whether the remedy is <c>adadeband ffmpeg</c>. It is then added by whoever has the arguments.</summary>
    public bool WorksInsideFFmpeg { get; init; }
}
