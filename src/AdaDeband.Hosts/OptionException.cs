namespace AdaDeband.Hosts;

/// <summary>An option of the filter is wrong. The message is one line, with the cause and the remedy.</summary>
internal sealed class OptionException(string message) : ArgumentException(message);
