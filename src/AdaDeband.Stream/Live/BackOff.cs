namespace AdaDeband.Streaming;

/// <summary>Pauses between attempts to connect, each twice as long as the last until a connection has held for a while.</summary>
internal sealed class BackOff(string side, Action<string>? warn)
{
    private static readonly TimeSpan Shortest = TimeSpan.FromMilliseconds(100), Longest = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan Steady = TimeSpan.FromSeconds(2), RepeatInterval = TimeSpan.FromSeconds(30);

    private TimeSpan _pause = Shortest;
    private TimeSpan? _connectedAt;
    private (string Cause, TimeSpan Time) _lastWarning;

    /// <summary>Whether another attempt could cure the failure.</summary>
    public static bool MayPass(Exception error) => error is MediaException and not MediaOptionException;

    public void Connected() => _connectedAt = LiveClock.Now;

    /// <summary>Logs the cause, unless it just did, and waits.</summary>
    /// <exception cref="OperationCanceledException">The stage is stopping.</exception>
    public void Wait(string cause, CancellationToken stop)
    {
        stop.ThrowIfCancellationRequested();
        if (LiveClock.Now - _connectedAt > Steady) (_pause, _lastWarning) = (Shortest, default);
        if (cause != _lastWarning.Cause || LiveClock.Now - _lastWarning.Time > RepeatInterval)
        {
            _lastWarning = (cause, LiveClock.Now);
            warn?.Invoke($"{cause} Reconnecting the {side}.");
        }

        // Chance spreads out stages that all lost the same server.
        stop.WaitHandle.WaitOne(_pause * (0.75 + Random.Shared.NextDouble() / 4));
        (_pause, _connectedAt) = (LiveClock.Min(2 * _pause, Longest), null);
        stop.ThrowIfCancellationRequested();
    }
}
