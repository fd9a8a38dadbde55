namespace AdaDeband.FFmpeg;

/// <summary>An AVCodecContext: one decoder or encoder at work.</summary>
internal sealed unsafe class CodecContext(Codec codec)
    : NativeObject(Libav.Allocated(ffmpeg.avcodec_alloc_context3(codec.Pointer)))
{
    // A decoder's field for its user, which its threads' copies of the context have too.
    private const string Opaque = "AVCodecContext.opaque";

    // SVT-AV1 1.4 waits for ever for a last packet if it is ended or closed before its first frame.
    private bool _awaitsFirstFrame;

    /// <summary>The option that keeps a decoder from allocating a frame beyond the limits.</summary>
    public static KeyValuePair<string, string> PixelLimit { get; } = new("max_pixels", $"{FrameFormat.MaxPixels}");

    public Codec Codec => codec;
    public AVCodecContext* Pointer => (AVCodecContext*)Address;
    public OptionTarget Options => new(Address);
    public LibavEncoder Settings => new(Address);

    public ref Rational TimeBase => ref Field<Rational>("AVCodecContext.time_base");
    public ref Rational FrameRate => ref Field<Rational>("AVCodecContext.framerate");
    public ref long BitRate => ref Field<long>("AVCodecContext.bit_rate");
    public ref int GlobalQuality => ref Field<int>("AVCodecContext.global_quality");
    public ref int Width => ref Field<int>("AVCodecContext.width");
    public ref int Height => ref Field<int>("AVCodecContext.height");
    public ref PixelFormat PixelFormat => ref Field<PixelFormat>("AVCodecContext.pix_fmt");
    public ref Rational PixelAspect => ref Field<Rational>("AVCodecContext.sample_aspect_ratio");
    public ref int FieldOrder => ref Field<int>("AVCodecContext.field_order");

    public ref AVSampleFormat SampleFormat => ref Field<AVSampleFormat>("AVCodecContext.sample_fmt");
    public ref int SampleRate => ref Field<int>("AVCodecContext.sample_rate");
    public ChannelLayout ChannelLayout => new(ref Field<byte>("AVCodecContext.ch_layout"));

    /// <summary>The samples that an audio encoder takes at a time, or 0 for any number.</summary>
    public int FrameSize => Field<int>("AVCodecContext.frame_size");

    public ColorTags Color
    {
        get => new(Range, Primaries, Transfer, Matrix, Siting);
        set => (Range, Primaries, Transfer, Matrix, Siting) = value;
    }

    public ReadOnlySpan<byte> SubtitleHeader
    {
        get => new((void*)Field<nint>("AVCodecContext.subtitle_header"), Field<int>("AVCodecContext.subtitle_header_size"));
        set
        {
            Field<nint>("AVCodecContext.subtitle_header") = Libav.Copy(value);
            Field<int>("AVCodecContext.subtitle_header_size") = value.Length;
        }
    }

    private ref AVColorRange Range => ref Field<AVColorRange>("AVCodecContext.color_range");
    private ref AVColorPrimaries Primaries => ref Field<AVColorPrimaries>("AVCodecContext.color_primaries");
    private ref AVColorTransferCharacteristic Transfer => ref Field<AVColorTransferCharacteristic>("AVCodecContext.color_trc");
    private ref AVColorSpace Matrix => ref Field<AVColorSpace>("AVCodecContext.colorspace");
    private ref AVChromaLocation Siting => ref Field<AVChromaLocation>("AVCodecContext.chroma_sample_location");

    /// <summary>A decoder for a stream, not yet open.</summary>
    public static CodecContext ForDecoding(Codec codec, CodecParameters stream, Rational timeBase)
    {
        var context = new CodecContext(codec);
        Libav.Check(ffmpeg.avcodec_parameters_to_context(context.Pointer, stream.Pointer), "Cannot set up a decoder");
        context.Field<Rational>("AVCodecContext.pkt_timebase") = timeBase;
        context.Field<nint>(Opaque) = DecoderFaults.Open();
        context.Options.Set(PixelLimit.Key, PixelLimit.Value);
        return context;
    }

    /// <summary>Counts a fault for the decoder that a context, or one of its threads' copies, belongs to.</summary>
    public static void CountFault(nint context) => DecoderFaults.Add(Layout.Field<nint>(context, Opaque));

    /// <summary>Whether a decoder has concealed damage since the last call.</summary>
    public bool TakeFaults() => DecoderFaults.Take(Field<nint>(Opaque));

    public int Open()
    {
        LibavLog.TakeCause();
        int result = ffmpeg.avcodec_open2(Pointer, codec.Pointer, null);
        _awaitsFirstFrame = result >= 0 && codec.Name == "libsvtav1";
        return result;
    }

    /// <summary>Gives a decoder a packet, or null for the end.</summary>
    public int SendPacket(NativePacket? packet) => ffmpeg.avcodec_send_packet(Pointer, packet is null ? null : packet.Pointer);

    public int ReceiveFrame(NativeFrame frame) => ffmpeg.avcodec_receive_frame(Pointer, frame.Pointer);

    /// <summary>Gives an encoder a frame, or null for the end.</summary>
    public void SendFrame(NativeFrame? frame, string failure)
    {
        if (frame is null && _awaitsFirstFrame) return;
        _awaitsFirstFrame = false;
        Libav.Check(ffmpeg.avcodec_send_frame(Pointer, frame is null ? null : frame.Pointer), failure);
    }

    /// <summary>Takes an encoder's next packet, if it has one.</summary>
    public bool TryReceivePacket(NativePacket packet, string failure)
    {
        int result = ffmpeg.avcodec_receive_packet(Pointer, packet.Pointer);
        return !Libav.IsDrained(result) && Libav.Check(result, failure) >= 0;
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing && _awaitsFirstFrame) SendBlankFrame();
        base.Dispose(disposing);
    }

    protected override void Free(nint address)
    {
        nint faults = Layout.Field<nint>(address, Opaque);
        ffmpeg.avcodec_free_context((AVCodecContext**)&address);
        DecoderFaults.Close(faults);
    }

    private void SendBlankFrame()
    {
        _awaitsFirstFrame = false;
        using var blank = new NativeFrame { Width = Width, Height = Height, PixelFormat = PixelFormat, Pts = 0 };
        blank.Allocate();
        FrameFormat planes = PixelFormat.ToPlanar(Width, Height);
        for (int plane = 0; plane < planes.PlaneCount; plane++) blank.PlaneOf(planes, plane).Bytes.Clear();
        _ = ffmpeg.avcodec_send_frame(Pointer, blank.Pointer);
    }
}
