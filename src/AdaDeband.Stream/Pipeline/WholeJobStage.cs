namespace AdaDeband.Streaming;

/// <summary>
/// Has each thread read a job, work on it and deliver it, so that a frame stays in the cache of one core. They take turns to
/// read, and deliver in that order. It suits ends that only copy, and an <see cref="OrderedStage{TJob}"/> all others.
/// </summary>
internal sealed class WholeJobStage<TJob>
    where TJob : class, new()
{
    private readonly IOrderedWork<TJob> _work;
    private readonly CancellationTokenSource _stop;
    private readonly Lock _reading = new();
    private readonly object _turns = new();
    private long _read, _delivered;
    private bool _hasEnded;

    private WholeJobStage(IOrderedWork<TJob> work, CancellationTokenSource stop) => (_work, _stop) = (work, stop);

    /// <summary>Runs to the end of the input, on the caller's thread and as many others as it takes.</summary>
    public static void Run(IOrderedWork<TJob> work, int threads, CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var stage = new WholeJobStage<TJob>(work, stop);
        using var wake = stop.Token.Register(() => stage.PassTurn(0));
        var others = new StageThreads(stop);
        others.Guard(() =>
        {
            for (int i = 1; i < threads; i++) others.Start("worker", stage.TakeJobs);
            stage.TakeJobs();
        });
        others.Join(cancellation);
    }

    private void TakeJobs()
    {
        Action<TJob>? process = null;
        var job = new TJob();
        while (true)
        {
            try
            {
                (JobKind kind, long turn) = Read(job);
                if (kind == JobKind.End) return;
                if (kind == JobKind.Work) (process ??= _work.CreateWorker())(job);
                AwaitTurn(turn);
                _work.Deliver(job, _stop.Token);
            }
            finally
            {
                _work.Clear(job);
            }

            PassTurn(1);
        }
    }

    private (JobKind Kind, long Turn) Read(TJob job)
    {
        lock (_reading)
        {
            _stop.Token.ThrowIfCancellationRequested();
            if (_hasEnded) return (JobKind.End, 0);

            // A source that has thrown is not asked again.
            _hasEnded = true;
            JobKind kind = _work.Read(job, _stop.Token);
            _hasEnded = kind == JobKind.End;
            return (kind, _read++);
        }
    }

    private void AwaitTurn(long turn)
    {
        lock (_turns)
            while (_delivered != turn && !_stop.IsCancellationRequested) Monitor.Wait(_turns);
        _stop.Token.ThrowIfCancellationRequested();
    }

    private void PassTurn(int delivered)
    {
        lock (_turns)
        {
            _delivered += delivered;
            Monitor.PulseAll(_turns);
        }
    }
}
