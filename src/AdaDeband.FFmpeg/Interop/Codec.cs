namespace AdaDeband.FFmpeg;

/// <summary>One of libavcodec's decoders or encoders.</summary>
internal readonly unsafe record struct Codec(nint Address)
{
    public AVCodec* Pointer => (AVCodec*)Address;

    /// <summary>The implementation's name, such as <c>libx264</c>.</summary>
    public string Name => Libav.Text(Layout.Field<nint>(Address, "AVCodec.name"))!;

    public CodecId Id => Layout.Field<CodecId>(Address, "AVCodec.id");
    public AVMediaType Kind => Layout.Field<AVMediaType>(Address, "AVCodec.type");
    public bool IsVideo => Kind == AVMediaType.AVMEDIA_TYPE_VIDEO;
    public bool IsEncoder => ffmpeg.av_codec_is_encoder(Pointer) != 0;

    // Each of these is empty where the codec takes anything.
    public PixelFormat[] PixelFormats => Supported<PixelFormat>("AVCodec.pix_fmts", "AV_CODEC_CONFIG_PIX_FORMAT", -1);
    public AVSampleFormat[] SampleFormats =>
        Supported<AVSampleFormat>("AVCodec.sample_fmts", "AV_CODEC_CONFIG_SAMPLE_FORMAT", -1);
    public int[] SampleRates => Supported<int>("AVCodec.supported_samplerates", "AV_CODEC_CONFIG_SAMPLE_RATE", 0);

    public static List<Codec> All()
    {
        List<Codec> all = [];
        void* place = null;
        while (From(ffmpeg.av_codec_iterate(&place)) is { } codec) all.Add(codec);
        return all;
    }

    public static Codec? Decoder(CodecId id) => From(ffmpeg.avcodec_find_decoder(id.Value));

    public static Codec? Decoder(string name) => From(ffmpeg.avcodec_find_decoder_by_name(name));

    public static Codec? Encoder(CodecId id) => From(ffmpeg.avcodec_find_encoder(id.Value));

    /// <summary>An encoder by its own name or, as ffmpeg allows, by that of its format, such as <c>h264</c>.</summary>
    public static Codec? Encoder(string name) =>
        From(ffmpeg.avcodec_find_encoder_by_name(name)) ?? (CodecId.Named(name) is { } id ? Encoder(id) : null);

    /// <summary>The encoder that the user named in <paramref name="option"/>.</summary>
    public static Codec ChosenEncoder(string name, AVMediaType kind, string option) =>
        Encoder(name) is { } codec && codec.Kind == kind ? codec : throw new MediaOptionException(
            $"{option} {name}: this FFmpeg has no such {ffmpeg.av_get_media_type_string(kind)} encoder; see 'ffmpeg -encoders'.");

    private static Codec? From(AVCodec* pointer) => pointer == null ? null : new((nint)pointer);

    private int* Ask(int configuration)
    {
        void* list = null;
        ffmpeg.avcodec_get_supported_config(null, Pointer, (AVCodecConfig)configuration, 0, &list, null);
        return (int*)list;
    }

    private T[] Supported<T>(string field, string configuration, int terminator) where T : unmanaged
    {
        int* list = Layout.Has(field) ? (int*)Layout.Field<nint>(Address, field) : Ask(Layout.Constant(configuration));
        int count = 0;
        while (list != null && list[count] != terminator) count++;
        return new ReadOnlySpan<T>(list, count).ToArray();
    }
}
