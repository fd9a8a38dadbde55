namespace AdaDeband.FFmpeg;

/// <summary>An encoder and pixel format to try, and the quality that they get where the user names none.</summary>
/// <param name="Codec">The encoder.</param>
/// <param name="Format">The pixel format.</param>
/// <param name="IsOurs">Whether we chose the encoder. One that the user named keeps ffmpeg's defaults.</param>
internal sealed record EncoderChoice(Codec Codec, PixelFormat Format, bool IsOurs)
{
    private static readonly string[] RateOptions = ["crf", "qp", "q", "b", "lossless", "global_quality"];

    /// <summary>Whether it writes a photo at our <see cref="PhotoQuality"/>.</summary>
    public bool HasPhotoQuality { get; private init; }

    /// <summary>Its settings for the smoothest file, where that is asked for.</summary>
    public BestRecipe? Recipe { get; private init; }

    /// <summary>Whether the user has named a quality or a bit rate in one of ffmpeg's own options.</summary>
    public static bool NamesQuality(UserOptions user) => user.HasAny(StreamSlot.Video, RateOptions);

    /// <summary>What to try, best first. An encoder may still refuse the size.</summary>
    public static IEnumerable<EncoderChoice> For(OutputTarget output, VideoInfo video, PictureTraits traits)
    {
        FrameFormat frames = video.Format;
        FFmpegOutputOptions options = output.Options;
        PixelFormat? asked = options.PixelFormat is not { } name ? null : PixelFormat.Named(name)
            ?? throw new MediaOptionException($"-pix_fmt {name}: there is no such format; see 'ffmpeg -pix_fmts'.");
        PixelFormat wanted = asked ?? PixelFormat.Of(PixelFormat.Nearest(frames))!.Value;
        Codec[] codecs = options.VideoCodec is { } named
            ? [Codec.ChosenEncoder(named, AVMediaType.AVMEDIA_TYPE_VIDEO, "-c:v")]
            : video.Best is not null && BestEncoders.For(output, wanted, video.FieldOrder) is [_, ..] best ? best
            : Defaults(output, wanted, traits.Color.IsHdr);
        if (codecs.Length == 0)
        {
            throw new MediaOptionException(
                $"The {output.Format.Name} format has no video encoder here; name one with -c:v, or write .mkv.");
        }

        EncoderChoice[] choices = Array.ConvertAll(codecs, codec =>
        {
            bool isPhoto = PhotoQuality.IsOursToChoose(output, codec, video);
            PixelFormat? alike = asked is null ? AsInAPhoto(codec, frames, traits, options, isPhoto) : null;

            // VP9 with alpha is experimental in any other format.
            if (asked is null && wanted.HasAlpha && codec.Name == "libvpx-vp9") alike ??= PixelFormat.Named("yuva420p");
            return new EncoderChoice(codec, alike ?? Nearest(codec, wanted), options.VideoCodec is null)
            {
                HasPhotoQuality = isPhoto,
                Recipe = video.Best is null || isPhoto ? null : BestRecipe.Of(codec),
            };
        });
        if (asked is not null)
        {
            return choices.Where(choice => choice.Format.WithoutJpeg == wanted.WithoutJpeg).ToArray() is [_, ..] able
                ? able.Select(choice => choice.Codec.PixelFormats.Contains(wanted) ? choice with { Format = wanted } : choice)
                : throw new MediaOptionException(
                    $"-pix_fmt {wanted.Name}: {codecs[0].Name} cannot encode that; its nearest is {choices[0].Format.Name}.");
        }

        // Without subsampling, any size will do.
        PixelFormat full = PixelFormat.Of(PixelFormat.Nearest(frames with { Chroma = ChromaLayout.Yuv444 }))!.Value;
        EncoderChoice forAnySize = choices.FirstOrDefault(choice => choice.Codec.Name != "libsvtav1", choices[0]);
        return options.VideoCodec is null ? [.. choices, forAnySize with { Format = Nearest(forAnySize.Codec, full) }] : choices;
    }

