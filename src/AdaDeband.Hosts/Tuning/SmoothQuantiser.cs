using static AdaDeband.Hosts.MeasuredGrain;

namespace AdaDeband.Hosts;

/// <summary>How coarsely a lossy encoder treats smooth ground.</summary>
/// <param name="Step">The deviation of the faintest wave that it keeps in a block of 8×8.</param>
/// <param name="BlockSide">The largest transform that it tries there.</param>
internal readonly record struct SmoothQuantiser(double Step, int BlockSide)
{
    // The quantiser doubles every 6 steps of H.264's and HEVC's scale. VP9's and AV1's table does so about every 12 of 63.
    private const double QpPerDoubling = 6, IndexPerDoubling = 12;

    // A bit rate is taken for the quality that ordinary video gets from it. Smooth scenes are cheap, so a cap reaches them late.
    private const double UsualBitsPerPixel = 0.075, CapOverSmoothScenes = 2;
    private const double MpegQuantiserAtUsualBits = 8, FinestMpegQuantiser = 2;

    /// <summary>Null for a codec that is made for editing or for photos, where blue noise is the right dither.</summary>
    public static SmoothQuantiser? Of(IEncoderSettings encoder, EncoderQuality quality)
    {
        bool isFixed = quality.Control == RateControl.Quantiser;
        double Qp(double usual, double level) =>
            Math.Pow(2, (OnScale(encoder, quality, usual, QpPerDoubling) - level) / QpPerDoubling);
        double Index(double level) => Math.Pow(2, (OnScale(encoder, quality, 32, IndexPerDoubling) - level) / IndexPerDoubling);
        switch (encoder.Name)
        {
            case "libx264" or "libx264rgb":
                var avc = X26xTools.OfX264(encoder);
                double ofAvc = isFixed ? X264Fixed : (avc.HasTree ? X264 : X264WithoutTree) - avc.Coarsening;
                ofAvc += (avc.HasTrellis ? X264 : X264WithoutTrellis) - X264;
                ofAvc += (avc.LacksPsy ? X264WithoutPsy : avc.IsForAnimation ? X264ForAnimation : X264) - X264;
                return new(Qp(23, ofAvc), avc.BlockSide);
            case "libx265":
                var hevc = X26xTools.OfX265(encoder);
                double ofHevc = isFixed ? X265Fixed : (hevc.HasTree ? X265 : X265WithoutTree) - hevc.Coarsening;
                return new(Qp(26, ofHevc + (hevc.LacksPsy ? X265WithoutPsy - X265 : 0)), hevc.BlockSide);
            case "libvpx-vp9":
                double speed = Math.Abs(encoder.Number("cpu-used") ?? 1);
                return encoder.Is("deadline", "realtime") && speed >= 5
                    ? new(Index(Vp9InRealTime), 16)
                    : new(Index(speed >= 4 ? Vp9AtSpeed : Vp9), 32);
            case "libaom-av1":
                return encoder.Is("usage", "realtime") ? new(Index(Vp9InRealTime), 16) : new(Index(Aom), 32);
            case "libsvtav1":
                return new(Index(isFixed || new LibraryParameters(encoder).Given("aq-mode") == 0 ? SvtAv1Fixed : SvtAv1), 32);
        }

        // The other encoders of these codecs, such as a GPU's, were not measured. They are taken for the simplest that was.
        return encoder.Codec switch
        {
            "h264" => new(Qp(23, (isFixed ? X264Fixed : X264WithoutTree) + X264WithoutTrellis - X264), 8),
            "hevc" or "vvc" => new(Qp(26, isFixed ? X265Fixed : X265WithoutTree), 32),
            "vp9" or "av1" => new(Index(SvtAv1Fixed), 32),
            "mpeg1video" or "mpeg2video" => new(MpegQuantiser(encoder, quality) / Mpeg2, 8),
            not ("mjpeg" or "amv") when EncoderQuality.IsOfMpegFamily(encoder.Codec) =>
                new(MpegQuantiser(encoder, quality) / Mpeg4, 8),
            "vp8" or "theora" => new(double.PositiveInfinity, 4),
            _ => null,
        };
    }

    // The quality on the scale of x264's crf, or on that of libvpx's.
    private static double OnScale(IEncoderSettings encoder, EncoderQuality quality, double usual, double perDoubling)
    {
        const double HighestQp = 51, IndicesPerCrf = 4;
        double? OfRate(double? bitRate) => usual - perDoubling * Math.Log2(ShareOfUsualBits(encoder, bitRate) ?? double.NaN)
            is var crf and not double.NaN ? crf : null;
        double asked = quality.Control switch
        {
            RateControl.Quantiser when encoder.Codec is "vp9" or "av1" && encoder.Name != "libsvtav1" =>
                quality.Value / IndicesPerCrf,
            RateControl.Crf or RateControl.Quantiser => quality.Value,
            RateControl.Quality => HighestQp * (1 - quality.Value / 100),
            RateControl.BitRate => OfRate(quality.Value) ?? usual,
            _ => usual,
        };

        // Beside a crf, libvpx and libaom take the bit rate for a cap.
        double? cap = 1000 * new LibraryParameters(encoder).Given("vbv-maxrate") ?? encoder.Number("maxrate");
        if (cap is not > 0 && encoder.Name is "libvpx-vp9" or "libaom-av1") cap = encoder.BitRate;
        return quality.Control == RateControl.Quantiser ? asked : Math.Max(asked, OfRate(CapOverSmoothScenes * cap) ?? asked);
    }

    private static double MpegQuantiser(IEncoderSettings encoder, EncoderQuality quality) => Math.Max(
        quality.Control == RateControl.Quantiser
            ? quality.Value
            : MpegQuantiserAtUsualBits / (ShareOfUsualBits(encoder, quality.Value) ?? 1),
        encoder.Number("qmin") ?? FinestMpegQuantiser);

    private static double? ShareOfUsualBits(IEncoderSettings encoder, double? bitRate) =>
        bitRate / (encoder.FrameRate * encoder.Size.Width * encoder.Size.Height) is > 0 and < double.PositiveInfinity and var bits
            ? bits / UsualBitsPerPixel
            : null;
}
