namespace AdaDeband.FFmpeg;

/// <summary>An AVPacket.</summary>
internal sealed unsafe class NativePacket() : NativeObject(Libav.Allocated(ffmpeg.av_packet_alloc()))
{
    public AVPacket* Pointer => (AVPacket*)Address;

    public ref long Pts => ref Field<long>("AVPacket.pts");
    public ref long Dts => ref Field<long>("AVPacket.dts");
    public ref long Duration => ref Field<long>("AVPacket.duration");
    public ref int StreamIndex => ref Field<int>("AVPacket.stream_index");
    public Span<byte> Data => new((void*)Field<nint>("AVPacket.data"), Field<int>("AVPacket.size"));

    /// <summary>The offset in the input, or -1.</summary>
    public long Position => Field<long>("AVPacket.pos");

    /// <summary>When it is shown or, failing that, decoded.</summary>
    public long Time => Pts != Libav.NoTimestamp ? Pts : Dts;

    public bool IsKey => Libav.HasFlag(Flags, "AV_PKT_FLAG_KEY");

    /// <summary>Whether an edit list cuts it, so that it may be decoded but not played.</summary>
    public bool IsHidden => Libav.HasFlag(Flags, "AV_PKT_FLAG_DISCARD");

    /// <summary>The codec's header from this packet on, where that is not the stream's first.</summary>
    public ReadOnlySpan<byte> NewHeader
    {
        get
        {
            ulong size;
            var type = (AVPacketSideDataType)Layout.Constant("AV_PKT_DATA_NEW_EXTRADATA");
            byte* header = ffmpeg.av_packet_get_side_data(Pointer, type, &size);
            return header == null ? default : new(header, (int)size);
        }

        set
        {
            var type = (AVPacketSideDataType)Layout.Constant("AV_PKT_DATA_NEW_EXTRADATA");
            nint header = Libav.Allocated(ffmpeg.av_packet_new_side_data(Pointer, type, (ulong)value.Length));
            value.CopyTo(new((void*)header, value.Length));
        }
    }

    private ref int Flags => ref Field<int>("AVPacket.flags");

    /// <summary>Fills an empty packet with a copy of content that needs no other packet.</summary>
    public void Fill(ReadOnlySpan<byte> content)
    {
        Libav.Check(ffmpeg.av_new_packet(Pointer, content.Length), "Cannot allocate a packet");
        content.CopyTo(Data);
        Flags = Layout.Constant("AV_PKT_FLAG_KEY");
    }

    /// <summary>Replaces the content, and keeps all else.</summary>
    public void Rewrite(byte[] content)
    {
        Libav.Check(ffmpeg.av_packet_make_writable(Pointer), "Cannot change a packet");
        Libav.Check(ffmpeg.av_grow_packet(Pointer, Math.Max(0, content.Length - Data.Length)), "Cannot change a packet");
        ffmpeg.av_shrink_packet(Pointer, content.Length);
        content.CopyTo(Data);
    }

    /// <summary>Makes this packet another reference to the content of <paramref name="other"/>.</summary>
    public void Share(NativePacket other)
    {
        Clear();
        Libav.Check(ffmpeg.av_packet_ref(Pointer, other.Pointer), "Cannot keep a packet");
    }

    public void Shift(long ticks)
    {
        if (Pts != Libav.NoTimestamp) Pts += ticks;
        if (Dts != Libav.NoTimestamp) Dts += ticks;
    }

    public void Rescale(Rational from, Rational to) =>
        (Pts, Dts, Duration) = (Libav.Rescale(Pts, from, to), Libav.Rescale(Dts, from, to), Libav.Rescale(Duration, from, to));

    public void Clear() => ffmpeg.av_packet_unref(Pointer);

    protected override void Free(nint address) => ffmpeg.av_packet_free((AVPacket**)&address);
}