    /// <summary>Sets what the user's own options will then override.</summary>
    public void ApplyDefaults(CodecContext encoder, UserOptions user, OutputTarget output)
    {
        if (HasPhotoQuality) PhotoQuality.Apply(encoder);
        if ((!IsOurs && Recipe is null) || HasPhotoQuality) return;
        OptionTarget options = encoder.Options;

        // AVI has no times of showing, so reordered frames would come later than the sound.
        if (output.Format.Name == "avi") options.Set("bf", 0);
        if (Codec.Name == "libvpx-vp9")
        {
            options.Set("row-mt", 1);
            options.Set("cpu-used", 3);
        }

        Recipe?.Apply(encoder);
        if (NamesQuality(user)) return;
        int? crf = output.Crf ?? Codec.Name switch
        {
            "libx264" => 18,
            "libx265" or "libvpx-vp9" => 20,
            "libsvtav1" or "libaom-av1" => 22,
            _ => null,
        };
        if (crf is not null) options.Set("crf", crf.Value);
        else if (Codec.Name is "mpeg1video" or "mpeg2video" or "mpeg4" or "msmpeg4" or "flv" or "mjpeg" or "h263")
            EncoderSetup.SetFixedQuality(encoder, 2);
        else if (Codec.Id.Name == "webp" && Format.IsRgb && !user.HasAny(StreamSlot.Video, "quality")) options.Set("lossless", 1);
        else if (Codec.Name == "libtheora") EncoderSetup.SetFixedQuality(encoder, 9);
    }

    private static Codec[] Defaults(OutputTarget output, PixelFormat wanted, bool isHdr)
    {
        // Players take HDR as HEVC, and few take it as H.264.
        string[] avc = isHdr ? ["libx265", "libx264"] : ["libx264", "libx265"];
        string[] names = output.Format.Name switch
        {
            "webm" or "matroska" when wanted.HasAlpha => ["libvpx-vp9"],
            "mov" when wanted.HasAlpha => ["prores_ks"],
            "mp4" or "matroska" or "dash" => [.. avc, "libvpx-vp9", "libsvtav1"],
            "mov" or "mpegts" or "hls" or "nut" or "rtsp" or "rtp_mpegts" => avc,
            "flv" or "avi" or "ipod" or "3gp" or "h264" => ["libx264"],
            "webm" or "ivf" => ["libvpx-vp9", "libsvtav1", "libaom-av1"],
            "mpeg" => ["mpeg2video"],
            _ => [],
        };
        Codec[] found = [.. names.Select(Codec.Encoder).OfType<Codec>()];
        if (found.Length > 0) return found;
        return Codec.Encoder(output.Format.VideoCodecFor(output.Location.Path)) is { } own ? [own] : [];
    }

    // RGB stays RGB, and grey with alpha stays that. Few players take lossy video in RGB, though its encoders offer it.
    private static PixelFormat? AsInAPhoto(
        Codec codec, FrameFormat frames, PictureTraits traits, FFmpegOutputOptions options, bool hasPhotoQuality)
    {
        bool isLossless = options.Options.Any(option =>
            option is { Key: "lossless" or "lossless:v", Value: "1" } || option.Value.Split(':').Contains("lossless=1"));
        if (codec.Id.Name is "h264" or "hevc" or "vp9" or "av1" or "dnxhd" or "cfhd" && !isLossless) return null;
        bool needsRgb = (hasPhotoQuality || isLossless) && PhotoQuality.NeedsRgb(codec);
        PixelFormat[] alike = Array.FindAll(codec.PixelFormats, format => !format.IsCoarse && (
            needsRgb ? format.IsRgb
            : traits.Decoded is { IsGreyWithAlpha: true } ? format.IsGreyWithAlpha
            : traits.Held.Format.IsRgb && format.IsRgb));
        FrameFormat rgb = frames with { Chroma = ChromaLayout.Yuv444, IsRgb = true };
        return alike.Length == 0 ? null : PixelFormat.Of(PixelFormat.Nearest(rgb))!.Value.BestOf(alike);
    }

    private static PixelFormat Nearest(Codec codec, PixelFormat wanted)
    {
        // JPEG is always full range, which older versions take only as a yuvj format.
        // Grey plays in more places as YUV than as RGB.
        PixelFormat[] preferred = Array.FindAll(
            codec.PixelFormats, format => codec.Name == "mjpeg" ? format.IsJpeg : !(wanted.IsGrey && format.IsRgb));
        return wanted.BestOf(preferred.Length > 0 ? preferred : codec.PixelFormats);
    }
}
