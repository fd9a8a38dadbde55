namespace AdaDeband.FFmpeg;

/// <summary>
/// The faintest grain that survives a family of encoders, as a curve over their crf. docs/after-the-encoder.md says how it
/// was measured.
/// </summary>
/// <param name="BlockSide">The largest transform that all encoders of the family use.</param>
/// <param name="UsualCrf">A middling crf, which also stands for a quality that is not known.</param>
/// <param name="UsualDeviation">The grain at that crf.</param>
/// <param name="CrfPerDoubling">How much higher a crf needs twice the grain.</param>
/// <param name="Faintest">Below this, rounding to whole codes leaves flat patches, however fine the quantiser.</param>
/// <param name="CrfPerHalfRate">How much higher a crf halves the bit rate.</param>
internal sealed record GrainChoice(
    int BlockSide, double UsualCrf, double UsualDeviation, double CrfPerDoubling, double Faintest, double CrfPerHalfRate)
{
    // More than this is plainly visible, and a quantiser that needs more leaves worse faults than bands.
    private const double Strongest = 1.2;

    private const double UsualBitsPerPixel = 0.06;

    // With a crf, still areas get a finer quantiser than the number says.
    private const double CrfOverFixedQuantiser = 4;

    private static readonly GrainChoice Avc = new(8, 23, 0.68, 6.7, 0.35, 6), Hevc = new(32, 23, 0.55, 19, 0.5, 6);
    private static readonly GrainChoice Vp9 = new(32, 30, 0.62, 21, 0.45, 10), Av1 = new(32, 30, 0.65, 28, 0.6, 10);

    /// <summary>The grain for an open encoder, or null if it keeps a gradient without.</summary>
    public static Grain? For(EncoderSettings encoder, EncoderQuality quality)
    {
        if (quality.IsLossless || encoder.Depth > 8) return null;
        GrainChoice family = encoder.Codec switch { "hevc" => Hevc, "vp9" => Vp9, "av1" => Av1, _ => Avc };
        double pixelRate = encoder.PixelRate;
        return family.At(quality switch
        {
            { Crf: { } crf } => crf,
            { Quantiser: { } qp } when encoder.Codec is "h264" or "hevc" => qp + CrfOverFixedQuantiser,
            { BitRate: { } rate } when pixelRate > 0 =>
                family.UsualCrf - family.CrfPerHalfRate * Math.Log2(rate / pixelRate / UsualBitsPerPixel),
            _ => family.UsualCrf,
        });
    }

    private Grain At(double crf)
    {
        double deviation = UsualDeviation * Math.Pow(2, (crf - UsualCrf) / CrfPerDoubling);
        return new() { BlockSide = BlockSide, Deviation = Math.Round(Math.Clamp(deviation, Faintest, Strongest), 2) };
    }
}
