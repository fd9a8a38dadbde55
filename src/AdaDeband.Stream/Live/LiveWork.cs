namespace AdaDeband.Streaming;

/// <summary>Takes a live stage's queue through the workers into one connection's sink.</summary>
internal sealed class LiveWork(
    LiveQueue queue, LiveWorkers workers, IFrameSink sink, StallGuard guard, LiveOptions options, LiveLedger ledger)
    : IOrderedWork<LiveItem>
{
    private TimeSpan _sinkFreeSince;
    private TimeSpan _lastWrite, _writeBefore;

    public JobKind Read(LiveItem job, CancellationToken cancellation) =>
        !queue.TryTake(job, cancellation) ? JobKind.End : job.Media is Frame ? JobKind.Work : JobKind.PassBy;

    public Action<LiveItem> CreateWorker() => workers.Create();

    public void Deliver(LiveItem job, CancellationToken cancellation)
    {
        bool isFrame = job.Media is Frame;
        TimeSpan start = LiveClock.Now;
        if (isFrame && IsTooLate(job, start))
        {
            Clear(job);
            queue.NoteLoss();
            return;
        }

        MediaItem item = job.Media!;
        job.Media = null;
        try
        {
            sink.Write(item, guard.Begin());
        }
        catch
        {
            ledger.Dropped(isFrame);
            throw;
        }

        guard.End();
        if (!isFrame) return;
        _sinkFreeSince = LiveClock.Now;
        (_writeBefore, _lastWrite) = (_lastWrite, _sinkFreeSince - start);
        ledger.Written(job.Arrival, job.Findings);
    }

    public void Clear(LiveItem job)
    {
        if (job.Media is not { } item) return;
        job.Media = null;
        ledger.Dropped(item is Frame);
        item.Dispose();
    }

    // The write itself counts if the sink is slow twice in a row. Only a frame that had to wait for the sink is dropped, and
    // never the newest, so something always gets through.
    private bool IsTooLate(LiveItem frame, TimeSpan now) =>
        now + LiveClock.Min(_lastWrite, _writeBefore) - frame.Due > options.MaxDelay
        && frame.Arrival < _sinkFreeSince && ledger.Status.QueueDepth > 1;
}
