namespace AdaDeband.FFmpeg;

/// <summary>A frame whose planes are the decoder's own.</summary>
internal sealed class DecodedFrame(ItemPool<DecodedFrame> pool) : Frame
{
    private bool _isLent;

    public NativeFrame Native { get; } = new();

    /// <summary>Lends a frame that takes over the content of <paramref name="picture"/>.</summary>
    public static unsafe DecodedFrame Take(ItemPool<DecodedFrame> pool, NativeFrame picture, FrameFormat format)
    {
        DecodedFrame frame = pool.Rent();
        ffmpeg.av_frame_move_ref(frame.Native.Pointer, picture.Pointer);
        (frame.Format, frame._isLent) = (format, true);
        return frame;
    }

    public override ReadOnlyPlane GetPlane(int index)
    {
        ObjectDisposedException.ThrowIf(!_isLent, this);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)index, (uint)Format.PlaneCount, nameof(index));
        return PlaneOf(Native, Format, index);
    }

    public static unsafe Plane PlaneOf(NativeFrame picture, FrameFormat format, int index)
    {
        var (width, height, strideInBytes) =
            (format.PlaneWidth(index), format.PlaneHeight(index), picture.LineSizesInBytes[index]);
        var bytes = new Span<byte>((void*)picture.Data[index], (height - 1) * strideInBytes + width * format.BytesPerSample);
        return new(bytes, width, height, strideInBytes, format.Depth);
    }

    protected override void Release()
    {
        if (!Interlocked.Exchange(ref _isLent, false)) return;
        Native.Clear();
        pool.Return(this);
    }
}
