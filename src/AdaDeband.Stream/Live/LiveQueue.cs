namespace AdaDeband.Streaming;

/// <summary>
/// Holds what has arrived and is not yet being filtered. A live source cannot be held back for long, so when the queue is full
/// its oldest frame gives way. A burst, such as an HLS segment, is different: its frames are early, and wait for room until
/// they are due. One thread adds, and one takes.
/// </summary>
internal sealed class LiveQueue : IDisposable
{
    // The memory for frames: the first for each second of delay that is allowed, and always between the other two.
    private const double BytesPerSecond = 48 << 20, LeastBytes = 24 << 20, MostBytes = 1 << 30;
    private const int LeastFrames = 4;

    // Over a minute of sound.
    private const int MostPackets = 4096;

    // Early frames fall due a little faster than they play, so that a backlog shrinks instead of staying for ever.
    private const double CatchUp = 0.9;

    private readonly object _gate = new();
    private readonly Queue<Entry> _frames = new(), _packets = new();
    private readonly Rational _timeBase;
    private readonly TimeSpan _maxDelay;
    private readonly LiveLedger _ledger;
    private readonly int _capacity;
    private (long Timestamp, TimeSpan Due)? _previous;
    private long _count;
    private bool _isClosed;

    public LiveQueue(VideoInfo video, TimeSpan maxDelay, LiveLedger ledger)
    {
        (_timeBase, _maxDelay, _ledger) = (video.TimeBase, maxDelay, ledger);
        FrameTime = (video.FrameRate.IsKnown ? video.FrameRate.Invert() : new(1, 25)).ToTime(1);
        double bytes = Math.Clamp(BytesPerSecond * maxDelay.TotalSeconds, LeastBytes, MostBytes);
        _capacity = (int)Math.Max(LeastFrames, Math.Min(bytes / video.Format.SizeInBytes, maxDelay / FrameTime + 1));
    }

    public TimeSpan FrameTime { get; }

    /// <summary>How late a frame can get before it is dropped.</summary>
    public TimeSpan Patience => LiveClock.Min(_maxDelay, _capacity * FrameTime);

    /// <summary>Takes over an item that has just arrived.</summary>
    public void Add(MediaItem item)
    {
        TimeSpan now = LiveClock.Now;
        lock (_gate)
        {
            var entry = new Entry(item, _count++, now, item is Frame frame ? DueTime(frame.Timestamp, now) : now);
            var (queue, capacity) = item is Frame ? (_frames, _capacity) : (_packets, MostPackets);
            while (queue.Count >= capacity && !_isClosed && entry.Due - LiveClock.Now is { Ticks: > 0 } early)
                Monitor.Wait(_gate, early);
            if (item is Frame) _ledger.Arrived();
            queue.Enqueue(entry);
            if (queue.Count > capacity) DropAndLog(queue);
            Monitor.PulseAll(_gate);
        }
    }

    /// <summary>Waits for the next item. False means that the queue is closed and empty, or the wait was cancelled.</summary>
    public bool TryTake(LiveItem into, CancellationToken cancellation)
    {
        using var wake = cancellation.UnsafeRegister(static queue => ((LiveQueue)queue!).Wake(), this);
        lock (_gate)
        {
            while (_frames.Count + _packets.Count == 0)
            {
                if (_isClosed || cancellation.IsCancellationRequested) return false;
                Monitor.Wait(_gate);
            }

            while (_frames.Count > 1 && LiveClock.Now - _frames.Peek().Due > _maxDelay) DropAndLog(_frames);
            bool isFrameNext = _packets.Count == 0 || (_frames.Count > 0 && _frames.Peek().Number < _packets.Peek().Number);
            (into.Media, _, into.Arrival, into.Due) = (isFrameNext ? _frames : _packets).Dequeue();
            Monitor.PulseAll(_gate);
            return true;
        }
    }

    /// <summary>Drops what came before a time. A peer that has just connected has no use for the sound that it missed.</summary>
    public void DropOlderThan(TimeSpan time)
    {
        lock (_gate)
        {
            while (_packets.Count > 0 && _packets.Peek().Arrival < time) Drop(_packets);
            while (_frames.Count > 0 && _frames.Peek().Arrival < time) Drop(_frames);
        }
    }

    /// <summary>Says that nothing more is worth waiting for.</summary>
    public void Close()
    {
        lock (_gate) _isClosed = true;
        Wake();
    }

    public void Dispose() => DropOlderThan(TimeSpan.MaxValue);

    private void Wake()
    {
        lock (_gate) Monitor.PulseAll(_gate);
    }

    private TimeSpan DueTime(long timestamp, TimeSpan now)
    {
        TimeSpan due = _previous is var (before, dueBefore)
            ? LiveClock.Max(now, LiveClock.Min(dueBefore + CatchUp * _timeBase.ToTime(timestamp - before), now + _maxDelay))
            : now;
        _previous = (timestamp, due);
        return due;
    }

    private void Drop(Queue<Entry> queue)
    {
        queue.Dequeue().Media.Dispose();
        _ledger.Dropped(isFrame: queue == _frames);
    }

    private void DropAndLog(Queue<Entry> queue)
    {
        Drop(queue);
        _ledger.LogDrops();
    }

    private readonly record struct Entry(MediaItem Media, long Number, TimeSpan Arrival, TimeSpan Due);
}
