namespace AdaDeband.FFmpeg;

/// <summary>
/// The settings at which JPEG, WebP, AVIF and JPEG XL keep fine dither, and with it what the filter gained. At their usual
/// ones, a photo comes out more banded than it went in. docs/after-the-encoder.md has the measurements.
/// </summary>
internal static class PhotoQuality
{
    private static readonly string[] QualityOptions =
    [
        "crf", "qp", "q", "b", "global_quality", "qmin", "qmax", "lossless", "quality", "distance", "aom-params", "svtav1-params",
    ];

    // These steer FFmpeg's JPEG encoder, and so ask for it.
    private static readonly string[] JpegOptions = ["huffman", "trellis", "intra_matrix", "chroma_intra_matrix"];

    /// <summary>Whether the quality is ours to choose. An animation is video, and would be huge at these settings.</summary>
    public static bool IsOursToChoose(OutputTarget output, Codec codec, VideoInfo video)
    {
        bool isAnimation = output.Format.Name is "webp" or "avif" && video.ExpectedFrames > 1;
        return new PictureAbilities(output.Format, codec.Id.Name).IsLossyPhoto && !isAnimation
            && output.Options is { VideoCodec: null, IsLive: false }
            && !new UserOptions(output.Options.Options).HasAny(StreamSlot.Video, [.. QualityOptions, .. JpegOptions]);
    }

    /// <summary>Whether it takes RGB, as lossless WebP does. Even the best lossy WebP erases the dither.</summary>
    public static bool NeedsRgb(Codec codec) => codec.Id.Name == "webp";

    /// <summary>Whether <see cref="JpegFile"/> writes it, and FFmpeg's encoder only describes the stream.</summary>
    public static bool NeedsOwnJpeg(Codec codec) => codec.Id.Name == "mjpeg";

    public static void Apply(CodecContext encoder)
    {
        // Beyond 8 bits a gradient is smooth even without its dither.
        bool isDeep = encoder.PixelFormat.Depth > 8;
        OptionTarget options = encoder.Options;
        switch (encoder.Codec.Name)
        {
            case "libwebp" or "libwebp_anim" when encoder.PixelFormat.IsRgb:
                options.Set("lossless", 1);
                break;
            case "libwebp" or "libwebp_anim":
                options.Set("quality", 100);
                break;
            case "libjxl":
                options.Set("distance", isDeep ? "0.3" : "0.2");
                break;
            case "libaom-av1" or "libsvtav1":
                options.Set("crf", isDeep ? 4 : 1);

                // At its own default, libaom takes minutes over a large photo.
                if (options.Has("cpu-used")) options.Set("cpu-used", 6);
                break;
        }
    }
}
