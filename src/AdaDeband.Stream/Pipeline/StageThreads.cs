using System.Runtime.ExceptionServices;

namespace AdaDeband.Streaming;

/// <summary>The threads of one run of a stage. A failure in any cancels <paramref name="stop"/>, and the first is kept.</summary>
internal sealed class StageThreads(CancellationTokenSource stop)
{
    private readonly List<Thread> _threads = [];
    private ExceptionDispatchInfo? _failure;

    public void Start(string name, Action loop)
    {
        var thread = new Thread(() => Guard(loop)) { Name = name, IsBackground = true };
        thread.Start();
        _threads.Add(thread);
    }

    /// <summary>Runs a loop on the calling thread.</summary>
    public void Guard(Action loop)
    {
        try
        {
            loop();
        }
        catch (Exception error)
        {
            Interlocked.CompareExchange(ref _failure, ExceptionDispatchInfo.Capture(error), null);
            stop.Cancel();
        }
    }

    /// <summary>Waits for all, and then throws the caller's cancellation, or else the first failure.</summary>
    public void Join(CancellationToken cancellation)
    {
        foreach (Thread thread in _threads) thread.Join();
        cancellation.ThrowIfCancellationRequested();
        _failure?.Throw();
    }
}
