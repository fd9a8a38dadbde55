using System.Runtime.ExceptionServices;

namespace AdaDeband.Streaming;

/// <summary>Empties a live input into the queue on a thread of its own, whatever the output is doing.</summary>
internal sealed class LiveReader : IDisposable
{
    // An output that opens within this time loses nothing, since the input's own buffers hold that much.
    private static readonly TimeSpan LongestWaitForOutput = TimeSpan.FromSeconds(2);

    private readonly ManualResetEventSlim _isOutputOpen = new(false, spinCount: 0);
    private readonly Thread _thread;
    private volatile ExceptionDispatchInfo? _failure;

    public LiveReader(LiveInput input, LiveQueue queue, Action onEnd, CancellationToken stop)
    {
        _thread = new(() =>
        {
            try
            {
                _isOutputOpen.Wait(LongestWaitForOutput, CancellationToken.None);
                while (input.Read() is { } item) queue.Add(item);
            }
            catch (Exception error)
            {
                // A stop cuts the input anywhere, which is no fault of the input's.
                if (!stop.IsCancellationRequested) _failure = ExceptionDispatchInfo.Capture(error);
            }

            queue.Close();
            onEnd();
        })
        { Name = "live reader", IsBackground = true };
        _thread.Start();
    }

    public void Release() => _isOutputOpen.Set();

    public void ThrowIfFailed() => _failure?.Throw();

    /// <summary>Waits for the thread, whose token must be cancelled unless the input has ended.</summary>
    public void Dispose()
    {
        Release();
        _thread.Join();
        _isOutputOpen.Dispose();
    }
}
