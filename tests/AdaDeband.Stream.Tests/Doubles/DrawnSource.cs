using AdaDeband.Testing;

namespace AdaDeband.Streaming.Tests;

/// <summary>Banded frames from a pool, each followed by some packets. It allocates nothing for a frame.</summary>
internal sealed class DrawnSource(int frames, int packetsPerFrame = 0) : IFrameSource
{
    private const int Width = 96, Height = 64;

    private readonly byte[] _samples = Y4mClip.BandedFrame(0, Width, Height);
    private int _count;
    private int _packetsLeft;
    private int _outstandingPackets;

    public FramePool Pool { get; } = new();

    public int Outstanding => Pool.Outstanding + Volatile.Read(ref _outstandingPackets);

    public int FramesRead => Volatile.Read(ref _count);

    public VideoInfo Info { get; set; } = new(new(Width, Height)) { ExpectedFrames = frames };

    /// <summary>Runs before each frame, and before the end, with the number of frames so far.</summary>
    public Action<int, CancellationToken>? BeforeFrame { get; init; }

    public MediaItem? Read(CancellationToken cancellation)
    {
        if (_packetsLeft-- > 0)
        {
            Interlocked.Increment(ref _outstandingPackets);
            return new NumberedPacket(_count - 1, () => Interlocked.Decrement(ref _outstandingPackets));
        }

        BeforeFrame?.Invoke(_count, cancellation);
        if (_count == frames) return null;
        PooledFrame frame = Pool.Rent(Info.Format);
        _samples.CopyTo(frame.Bytes);
        (frame.Timestamp, frame.Duration, frame.FieldOrder, _packetsLeft) = (_count, 1, Info.FieldOrder, packetsPerFrame);
        Interlocked.Increment(ref _count);
        return frame;
    }

    public void Dispose()
    {
    }
}

/// <summary>A packet that knows which frame it followed.</summary>
internal sealed class NumberedPacket(int frame, Action onRelease) : MediaItem
{
    public int Frame => frame;

    protected override void Release() => onRelease();
}
