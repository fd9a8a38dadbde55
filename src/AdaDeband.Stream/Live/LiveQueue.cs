namespace AdaDeband.Streaming;

/// <summary>
/// Holds what has arrived and is not yet being filtered. When it is full, the source waits in its socket or pipe, where frames
/// cost little memory. That bridges a pause. Once frames are lost all the same, waiting would only add delay, so the oldest
/// frame gives way to each new one. One thread adds, and one takes.
/// </summary>
internal sealed class LiveQueue : IDisposable
{
    // The memory for frames: the first for each second of delay that is allowed, and always between the other two.
    private const double BytesPerSecond = 20 << 20, LeastBytes = 10 << 20, MostBytes = 1 << 30;
    private const int LeastFrames = 3;

    // Beside the queue: one being read, two being filtered and one being written.
    private const int FramesUnderWay = 4;

    // Over a minute of sound.
    private const int MostPackets = 4096;

    // The smallest buffer is FFmpeg's for UDP, of 5 MB, which holds this much at 80 Mbit/s.
    private static readonly TimeSpan LongestHold = TimeSpan.FromMilliseconds(500);

    // Shedding lasts so long, to read what has waited, and then until the output has caught up.
    private static readonly TimeSpan Recovery = TimeSpan.FromSeconds(2);

    private readonly object _gate = new();
    private readonly Queue<Entry> _frames = new(), _packets = new();
    private readonly SourceSchedule _schedule;
    private readonly TimeSpan _maxDelay;
    private readonly LiveLedger _ledger;
    private readonly int _capacity, _reserve;
    private long _count;
    private TimeSpan? _sheddingSince;
    private bool _isClosed;

    public LiveQueue(VideoInfo video, TimeSpan maxDelay, LiveLedger ledger, int workers = 1)
    {
        (_maxDelay, _ledger) = (maxDelay, ledger);
        FrameTime = (video.FrameRate.IsKnown ? video.FrameRate.Invert() : new(1, 25)).ToTime(1);
        double bytes = Math.Clamp(BytesPerSecond * maxDelay.TotalSeconds, LeastBytes, MostBytes);
        _capacity = (int)Math.Max(LeastFrames, Math.Min(bytes / video.Format.SizeInBytes, maxDelay / FrameTime + 1));
        _reserve = (int)Math.Clamp(LeastBytes / video.Format.SizeInBytes, LeastFrames, _capacity) + FramesUnderWay;

        // For a reader that keeps pace, a frame of a burst is as early as its way through a full stage is long.
        _schedule = new(video.TimeBase, maxDelay + (_capacity + workers + FramesUnderWay) * FrameTime);
    }

    public TimeSpan FrameTime { get; }

    /// <summary>How late a frame can get before it is dropped.</summary>
    public TimeSpan Patience => LiveClock.Min(_maxDelay, _capacity * FrameTime + LongestHold);

    /// <summary>Takes over an item that has just arrived.</summary>
    public void Add(MediaItem item)
    {
        // A pause fills the queue, and is the worst time to wait for memory. Taken now, it also stays level.
        if (item is PooledFrame pooled) pooled.Pool.Reserve(pooled.Format, _reserve);
        TimeSpan now = LiveClock.Now;
        lock (_gate)
        {
            if (item is Frame frame)
            {
                AddFrame(frame, now);
            }
            else
            {
                _packets.Enqueue(new(item, _count++, now, now));
                if (_packets.Count > MostPackets) DropAndLog(_packets);
            }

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

    /// <summary>Says that something was dropped because the output is too slow.</summary>
    public void NoteLoss()
    {
        lock (_gate) _sheddingSince ??= LiveClock.Now;
        _ledger.LogDrops();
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

    private void AddFrame(Frame frame, TimeSpan now)
    {
        if (_frames.Count == 0 && now - _sheddingSince > Recovery) _sheddingSince = null;
        TimeSpan due = _schedule.Next(frame.Timestamp, now);
        while (_frames.Count >= _capacity && !_isClosed && EndOfHold(due) - LiveClock.Now is { Ticks: > 0 } left)
        {
            Monitor.Wait(_gate, left);
            _schedule.HeldUntil(LiveClock.Now);
        }

        _ledger.Arrived();
        _frames.Enqueue(new(frame, _count++, LiveClock.Min(now, due), due));
        if (_frames.Count > _capacity) DropAndLog(_frames);
    }

    // A frame of a burst, such as an HLS segment, is early, and can always wait until it is due.
    private TimeSpan EndOfHold(TimeSpan due) =>
        _sheddingSince is not null ? due : LiveClock.Max(due, _frames.Peek().Due + Patience);

    private void Drop(Queue<Entry> queue)
    {
        queue.Dequeue().Media.Dispose();
        _ledger.Dropped(isFrame: queue == _frames);
    }

    private void DropAndLog(Queue<Entry> queue)
    {
        Drop(queue);
        NoteLoss();
    }

    private readonly record struct Entry(MediaItem Media, long Number, TimeSpan Arrival, TimeSpan Due);
}
