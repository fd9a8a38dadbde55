namespace AdaDeband.Streaming;

/// <summary>
/// Wakes one waiting thread. Unlike the slim events of .NET it never spins, which would cost CPU time on every frame.
/// </summary>
internal sealed class Latch
{
    private readonly object _gate = new();
    private bool _isSet;

    public void Set()
    {
        lock (_gate)
        {
            _isSet = true;
            Monitor.Pulse(_gate);
        }
    }

    /// <summary>Waits until the latch is set, and resets it.</summary>
    public void Wait()
    {
        lock (_gate)
        {
            while (!_isSet) Monitor.Wait(_gate);
            _isSet = false;
        }
    }
}
