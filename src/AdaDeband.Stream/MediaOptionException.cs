namespace AdaDeband.Streaming;

/// <summary>
/// An option of a source or a sink is unknown, or has a value that cannot work: the caller's mistake, not the file's.
/// </summary>
/// <param name="message">The option, and what would work.</param>
public sealed class MediaOptionException(string message) : MediaException(message);
