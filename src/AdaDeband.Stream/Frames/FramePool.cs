namespace AdaDeband.Streaming;

/// <summary>
/// Lends frames and takes them back when they are disposed, so that a running stream allocates nothing. It is safe on any
/// thread, and lends any format: a frame's memory grows when it has to.
/// </summary>
/// <param name="alignRows">
/// Whether every row starts on a 64-byte boundary, as codecs and scalers like. Otherwise the rows and planes follow each
/// other without a gap, as in a file.
/// </param>
public sealed class FramePool(bool alignRows = false)
{
    // A stack, since the frame that came back last is the likeliest to be in cache.
    private readonly Stack<PooledFrame> _idle = new();
    private readonly Lock _gate = new();
    private int _count, _outstanding;

    /// <summary>The number of frames that are lent and not yet disposed.</summary>
    public int Outstanding => Volatile.Read(ref _outstanding);

    /// <summary>The number of frames that were made, lent or not.</summary>
    internal int Count => Volatile.Read(ref _count);

    /// <summary>Lends a frame whose samples are undefined, and whose times, range and field order are the defaults.</summary>
    /// <exception cref="MediaException">The format is beyond the limits.</exception>
    public PooledFrame Rent(FrameFormat format) => Rent(format, origin: null);

    /// <summary>
    /// Lends a frame that stands for <paramref name="origin"/>: it takes its times, range and field order, and on success
    /// owns it.
    /// </summary>
    /// <exception cref="MediaException">The format is beyond the limits.</exception>
    public PooledFrame Rent(FrameFormat format, Frame? origin) => Rent(format, origin, borrowedPlanes: 0);

    /// <summary>As above, where plane n is the origin's own if bit n of <paramref name="borrowedPlanes"/> is set.</summary>
    internal PooledFrame Rent(FrameFormat format, Frame? origin, int borrowedPlanes)
    {
        format.Validate();
        PooledFrame? frame;
        lock (_gate) _idle.TryPop(out frame);
        frame ??= Make();
        frame.Lend(format, origin, borrowedPlanes);
        Interlocked.Increment(ref _outstanding);
        return frame;
    }

    /// <summary>Makes frames until there are so many, and writes to them, so that the system backs them with memory.</summary>
    internal void Reserve(FrameFormat format, int count)
    {
        while (Count < count)
        {
            PooledFrame frame = Make();
            frame.LayOut(format, borrowedPlanes: 0);
            frame.Bytes.Span.Clear();
            lock (_gate) _idle.Push(frame);
        }
    }

    internal void Return(PooledFrame frame)
    {
        lock (_gate) _idle.Push(frame);
        Interlocked.Decrement(ref _outstanding);
    }

    private PooledFrame Make()
    {
        Interlocked.Increment(ref _count);
        return new(this, alignRows);
    }
}
