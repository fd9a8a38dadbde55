namespace AdaDeband.Native;

/// <summary>An AVFrame. Only the result of <see cref="Share"/> is ours to dispose.</summary>
internal readonly unsafe record struct FFmpegFrame(nint Address) : IDisposable
{
    private static readonly delegate* unmanaged<nint, nint> CloneFrame =
        (delegate* unmanaged<nint, nint>)Layout.Function("avutil", "av_frame_clone");

    private static readonly delegate* unmanaged<nint*, void> FreeFrame =
        (delegate* unmanaged<nint*, void>)Layout.Function("avutil", "av_frame_free");

    // AVCOL_TRC_LINEAR, whose number is that of ITU-T H.273.
    private const int LinearTransfer = 8;

    public int Format => Layout.Field<int>(Address, "AVFrame.format");
    public int Width => Layout.Field<int>(Address, "AVFrame.width");
    public int Height => Layout.Field<int>(Address, "AVFrame.height");
    public Span<nint> Data => Layout.Array<nint>(Address, "AVFrame.data");
    public Span<int> LineSizes => Layout.Array<int>(Address, "AVFrame.linesize");

    /// <summary>AVColorRange has the same values.</summary>
    public ColorRange Range => Layout.Field<ColorRange>(Address, "AVFrame.color_range");

    public bool IsLinear => Layout.Field<int>(Address, "AVFrame.color_trc") == LinearTransfer;

    public bool IsInterlaced => Layout.Has("AVFrame.interlaced_frame")
        ? Layout.Field<int>(Address, "AVFrame.interlaced_frame") != 0
        : (Layout.Field<int>(Address, "AVFrame.flags") & Layout.Constant("AV_FRAME_FLAG_INTERLACED")) != 0;

    /// <summary>A frame with the same times, tags and memory.</summary>
    public FFmpegFrame Share() =>
        CloneFrame(Address) is not 0 and var clone ? new(clone) : throw new InsufficientMemoryException();

    /// <summary>
    /// Takes over an AVBufferRef for a plane, and returns its memory. It goes to the plane's own place, as V4L2's encoders read
    /// the buffers and not the planes. The one that was there may hold other planes too, so it stays with the frame.
    /// </summary>
    public nint Hold(int plane, nint buffer)
    {
        // Video has four planes at most, and there is room for eight buffers.
        Span<nint> buffers = Layout.Array<nint>(Address, "AVFrame.buf");
        int free = buffers.IndexOf(0), place = Math.Min(plane, free);
        buffers[free] = buffers[place];
        buffers[place] = buffer;
        return Layout.Field<nint>(buffer, "AVBufferRef.data");
    }

    public void Dispose()
    {
        nint address = Address;
        FreeFrame(&address);
    }
}
