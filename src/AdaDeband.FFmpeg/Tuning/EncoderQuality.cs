using System.Globalization;

namespace AdaDeband.FFmpeg;

/// <summary>The rate control that an encoder is set to, by us or by the user. At most one of its figures is given.</summary>
internal sealed record EncoderQuality(string Encoder)
{
    public bool IsLossless { get; private init; }
    public double? Crf { get; private init; }

    /// <summary>A fixed quantiser, on the encoder's own scale.</summary>
    public double? Quantiser { get; private init; }

    /// <summary>In bits a second.</summary>
    public long? BitRate { get; private init; }

    public static EncoderQuality Of(IEncoderSettings encoder)
    {
        var quality = new EncoderQuality(encoder.Name);
        bool isX264 = quality.Encoder.StartsWith("libx264", StringComparison.Ordinal);
        var parameters = new LibraryParameters(encoder);
        double? crf = parameters.Number("crf"), qp = parameters.Number("qp");
        long bitRate = (long?)(1000 * parameters.Given("bitrate")) ?? encoder.BitRate;
        double scale = encoder.QualityScale;
        bool isLossless = (encoder.IsAlwaysLossless && encoder.Codec != "gif")
            || parameters.Number("lossless") > 0
            || (isX264 && (qp == 0 || (crf == 0 && encoder.Depth == 8)));
        return isLossless ? quality with { IsLossless = true }
            : crf > 0 ? quality with { Crf = crf }
            : qp > 0 ? quality with { Quantiser = qp }
            : scale > 0 ? quality with { Quantiser = scale }
            : bitRate > 0 ? quality with { BitRate = bitRate }
            : quality with { Crf = crf == 0 && quality.Encoder != "libsvtav1" ? 0 : OwnDefaultCrf(quality.Encoder) };
    }

    /// <summary>Such as <c>libx264 crf 18</c>.</summary>
    public override string ToString() => Encoder + this switch
    {
        { IsLossless: true } => " lossless",
        { Crf: { } crf } => string.Create(CultureInfo.InvariantCulture, $" crf {crf:0.##}"),
        { Quantiser: { } quantiser } => string.Create(CultureInfo.InvariantCulture, $" q {quantiser:0.##}"),
        { BitRate: { } rate } when !Encoder.StartsWith("prores", StringComparison.Ordinal) => $" {rate / 1000} kb/s",
        _ => "",
    };

    private static double? OwnDefaultCrf(string encoder) => encoder switch
    {
        "libx264" or "libx264rgb" => 23,
        "libx265" => 28,
        "libvpx-vp9" or "libaom-av1" => 32,
        "libsvtav1" => 35,
        _ => null,
    };
}
