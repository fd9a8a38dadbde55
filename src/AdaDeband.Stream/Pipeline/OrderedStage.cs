namespace AdaDeband.Streaming;

/// <summary>
/// Reads jobs on one thread, works on them on many, and delivers them in order on the caller's. The reader puts each job in
/// the delivery queue at once, so nothing has to be sorted. A failure anywhere stops every thread, and is thrown once.
/// </summary>
internal sealed class OrderedStage<TJob> : IDisposable
    where TJob : class, new()
{
    // Containers interleave sound in runs, and a run must not keep the next frame from the workers.
    private const int PassingJobs = 256;

    private static readonly object Permit = new();

    private readonly IOrderedWork<TJob> _work;
    private readonly CancellationTokenSource _stop;
    private readonly Slot[] _slots;
    private readonly BlockingChannel<Slot> _free;
    private readonly BlockingChannel<Slot> _toWork;
    private readonly BlockingChannel<Slot> _toDeliver;
    private readonly BlockingChannel<object> _workPermits;

    private OrderedStage(IOrderedWork<TJob> work, int inFlight, CancellationToken cancellation)
    {
        _work = work;
        _stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        _slots = new Slot[inFlight + PassingJobs];
        (_free, _toDeliver, _toWork, _workPermits) = (new(_slots.Length), new(_slots.Length), new(inFlight), new(inFlight));
        for (int i = 0; i < _slots.Length; i++) _free.TryAdd(_slots[i] = new Slot());
        for (int i = 0; i < inFlight; i++) _workPermits.TryAdd(Permit);
    }

    /// <summary>Runs to the end of the input. One thread means just that: the caller's does everything.</summary>
    public static void Run(IOrderedWork<TJob> work, int threads, CancellationToken cancellation)
    {
        // One is being read and one delivered. More in flight would only push frames out of the cache.
        if (threads == 1) WholeJobStage<TJob>.Run(work, threads, cancellation);
        else RunOverlapped(work, threads, inFlight: threads + 2, cancellation);
    }

    /// <summary>
    /// Runs to the end of the input, with reading and delivery beside the workers, however few they are. At most
    /// <paramref name="inFlight"/> jobs of work are between the start of their reading and the end of their delivery.
    /// </summary>
    public static void RunOverlapped(IOrderedWork<TJob> work, int workers, int inFlight, CancellationToken cancellation)
    {
        using var stage = new OrderedStage<TJob>(work, inFlight, cancellation);
        var threads = new StageThreads(stage._stop);
        threads.Guard(() =>
        {
            for (int i = 0; i < workers; i++) threads.Start("worker", stage.WorkOnAll);
            threads.Start("reader", stage.ReadAll);
            stage.DeliverAll();
        });
        stage._free.Close();
        stage._workPermits.Close();
        stage._toWork.Close();
        threads.Join(cancellation);
    }

    public void Dispose()
    {
        foreach (Slot slot in _slots) _work.Clear(slot.Job);
        _stop.Dispose();
    }

    private void ReadAll()
    {
        object? permit = null;
        while ((permit is not null || _workPermits.TryTake(out permit)) && _free.TryTake(out Slot? slot))
        {
            _stop.Token.ThrowIfCancellationRequested();
            slot.Kind = _work.Read(slot.Job, _stop.Token);
            if (slot.Kind == JobKind.End) break;
            if (slot.Kind == JobKind.Work)
            {
                permit = null;
                if (!_toWork.TryAdd(slot)) break;
            }

            _toDeliver.TryAdd(slot);
        }

        _toDeliver.Close();
    }

    private void WorkOnAll()
    {
        Action<TJob> process = _work.CreateWorker();
        while (_toWork.TryTake(out Slot? slot) && !_stop.IsCancellationRequested)
        {
            process(slot.Job);
            slot.Done.Set();
        }
    }

    private void DeliverAll()
    {
        using var wake = _stop.Token.Register(() =>
        {
            _toDeliver.Close();
            foreach (Slot slot in _slots) slot.Done.Set();
        });
        while (_toDeliver.TryTake(out Slot? slot) && !_stop.IsCancellationRequested)
        {
            if (slot.Kind == JobKind.Work) slot.Done.Wait();
            if (_stop.IsCancellationRequested) return;
            _work.Deliver(slot.Job, _stop.Token);
            _work.Clear(slot.Job);
            if (slot.Kind == JobKind.Work) _workPermits.TryAdd(Permit);
            _free.TryAdd(slot);
        }
    }

    private sealed class Slot
    {
        public TJob Job { get; } = new();

        public Latch Done { get; } = new();

        public JobKind Kind { get; set; }
    }
}
