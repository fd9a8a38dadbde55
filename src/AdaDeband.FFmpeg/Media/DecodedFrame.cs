namespace AdaDeband.FFmpeg;

/// <summary>
/// A frame whose planes are libav's own. A source shows RGB as YUV, which is what its callers expect, but converts it only
/// when a plane is asked for: a sink's preparation takes the RGB itself.
/// </summary>
internal sealed class DecodedFrame(ItemPool<DecodedFrame> pool) : Frame
{
    private readonly Lock _gate = new();
    private NativeFrame? _yuv;
    private PictureShape? _yuvShape;
    private bool _isLent;

    public NativeFrame Native { get; } = new();

    /// <summary>The tags of the planes that it shows.</summary>
    public ColorTags Color => _yuvShape?.Color ?? Native.Color;

    /// <summary>The preparation that made it, if one did.</summary>
    public IFramePreparation? PreparedBy { get; set; }

    /// <summary>Lends a frame that takes over the content of <paramref name="picture"/>.</summary>
    /// <param name="pool">Where the frame comes from.</param>
    /// <param name="picture">A planar picture.</param>
    /// <param name="format">The planes to show.</param>
    /// <param name="yuvShape">For RGB that is shown as YUV, the shape of that.</param>
    public static unsafe DecodedFrame Take(
        ItemPool<DecodedFrame> pool, NativeFrame picture, FrameFormat format, PictureShape? yuvShape = null)
    {
        DecodedFrame frame = pool.Rent();
        ffmpeg.av_frame_move_ref(frame.Native.Pointer, picture.Pointer);
        (frame.Format, frame._yuvShape, frame.PreparedBy, frame._isLent) = (format, yuvShape, null, true);
        return frame;
    }

    /// <summary>The decoded frame that a filtered one was made from, if there is one.</summary>
    public static DecodedFrame? Behind(Frame frame) => frame.Origin is { } origin ? Behind(origin) : frame as DecodedFrame;

    public override ReadOnlyPlane GetPlane(int index)
    {
        ObjectDisposedException.ThrowIf(!_isLent, this);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)index, (uint)Format.PlaneCount, nameof(index));
        return (_yuvShape is { } shape ? AsYuv(shape) : Native).PlaneOf(Format, index);
    }

    protected override void Release()
    {
        if (!Interlocked.Exchange(ref _isLent, false)) return;
        Native.Clear();
        _yuv?.Dispose();
        _yuv = null;
        pool.Return(this);
    }

    private NativeFrame AsYuv(PictureShape shape)
    {
        lock (_gate)
        {
            if (_yuv is not null) return _yuv;
            var yuv = new NativeFrame();
            shape.Describe(yuv);
            yuv.Allocate();
            new Recolouring(PictureShape.Of(Native), shape).Apply(Native, yuv);
            return _yuv = yuv;
        }
    }
}
