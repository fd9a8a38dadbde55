namespace AdaDeband.Native;

/// <summary>An AVFrame. Only the result of <see cref="Share"/> is ours to dispose.</summary>
internal readonly unsafe record struct ProgramFrame(nint Address) : IDisposable
{
    private static readonly delegate* unmanaged<nint, nint> CloneFrame =
        (delegate* unmanaged<nint, nint>)Layout.Function("avutil", "av_frame_clone");

    private static readonly delegate* unmanaged<nint*, void> FreeFrame =
        (delegate* unmanaged<nint*, void>)Layout.Function("avutil", "av_frame_free");

    public int Format => Layout.Field<int>(Address, "AVFrame.format");
    public int Width => Layout.Field<int>(Address, "AVFrame.width");
    public int Height => Layout.Field<int>(Address, "AVFrame.height");
    public Span<nint> Data => Layout.Array<nint>(Address, "AVFrame.data");
    public Span<int> LineSizes => Layout.Array<int>(Address, "AVFrame.linesize");

    /// <summary>AVColorRange has the same values.</summary>
    public ColorRange Range => Layout.Field<ColorRange>(Address, "AVFrame.color_range");

    public bool IsInterlaced => Layout.Has("AVFrame.interlaced_frame")
        ? Layout.Field<int>(Address, "AVFrame.interlaced_frame") != 0
        : (Layout.Field<int>(Address, "AVFrame.flags") & Layout.Constant("AV_FRAME_FLAG_INTERLACED")) != 0;

    /// <summary>A frame with the same times, tags and memory.</summary>
    public ProgramFrame Share() =>
        CloneFrame(Address) is not 0 and var clone ? new(clone) : throw new InsufficientMemoryException();

    /// <summary>Takes over an AVBufferRef, and returns its memory.</summary>
    public nint Hold(nint buffer)
    {
        // Video has four planes at most, and there is room for eight buffers.
        Span<nint> buffers = Layout.Array<nint>(Address, "AVFrame.buf");
        buffers[buffers.IndexOf(0)] = buffer;
        return Layout.Field<nint>(buffer, "AVBufferRef.data");
    }

    public void Dispose()
    {
        nint address = Address;
        FreeFrame(&address);
    }
}
