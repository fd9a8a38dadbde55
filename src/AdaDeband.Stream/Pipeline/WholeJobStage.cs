namespace AdaDeband.Streaming;

/// <summary>
/// Has each thread read a job, work on it and deliver it, so that a frame stays in the cache of one core. They take turns to
/// read, and deliver in that order. It suits ends that only copy, and an <see cref="OrderedStage{TJob}"/> all others.
/// </summary>
internal sealed class WholeJobStage<TJob>
    where TJob : class, new()
{
    private const long Free = -1;

    private readonly IOrderedWork<TJob> _work;
    private readonly CancellationTokenSource _stop;
    private readonly Lock _reading = new();
    private readonly object _turns = new();

    // A job that is done before its turn waits here, so that a slow frame or core does not hold the others up.
    private readonly TJob[] _parked = [new(), new()];
    private readonly long[] _parkedTurns = [Free, Free];
    private long _read, _delivered;
    private bool _hasEnded;

    private WholeJobStage(IOrderedWork<TJob> work, CancellationTokenSource stop) => (_work, _stop) = (work, stop);

    /// <summary>Runs to the end of the input, on the caller's thread and as many others as it takes.</summary>
    public static void Run(IOrderedWork<TJob> work, int threads, CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var stage = new WholeJobStage<TJob>(work, stop);
        using var wake = stop.Token.Register(stage.WakeAll);
        var others = new StageThreads(stop);
        others.Guard(() =>
        {
            for (int i = 1; i < threads; i++) others.Start("worker", stage.TakeJobs);
            stage.TakeJobs();
        });
        try
        {
            others.Join(cancellation);
        }
        finally
        {
            foreach (TJob job in stage._parked) work.Clear(job);
        }
    }

    private void TakeJobs()
    {
        Action<TJob>? process = null;
        var job = new TJob();
        try
        {
            while (Read(job) is (not JobKind.End and var kind, var turn))
            {
                if (kind == JobKind.Work) (process ??= _work.CreateWorker())(job);
                if (ParkOrAwait(ref job, turn)) continue;
                do
                {
                    _work.Deliver(job, _stop.Token);
                    _work.Clear(job);
                }
                while (PassTurn(ref job));
            }
        }
        finally
        {
            _work.Clear(job);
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

    /// <summary>Swaps an early job for an empty one and returns true, if it can be parked. Else waits for its turn.</summary>
    private bool ParkOrAwait(ref TJob job, long turn)
    {
        lock (_turns)
        {
            while (_delivered != turn)
            {
                _stop.Token.ThrowIfCancellationRequested();
                int free = Array.IndexOf(_parkedTurns, Free);
                if (free >= 0)
                {
                    (_parkedTurns[free], _parked[free], job) = (turn, job, _parked[free]);
                    return true;
                }

                Monitor.Wait(_turns);
            }
        }

        _stop.Token.ThrowIfCancellationRequested();
        return false;
    }

    /// <summary>Swaps the empty job for the next in order and returns true, if that one is parked.</summary>
    private bool PassTurn(ref TJob job)
    {
        _stop.Token.ThrowIfCancellationRequested();
        lock (_turns)
        {
            int next = Array.IndexOf(_parkedTurns, ++_delivered);
            if (next >= 0) (_parkedTurns[next], _parked[next], job) = (Free, job, _parked[next]);
            Monitor.PulseAll(_turns);
            return next >= 0;
        }
    }

    private void WakeAll()
    {
        lock (_turns) Monitor.PulseAll(_turns);
    }
}
