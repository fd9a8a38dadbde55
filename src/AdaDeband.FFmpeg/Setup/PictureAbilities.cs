namespace AdaDeband.FFmpeg;

/// <summary>What a codec and a container can state of a picture between them, so that a reader learns it.</summary>
/// <param name="Container">The container.</param>
/// <param name="Codec">The codec's name, such as <c>h264</c>.</param>
internal readonly record struct PictureAbilities(MuxerName Container, string Codec)
{
    public PictureAbilities(OutputFormat container, string codec)
        : this(new MuxerName(container.Name), codec)
    {
    }

    /// <summary>Whether it is JPEG, WebP, AVIF or JPEG XL, as a picture file.</summary>
    public bool IsLossyPhoto => Container.Name is "webp" or "avif"
        || (IsPictureFiles && Codec is "mjpeg" or "webp" or "jpegxl");

    /// <summary>Whether each packet is a picture file.</summary>
    public bool IsPictureFiles => Container.Name is "image2" or "image2pipe";

    /// <summary>Matroska has had a place for it since FFmpeg 6.1, which is libavformat 60.16.</summary>
    public bool StatesRotation =>
        Container.IsMp4Family || (Container.IsMatroskaFamily && ffmpeg.avformat_version() >= (60 << 16 | 16 << 8));

    /// <summary>
    /// The decoders of MPEG-2, ProRes and their like assume limited range, whatever a container says. Raw video is read by
    /// someone who is told its form.
    /// </summary>
    public bool KeepsFullRange => HasOwnTags || Codec is "mjpeg" or "ljpeg" or "amv" || IsUncompressed
        || (Container.IsMatroskaFamily && Codec is "ffv1" or "huffyuv" or "ffvhuff" or "utvideo" or "magicyuv" or "rawvideo");

    /// <summary>The one matrix that the codec's decoders assume, if there is one.</summary>
    public AVColorSpace? FixedMatrix => Codec switch
    {
        "mjpeg" or "ljpeg" or "amv" or "webp" or "vp8" or "theora" or "speedhq" or "tiff" => AVColorSpace.AVCOL_SPC_BT470BG,
        "dnxhd" => AVColorSpace.AVCOL_SPC_BT709,
        _ => null,
    };

    public bool StatesMatrix => StatesPrimariesAndTransfer || Codec == "vp9";

    public bool StatesPrimariesAndTransfer => (HasOwnTags && Codec != "vp9") || Codec is "mpeg2video" or "prores"
        || IsMp4OrMatroska || IsMxf || (Codec is "png" or "apng" && ffmpeg.avformat_version() >= 60 << 16);

    public bool StatesAspect => IsMp4OrMatroska || IsMxf || Container.Name is "avi" or "nut" or "asf" or "yuv4mpegpipe"
        || Codec is "h264" or "hevc" or "mpeg1video" or "mpeg2video" or "mpeg4" or "mjpeg" or "png" or "apng" or "theora"
            or "dvvideo" or "tiff" or "gif" or "dpx";

    public bool StatesFieldOrder => CodesFields || Codec is "ffv1" or "dvvideo" || Container.IsMatroskaFamily || IsMxf
        || Container.Name is "mov" or "yuv4mpegpipe";

    /// <summary>Whether the encoder has a mode for interlaced video, in which each frame says which field is first.</summary>
    public bool CodesFields => Codec is "h264" or "mpeg2video" or "mpeg4" or "prores" or "dnxhd";

    public bool HoldsIccProfile => Container.IsMp4Family || Codec is "png" or "apng" or "mjpeg" or "jpegxl" or "tiff" or "webp";

    public bool HoldsMasteringData => IsMp4OrMatroska || IsMxf || (HasOwnTags && Codec is not ("vp9" or "jpegxl"));

    /// <summary>Whether alpha gets through, where the encoder takes it. That of VP8 and VP9 is a second bitstream.</summary>
    public bool HoldsAlpha => Codec is not ("vp8" or "vp9") || Container.IsMatroskaFamily;

    /// <summary>Whether it is for photos or animations.</summary>
    public bool IsForPictures => IsPictureFiles || Container.Name is "webp" or "avif" or "gif" or "apng";

    public bool HoldsStereoAndSphere => IsMp4OrMatroska;

    private bool HasOwnTags => Codec is "h264" or "hevc" or "vvc" or "vp9" or "av1" or "jpegxl";
    private bool IsMp4OrMatroska => Container.IsMp4Family || Container.IsMatroskaFamily;
    private bool IsMxf => Container.Name.StartsWith("mxf", StringComparison.Ordinal);
    private bool IsUncompressed => Container.Name is "yuv4mpegpipe" or "rawvideo" or "null";

    /// <summary>How a message refers to it.</summary>
    public override string ToString() => Container.Name switch
    {
        "yuv4mpegpipe" => "Y4M",
        "rawvideo" => "raw video",
        var name when name == Codec || name.StartsWith("image2", StringComparison.Ordinal) => Codec,
        var name => $"{Codec} in {name}",
    };
}
