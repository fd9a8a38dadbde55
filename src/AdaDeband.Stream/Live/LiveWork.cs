namespace AdaDeband.Streaming;

/// <summary>Takes a live stage's queue through the workers into one connection's sink.</summary>
internal sealed class LiveWork(
    LiveQueue queue, LiveWorkers workers, IFrameSink sink, StallGuard guard, LiveOptions options, LiveLedger ledger)
    : IOrderedWork<LiveItem>
{
    private TimeSpan _sinkFreeSince;

    public JobKind Read(LiveItem job, CancellationToken cancellation) =>
        !queue.TryTake(job, cancellation) ? JobKind.End : job.Media is Frame ? JobKind.Work : JobKind.PassBy;

    public Action<LiveItem> CreateWorker() => workers.Create();

    public void Deliver(LiveItem job, CancellationToken cancellation)
    {
        // Only a frame that had to wait for the sink is dropped, and never the newest, so something always gets through.
        bool isFrame = job.Media is Frame;
        if (isFrame && LiveClock.Now - job.Due > options.MaxDelay && job.Arrival < _sinkFreeSince && ledger.Status.QueueDepth > 1)
            return;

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
        ledger.Written(job.Arrival, job.BandedShare);
    }

    public void Clear(LiveItem job)
    {
        if (job.Media is not { } item) return;
        job.Media = null;
        ledger.Dropped(item is Frame);
        item.Dispose();
    }
}
