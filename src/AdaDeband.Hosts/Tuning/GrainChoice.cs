using AdaDeband.Dithering;

namespace AdaDeband.Hosts;

/// <summary>
/// The faintest grain that an encoder keeps, if that is too faint to be seen at the picture's size. docs/adaptive.md says how.
/// </summary>
internal static class GrainChoice
{
    // More grain is plain at any size.
    private const double Strongest = 1.2;

    // On a full screen the eye blurs away what is finer than about this share of the height. What is left of the grain, in code
    // values, must stay below what is left of the bands.
    private const double BlurOfHeight = 1 / 720.0, StrongestSeen = 0.13, WideScreen = 16 / 9.0;

    public static EncoderNeeds For(IEncoderSettings encoder)
    {
        var quality = EncoderQuality.Of(encoder);
        if (quality.IsLossless || encoder.Depth > 8 || SmoothQuantiser.Of(encoder, quality) is not var (step, side)) return new();

        // A wave reaches the quantiser with its height times the block's side, and several share the deviation.
        double wave = step * 8 / side * Math.Sqrt(BlockGrain.WavesIn(side));
        double needed = Math.Round(double.Hypot(MeasuredGrain.Floor, wave), 2);
        var grain = new Grain { BlockSide = side, Deviation = Math.Min(needed, Strongest), IsSparing = true };
        bool isTooPlain = needed > StrongestAt(encoder.Size);

        // A quantiser that is far finer than the floor keeps enough of blue noise.
        bool erasesGrain = isTooPlain && wave > MeasuredGrain.Floor / 2;
        return new() { Grain = isTooPlain ? null : grain, GrainIfAsked = grain, ErasesGrain = erasesGrain };
    }

    /// <summary>The most grain that is not seen when a picture of this size fills a screen, either way up.</summary>
    public static double StrongestAt((int Width, int Height) size)
    {
        double rows = Math.Max(Math.Min(size.Width, size.Height), Math.Max(size.Width, size.Height) / WideScreen);
        double shareSeen = Math.Exp(-2 * Math.Pow(Math.PI * BlockGrain.CyclesPerPixel * BlurOfHeight * rows, 2));
        return Math.Min(Strongest, StrongestSeen / shareSeen);
    }

    /// <summary>The warning for a picture that has bands, where <see cref="EncoderNeeds.ErasesGrain"/>.</summary>
    /// <param name="encoder">The encoder and its quality.</param>
    /// <param name="tenBits">The option that gives 10 bits.</param>
    public static string Warning(EncoderQuality encoder, string tenBits) =>
        $"Bands will return: at 8 bits, {encoder} erases all grain that is faint enough for a picture of this size, so none is " +
        $"added. To keep them away, write 10 bits with {tenBits}, or give a " +
        encoder.Control switch
        {
            RateControl.Crf => "lower crf.",
            RateControl.Quantiser => "lower quantiser.",
            RateControl.BitRate => "higher bit rate.",
            _ => "higher quality.",
        };
}
