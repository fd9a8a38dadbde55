namespace AdaDeband.Streaming.Tests;

public sealed class BypassGovernorTests
{
    private static readonly TimeSpan FrameTime = TimeSpan.FromMilliseconds(20);

    [Fact]
    public void A_filter_that_keeps_up_is_never_bypassed_even_when_frames_are_late_for_another_reason()
    {
        var governor = new BypassGovernor(FrameTime, 3 * FrameTime, new());
        governor.Measure(Treatment.Filter, TimeSpan.Zero, FrameTime / 4);

        Assert.Equal(Treatment.Filter, governor.Decide(FrameTime, lateness: TimeSpan.FromSeconds(9)));
    }

    [Fact]
    public void A_filter_that_stays_too_slow_is_bypassed_once_and_for_all() =>
        Assert.Equal([true], Switches(seconds: 600, (_, _) => 2).Select(change => change.Bypasses));

    [Fact]
    public void Filtering_resumes_soon_after_a_busy_spell()
    {
        var switches = Switches(seconds: 60, (second, _) => second is >= 10 and < 20 ? 2 : 0.3);

        Assert.Equal([true, false], switches.Select(change => change.Bypasses));
        Assert.InRange(switches[0].Second, 10, 10.5);
        Assert.InRange(switches[1].Second, 20, 21.5);
    }

    [Fact]
    public void Where_trials_mislead_each_relapse_doubles_the_pause()
    {
        var switches = Switches(seconds: 70, (_, treatment) => treatment == Treatment.Trial ? 0.5 : 2);

        Assert.Equal(
            [2, 4, 8, 16, 32], switches.Chunk(2).SkipLast(1).Select(pair => Math.Round(pair[1].Second - pair[0].Second)));
    }

    // One worker, and frames that come on time. The cost of a frame is in frame times.
    private static List<(double Second, bool Bypasses)> Switches(int seconds, Func<double, Treatment, double> cost)
    {
        var governor = new BypassGovernor(FrameTime, 3 * FrameTime, new());
        List<(double, bool)> switches = [];
        (TimeSpan now, bool wasBypassing) = (TimeSpan.Zero, false);
        for (TimeSpan arrival = now; arrival.TotalSeconds < seconds; arrival += FrameTime)
        {
            now = LiveClock.Max(now, arrival);
            Treatment treatment = governor.Decide(now, now - arrival);
            bool bypasses = treatment != Treatment.Filter;
            if (bypasses != wasBypassing) switches.Add((now.TotalSeconds, wasBypassing = bypasses));
            if (treatment == Treatment.Bypass) continue;
            TimeSpan spent = FrameTime * cost(now.TotalSeconds, treatment);
            governor.Measure(treatment, now += spent, spent);
        }

        return switches;
    }
}
