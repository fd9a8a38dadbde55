using System.Runtime.InteropServices;

namespace AdaDeband.Streaming;

/// <summary>
/// A frame from a <see cref="FramePool"/>. Its memory is pinned, starts on a 64-byte boundary, and is followed by spare
/// rows, so that an encoder may read whole blocks past the last sample.
/// </summary>
public sealed class PooledFrame : Frame
{
    private const int Alignment = 64;

    private readonly bool _alignRows;
    private readonly (int Start, int Length, int StrideInBytes)[] _planes = new (int, int, int)[4];
    private byte[] _memory = [];
    private int _start;
    private int _length;
    private int _borrowedPlanes;
    private bool _isLent;

    internal PooledFrame(FramePool pool, bool alignRows) => (Pool, _alignRows) = (pool, alignRows);

    internal FramePool Pool { get; }

    /// <summary>All of the frame's own planes, end to end.</summary>
    internal Memory<byte> Bytes => _memory.AsMemory(_start, _length);

    /// <inheritdoc/>
    public override ReadOnlyPlane GetPlane(int index) => IsBorrowed(index) ? Origin!.GetPlane(index) : GetWritablePlane(index);

    /// <summary>A plane to fill, for the frame's owner.</summary>
    public Plane GetWritablePlane(int index)
    {
        ObjectDisposedException.ThrowIf(!_isLent, this);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)index, (uint)Format.PlaneCount, nameof(index));
        if (IsBorrowed(index)) throw new InvalidOperationException("The plane belongs to the frame's origin.");
        var (start, length, strideInBytes) = _planes[index];
        return new(
            Bytes.Span.Slice(start, length), Format.PlaneWidth(index), Format.PlaneHeight(index), strideInBytes, Format.Depth);
    }

    internal bool IsBorrowed(int plane) => (_borrowedPlanes >> plane & 1) != 0;

    internal void Lend(FrameFormat format, Frame? origin, int borrowedPlanes)
    {
        LayOut(format, borrowedPlanes);
        (Origin, Labels) = (origin, origin?.Labels ?? default);
        _isLent = true;
    }

    internal void LayOut(FrameFormat format, int borrowedPlanes)
    {
        (Format, _borrowedPlanes, _length) = (format, borrowedPlanes, 0);
        for (int plane = 0; plane < format.PlaneCount; plane++)
        {
            if (IsBorrowed(plane)) continue;
            int strideInBytes = format.PlaneWidth(plane) * format.BytesPerSample;
            if (_alignRows) strideInBytes += -strideInBytes & Alignment - 1;
            _planes[plane] = (_length, strideInBytes * format.PlaneHeight(plane), strideInBytes);
            _length += _planes[plane].Length;
        }

        int padding = EncoderPadding.InBytes(format.Width * format.BytesPerSample + Alignment);
        if (_memory.Length < _start + _length + padding)
        {
            _memory = GC.AllocateUninitializedArray<byte>(Alignment + _length + padding, pinned: true);
            _start = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(_memory, 0) & Alignment - 1);
        }
    }

    /// <inheritdoc/>
    protected override void Release()
    {
        if (!Interlocked.Exchange(ref _isLent, false)) return;
        Origin?.Dispose();
        Origin = null;
        Pool.Return(this);
    }
}
