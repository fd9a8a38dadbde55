namespace AdaDeband.FFmpeg;

/// <summary>
/// An AVFrame, of video or audio. The values of its colour enums are H.273's, and so the same in every version.
/// </summary>
internal sealed unsafe class NativeFrame() : NativeObject(Libav.Allocated(ffmpeg.av_frame_alloc()))
{
    public AVFrame* Pointer => (AVFrame*)Address;

    public Span<nint> Data => Layout.Array<nint>(Address, "AVFrame.data");
    public Span<int> LineSizesInBytes => Layout.Array<int>(Address, "AVFrame.linesize");
    public ref nint FirstBuffer => ref Field<nint>("AVFrame.buf");
    public ref int Width => ref Field<int>("AVFrame.width");
    public ref int Height => ref Field<int>("AVFrame.height");
    public ref PixelFormat PixelFormat => ref Field<PixelFormat>("AVFrame.format");
    public ref long Pts => ref Field<long>("AVFrame.pts");
    public ref long Duration => ref Field<long>("AVFrame.duration");
    public long BestEffortTimestamp => Field<long>("AVFrame.best_effort_timestamp");
    public ref int Quality => ref Field<int>("AVFrame.quality");
    public ref Rational PixelAspect => ref Field<Rational>("AVFrame.sample_aspect_ratio");

    public void** Channels => (void**)Field<nint>("AVFrame.extended_data");
    public ref AVSampleFormat SampleFormat => ref Field<AVSampleFormat>("AVFrame.format");
    public ref int SampleCount => ref Field<int>("AVFrame.nb_samples");
    public ref int SampleRate => ref Field<int>("AVFrame.sample_rate");
    public ChannelLayout ChannelLayout => new(ref Field<byte>("AVFrame.ch_layout"));

    public bool IsDamaged => Field<int>("AVFrame.decode_error_flags") != 0 || Libav.HasFlag(Flags, "AV_FRAME_FLAG_CORRUPT");

    public ColorTags Color
    {
        get => new(Range, Primaries, Transfer, Matrix, Siting);
        set => (Range, Primaries, Transfer, Matrix, Siting) = value;
    }

    public FieldOrder FieldOrder
    {
        get
        {
            var (interlaced, topFirst) = HasInterlacingFields
                ? (Field<int>("AVFrame.interlaced_frame") != 0, Field<int>("AVFrame.top_field_first") != 0)
                : (Libav.HasFlag(Flags, "AV_FRAME_FLAG_INTERLACED"), Libav.HasFlag(Flags, "AV_FRAME_FLAG_TOP_FIELD_FIRST"));
            return !interlaced ? FieldOrder.Progressive : topFirst ? FieldOrder.TopFirst : FieldOrder.BottomFirst;
        }
    }

    private static bool HasInterlacingFields => Layout.Has("AVFrame.interlaced_frame");

    private ref int Flags => ref Field<int>("AVFrame.flags");
    private ref AVColorRange Range => ref Field<AVColorRange>("AVFrame.color_range");
    private ref AVColorPrimaries Primaries => ref Field<AVColorPrimaries>("AVFrame.color_primaries");
    private ref AVColorTransferCharacteristic Transfer => ref Field<AVColorTransferCharacteristic>("AVFrame.color_trc");
    private ref AVColorSpace Matrix => ref Field<AVColorSpace>("AVFrame.colorspace");
    private ref AVChromaLocation Siting => ref Field<AVChromaLocation>("AVFrame.chroma_location");

    public void MarkInterlaced(bool topFirst)
    {
        if (HasInterlacingFields)
        {
            Field<int>("AVFrame.interlaced_frame") = 1;
            Field<int>("AVFrame.top_field_first") = topFirst ? 1 : 0;
            return;
        }

        Flags |= Layout.Constant("AV_FRAME_FLAG_INTERLACED") | (topFirst ? Layout.Constant("AV_FRAME_FLAG_TOP_FIELD_FIRST") : 0);
    }

    /// <summary>Gives the frame memory for the size and format that are set.</summary>
    public void Allocate() => Libav.Check(ffmpeg.av_frame_get_buffer(Pointer, 0), "Cannot allocate a frame");

    /// <summary>Makes this frame another reference to the content of <paramref name="other"/>.</summary>
    public void Share(NativeFrame other)
    {
        Clear();
        Libav.Check(ffmpeg.av_frame_ref(Pointer, other.Pointer), "Cannot keep a frame");
    }

    /// <summary>Takes the times, tags and side data of <paramref name="other"/>, and none of its samples.</summary>
    public void CopyLabels(NativeFrame other) =>
        Libav.Check(ffmpeg.av_frame_copy_props(Pointer, other.Pointer), "Cannot convert a frame");

    /// <summary>One plane of a picture that is laid out as <paramref name="format"/> says.</summary>
    public Plane PlaneOf(FrameFormat format, int index)
    {
        var (width, height, strideInBytes) = (format.PlaneWidth(index), format.PlaneHeight(index), LineSizesInBytes[index]);
        var bytes = new Span<byte>((void*)Data[index], (height - 1) * strideInBytes + width * format.BytesPerSample);
        return new(bytes, width, height, strideInBytes, format.Depth);
    }

    public void RemoveSideData(string type) =>
        ffmpeg.av_frame_remove_side_data(Pointer, (AVFrameSideDataType)Layout.Constant(type));

    public void Clear() => ffmpeg.av_frame_unref(Pointer);

    /// <summary>The side data of a type, such as <c>AV_FRAME_DATA_A53_CC</c>; empty where there is none.</summary>
    public ReadOnlySpan<byte> SideData(string type) =>
        Content(ffmpeg.av_frame_get_side_data(Pointer, (AVFrameSideDataType)Layout.Constant(type)));

    public void AddSideData(string type, ReadOnlySpan<byte> content)
    {
        if (content.IsEmpty) return;
        var added = ffmpeg.av_frame_new_side_data(Pointer, (AVFrameSideDataType)Layout.Constant(type), (ulong)content.Length);
        Libav.Allocated(added);
        content.CopyTo(Content(added));
    }

    protected override void Free(nint address) => ffmpeg.av_frame_free((AVFrame**)&address);

    private static Span<byte> Content(AVFrameSideData* sideData) => sideData == null ? default : new(
        (void*)Layout.Field<nint>((nint)sideData, "AVFrameSideData.data"),
        (int)Layout.Field<nint>((nint)sideData, "AVFrameSideData.size"));
}
