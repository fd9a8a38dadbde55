namespace AdaDeband.FFmpeg;

/// <summary>Finds the frame rate of the fast parts of a video whose rate varies, from the times of all its packets.</summary>
internal static class FastestRate
{
    // A rate counts once it has held for so many frames, which a few packets that came in a bunch do not.
    private const int StepsInRun = 6;

    // Packets are not in the order of their times, so they are sorted a batch at a time.
    private const int PacketsInBatch = 512;

    private const double HighestRate = 250;

    // Less than this is the jitter of a clock.
    private const double ClearlyFaster = 1.15;

    /// <summary>Reads through an excerpt, and returns the usual rate unless some part is clearly faster.</summary>
    public static Rational Of(Demuxer input, Excerpt excerpt, long? frameLimit, Rational usual, CancellationToken cancellation)
    {
        Rational timeBase = input.Video.TimeBase;
        if (excerpt.Start is { } start && !input.MayJump) input.TrySeek(start);
        SortedDictionary<long, long> runsByLength = [];
        List<long> times = [];
        for (long left = frameLimit ?? long.MaxValue; left > 0 && input.Read(cancellation) is { } next;)
        {
            using Packet packet = next;
            long time = packet.Native.StreamIndex == input.Video.Index ? packet.Native.Time : Libav.NoTimestamp;
            if (time == Libav.NoTimestamp || time < excerpt.StartIn(timeBase)) continue;
            if (time >= excerpt.EndIn(timeBase)) break;
            times.Add(time);
            left--;
            if (times.Count == PacketsInBatch) CountRuns(times, runsByLength);
        }

        CountRuns(times, runsByLength);
        double RateOf(double length) => StepsInRun / (length * timeBase.ToDouble());
        var runs = runsByLength.Where(run => RateOf(run.Key) <= HighestRate).ToList();
        if (runs.Count == 0) return usual;

        // The very fastest run is one that jitter has helped, so the commonest of the fast ones stands for them.
        long commonest = runs.Where(run => run.Key <= 1.2 * runs[0].Key).MaxBy(run => run.Value).Key;
        runs.RemoveAll(run => Math.Abs(run.Key - commonest) > 0.04 * commonest);
        double rate = RateOf(runs.Sum(run => (double)run.Key * run.Value) / runs.Sum(run => run.Value));
        return rate > ClearlyFaster * usual.ToDouble() ? FrameRateEstimate.Rounded(rate) : usual;
    }

    private static void CountRuns(List<long> times, SortedDictionary<long, long> runsByLength)
    {
        times.Sort();
        long[] steps = [.. times.Zip(times.Skip(1), (earlier, later) => later - earlier)];
        for (int first = 0; first + StepsInRun <= steps.Length; first++)
        {
            long[] run = steps[first..(first + StepsInRun)];
            if (run.Min() > 0 && run.Max() <= 2 * run.Min())
                runsByLength[run.Sum()] = runsByLength.GetValueOrDefault(run.Sum()) + 1;
        }

        times.Clear();
    }
}
