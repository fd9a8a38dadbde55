using System.Globalization;

namespace AdaDeband.FFmpeg;

/// <summary>The rate control that an encoder is set to, by us or by the user. At most one of its figures is given.</summary>
internal sealed record EncoderQuality(string Encoder)
{
    private static readonly string[] LibraryParameters =
        ["x264opts", "x264-params", "x265-params", "svtav1-params", "aom-params"];

    public bool IsLossless { get; private init; }
    public double? Crf { get; private init; }

    /// <summary>A fixed quantiser, on the encoder's own scale.</summary>
    public double? Quantiser { get; private init; }

    /// <summary>In bits a second.</summary>
    public long? BitRate { get; private init; }

    public static EncoderQuality Of(EncoderSettings encoder)
    {
        var quality = new EncoderQuality(encoder.Name);
        bool isX264 = quality.Encoder.StartsWith("libx264", StringComparison.Ordinal);
        string[] parameters = string.Join(':', LibraryParameters.Select(encoder.Text)).Split(':');
        double? crf = Number("crf"), qp = Number("qp");
        double scale = encoder.QualityScale;
        bool isLossless = (encoder.IsAlwaysLossless && encoder.Codec != "gif")
            || encoder.Number("lossless") > 0
            || (isX264 && (qp == 0 || (crf == 0 && encoder.Depth == 8)))
            || parameters.Contains("lossless=1");
        return isLossless ? quality with { IsLossless = true }
            : crf > 0 ? quality with { Crf = crf }
            : qp > 0 ? quality with { Quantiser = qp }
            : scale > 0 ? quality with { Quantiser = scale }
            : encoder.BitRate > 0 ? quality with { BitRate = encoder.BitRate }
            : quality with { Crf = crf == 0 && quality.Encoder != "libsvtav1" ? 0 : OwnDefaultCrf(quality.Encoder) };

        // The library's own parameters are applied last, and so win.
        double? Number(string name) =>
            parameters.LastOrDefault(parameter => parameter.StartsWith($"{name}=", StringComparison.Ordinal)) is { } given
            && double.TryParse(given.AsSpan(name.Length + 1), CultureInfo.InvariantCulture, out double value)
                ? value
                : encoder.Number(name);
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
        _ => null,
    };
}
