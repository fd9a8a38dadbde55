namespace AdaDeband.FFmpeg;

/// <summary>A compression format. Its number differs between versions of FFmpeg, so only its name may be compared.</summary>
internal readonly unsafe record struct CodecId(AVCodecID Value)
{
    /// <summary>Such as <c>h264</c>.</summary>
    public string Name => ffmpeg.avcodec_get_name(Value);

    public bool IsNone => Value == 0;
    public bool IsTextSubtitle => Has("AV_CODEC_PROP_TEXT_SUB");
    public bool IsAlwaysLossless => Has("AV_CODEC_PROP_LOSSLESS") && !Has("AV_CODEC_PROP_LOSSY");

    public static CodecId? Named(string name) =>
        (nint)ffmpeg.avcodec_descriptor_get_by_name(name) is not 0 and var descriptor
            ? Layout.Field<CodecId>(descriptor, "AVCodecDescriptor.id")
            : null;

    private bool Has(string property) =>
        (nint)ffmpeg.avcodec_descriptor_get(Value) is not 0 and var descriptor
        && Libav.HasFlag(Layout.Field<int>(descriptor, "AVCodecDescriptor.props"), property);
}
