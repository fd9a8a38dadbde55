namespace AdaDeband.Streaming;

/// <summary>Video could not be read or written. The message is one line for the user, with the cause and the remedy.</summary>
/// <param name="message">The cause and the remedy.</param>
/// <param name="cause">The failure underneath, if any.</param>
public class MediaException(string message, Exception? cause = null) : Exception(message, cause);
