namespace AdaDeband.FFmpeg;

/// <summary>Finds the usual frame rate, since headers state none, or the clock's rate, or twice the true one.</summary>
internal static class FrameRateEstimate
{
    public const int PacketsToSee = 32;

    private const double HighestBelievable = 500;

    private static readonly Rational[] Common =
    [
        new(24000, 1001), new(30000, 1001), new(60000, 1001),
        new(24, 1), new(25, 1), new(30, 1), new(48, 1), new(50, 1), new(60, 1),
    ];

    /// <param name="declared">What the header says.</param>
    /// <param name="times">The times of the first packets, in any order.</param>
    /// <param name="timeBase">Their unit.</param>
    public static Rational From(Rational declared, IEnumerable<long> times, Rational timeBase)
    {
        Rational believed = declared.IsKnown && declared.ToDouble() <= HighestBelievable ? declared : new(25, 1);
        long[] sorted = [.. times.Distinct().Order()];
        if (sorted.Length < 4 || sorted[0] == Libav.NoTimestamp) return believed;

        // The mean of the steps near the median is blind to gaps, and finer than the clock.
        long[] steps = [.. sorted.Zip(sorted[1..], (earlier, later) => later - earlier).Order()];
        long median = steps[steps.Length / 2];
        double measured = 1 / (steps.Where(step => Math.Abs(step - median) <= median / 4).Average() * timeBase.ToDouble());
        if (Error(believed) < 0.1 || measured is > HighestBelievable or < 0.001) return believed;
        Rational nearest = Common.MinBy(Error);
        if (Error(nearest) < 0.01) return nearest;
        AVRational exact = ffmpeg.av_d2q(measured, 1000);
        return new(exact.num, exact.den);

        double Error(Rational rate) => Math.Abs(rate.ToDouble() / measured - 1);
    }
}
