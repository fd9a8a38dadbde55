namespace AdaDeband.Streaming;

/// <summary>
/// The input is damaged or cut short. A pipeline completes its sink with all that was read before it throws this.
/// </summary>
/// <param name="message">What is wrong, and where in the input.</param>
public sealed class DamagedInputException(string message) : MediaException(message);
