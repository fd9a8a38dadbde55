namespace AdaDeband.FFmpeg;

/// <summary>
/// The faintest grain that survives a family of encoders, as a curve over their crf. docs/after-the-encoder.md says how it
/// was measured.
/// </summary>
/// <param name="UsualCrf">A middling crf, which also stands for a quality that is not known.</param>
/// <param name="UsualDeviation">The grain at that crf.</param>
/// <param name="CrfPerDoubling">How much higher a crf needs twice the grain.</param>
/// <param name="Faintest">Below this, rounding to whole codes leaves flat patches, however fine the quantiser.</param>
/// <param name="CrfPerHalfRate">How much higher a crf halves the bit rate.</param>
internal sealed record GrainChoice(
    double UsualCrf, double UsualDeviation, double CrfPerDoubling, double Faintest, double CrfPerHalfRate)
{
    // More is plainly visible, and a quantiser that needs more leaves worse faults than bands. A hasty preset gets the second.
    private const double Strongest = 1.2, StrongestOfAll = 1.5;

    private const double UsualBitsPerPixel = 0.075, CapOverSmoothScenes = 2;

    // With a crf, still areas get a finer quantiser than the number says.
    private const double CrfOverFixedQuantiser = 4;

    private static readonly GrainChoice Avc = new(23, 0.77, 6.7, 0.35, 6), Hevc = new(23, 0.56, 19, 0.5, 6);
    private static readonly GrainChoice Vp9 = new(30, 0.68, 21, 0.45, 10), Av1 = new(30, 0.65, 28, 0.6, 10);
    private static readonly GrainChoice SvtAv1 = new(35, 1.1, 21, 0.6, 10);

    /// <summary>The grain for an encoder, or null if it keeps a gradient without.</summary>
    public static Grain? For(IEncoderSettings encoder)
    {
        var quality = EncoderQuality.Of(encoder);
        if (quality.IsLossless || encoder.Depth > 8) return null;
        GrainChoice family = encoder.Name switch
        {
            "libx265" => Hevc,
            "libvpx-vp9" => Vp9,
            "libaom-av1" => Av1,
            "libsvtav1" => SvtAv1,
            _ => Avc,
        };
        double crf = quality switch
        {
            { Crf: { } given } => given,
            { Quantiser: { } qp } when encoder.Codec is "h264" or "hevc" => qp + CrfOverFixedQuantiser,
            _ => family.CrfOf(quality.BitRate, encoder.PixelRate) ?? family.UsualCrf,
        };

        // Smooth scenes are cheap, so a cap reaches them only when it is far below what the crf would usually take.
        double? cap = 1000 * new LibraryParameters(encoder).Given("vbv-maxrate") ?? encoder.Number("maxrate");
        if (family.CrfOf(CapOverSmoothScenes * cap, encoder.PixelRate) is { } capped) crf = Math.Max(crf, capped);
        var (blockSide, gain) = EncoderHabits.Of(encoder);
        double deviation = Math.Min(gain * family.DeviationAt(crf), StrongestOfAll);
        return new() { BlockSide = blockSide, Deviation = Math.Round(Math.Max(deviation, family.Faintest), 2), IsSparing = true };
    }

    private double? CrfOf(double? bitRate, double pixelRate) =>
        bitRate / pixelRate is > 0 and < double.PositiveInfinity and var bits
            ? UsualCrf - CrfPerHalfRate * Math.Log2(bits / UsualBitsPerPixel)
            : null;

    private double DeviationAt(double crf) =>
        Math.Clamp(UsualDeviation * Math.Pow(2, (crf - UsualCrf) / CrfPerDoubling), Faintest, Strongest);
}
