namespace AdaDeband.FFmpeg;

/// <summary>Finds the usual frame rate, since headers state none, or the clock's rate, or twice the true one.</summary>
internal static class FrameRateEstimate
{
    public const int PacketsToSee = 32;

    private const double HighestBelievable = 500;

    private static readonly Rational Film = new(24000, 1001);

    private static readonly Rational[] Common =
    [
        Film, new(30000, 1001), new(60000, 1001),
        new(24, 1), new(25, 1), new(30, 1), new(48, 1), new(50, 1), new(60, 1),
    ];

    /// <summary>Mends a guess that was made without frames to count, where that is the rate of fields.</summary>
    /// <param name="guessed">What the demuxer says.</param>
    /// <param name="ofDecoder">What the bitstream says, if anything.</param>
    public static Rational WithoutFields(Rational guessed, Rational ofDecoder) =>
        ofDecoder.IsKnown && Math.Abs(guessed.ToDouble() / ofDecoder.ToDouble() - 2) < 0.01 ? ofDecoder : guessed;

    /// <param name="declared">What the header says.</param>
    /// <param name="times">The times of the first packets, in any order.</param>
    /// <param name="timeBase">Their unit.</param>
    public static Rational From(Rational declared, IEnumerable<long> times, Rational timeBase)
    {
        Rational believed = declared.IsKnown && declared.ToDouble() <= HighestBelievable ? declared : new(25, 1);
        long[] sorted = [.. times.Distinct().Order()];
        if (sorted.Length < 4 || sorted[0] == Libav.NoTimestamp) return believed;

        // The mean of the steps near the median is blind to gaps, and finer than the clock. Soft telecine has steps of two
        // and of three fields, and both must count.
        long[] steps = [.. sorted.Zip(sorted[1..], (earlier, later) => later - earlier).Order()];
        long median = steps[steps.Length / 2];
        double measured =
            1 / (steps.Where(step => Math.Max(step, median) <= 1.6 * Math.Min(step, median)).Average() * timeBase.ToDouble());
        if (Error(believed) < 0.1 || measured is > HighestBelievable or < 0.001) return believed;
        bool isTelecine = Error(Film) < 0.02 && steps[0] < 0.75 * steps[^1] && Common.AsSpan(1..3).Contains(believed);
        return isTelecine ? Film : Rounded(measured);

        double Error(Rational rate) => ErrorOf(rate, measured);
    }

    /// <summary>The common rate that a measured one stands for, if there is one, or else a simple ratio.</summary>
    public static Rational Rounded(double measured) => Common.MinBy(rate => ErrorOf(rate, measured)) is var nearest
        && ErrorOf(nearest, measured) < 0.01 ? nearest : Libav.ToRational(measured, 1000);

    private static double ErrorOf(Rational rate, double measured) => Math.Abs(rate.ToDouble() / measured - 1);
}
