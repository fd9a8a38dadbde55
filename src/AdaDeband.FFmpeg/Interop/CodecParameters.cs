namespace AdaDeband.FFmpeg;

/// <summary>An AVCodecParameters of our own: what a container must know of a stream.</summary>
internal sealed unsafe class CodecParameters() : NativeObject(Libav.Allocated(ffmpeg.avcodec_parameters_alloc()))
{
    private const string Failure = "Cannot copy a stream's parameters";

    public AVCodecParameters* Pointer => (AVCodecParameters*)Address;

    public ref AVMediaType Kind => ref Field<AVMediaType>("AVCodecParameters.codec_type");
    public ref CodecId Codec => ref Field<CodecId>("AVCodecParameters.codec_id");
    public ref uint Tag => ref Field<uint>("AVCodecParameters.codec_tag");
    public ref PixelFormat PixelFormat => ref Field<PixelFormat>("AVCodecParameters.format");
    public int Profile => Field<int>("AVCodecParameters.profile");
    public int Width => Field<int>("AVCodecParameters.width");
    public int Height => Field<int>("AVCodecParameters.height");
    public ref Rational PixelAspect => ref Field<Rational>("AVCodecParameters.sample_aspect_ratio");
    public int FieldOrder => Field<int>("AVCodecParameters.field_order");
    public int SampleRate => Field<int>("AVCodecParameters.sample_rate");
    public ref int WarmUpInSamples => ref Field<int>("AVCodecParameters.initial_padding");
    public ChannelLayout ChannelLayout => new(ref Field<byte>("AVCodecParameters.ch_layout"));

    public ReadOnlySpan<byte> ExtraData
    {
        get => new((void*)Field<nint>("AVCodecParameters.extradata"), Field<int>("AVCodecParameters.extradata_size"));
        set
        {
            ffmpeg.av_free((void*)Field<nint>("AVCodecParameters.extradata"));
            Field<nint>("AVCodecParameters.extradata") = Libav.Copy(value);
            Field<int>("AVCodecParameters.extradata_size") = value.Length;
        }
    }

    public static CodecParameters CopyOf(AVCodecParameters* original)
    {
        var copy = new CodecParameters();
        Libav.Check(ffmpeg.avcodec_parameters_copy(copy.Pointer, original), Failure);
        return copy.WithoutSideData();
    }

    public static CodecParameters Of(CodecContext encoder)
    {
        var parameters = new CodecParameters();
        Libav.Check(ffmpeg.avcodec_parameters_from_context(parameters.Pointer, encoder.Pointer), Failure);
        return parameters.WithoutSideData();
    }

    /// <summary>
    /// A copy without the tag, which is one container's name for the codec, unless that also tells the variant.
    /// </summary>
    public CodecParameters ForAnotherContainer()
    {
        CodecParameters copy = CopyOf(Pointer);
        if (Codec.Name is not ("prores" or "rawvideo")) copy.Tag = 0;
        return copy;
    }

    public void CopyTo(AVCodecParameters* destination) =>
        Libav.Check(ffmpeg.avcodec_parameters_copy(destination, Pointer), Failure);

    protected override void Free(nint address) => ffmpeg.avcodec_parameters_free((AVCodecParameters**)&address);

    // A Track holds the side data itself, so that it is in one place for every version.
    private CodecParameters WithoutSideData()
    {
        if (StreamView.KeepsSideDataInParameters)
        {
            var (list, count) = StreamView.SideDataIn(Address);
            ffmpeg.av_packet_side_data_free((AVPacketSideData**)list, (int*)count);
        }

        return this;
    }
}
