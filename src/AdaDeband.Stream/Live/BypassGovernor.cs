namespace AdaDeband.Streaming;

/// <summary>What a worker does with a frame.</summary>
internal enum Treatment
{
    Filter,
    Bypass,

    /// <summary>Filter it only to learn how long that takes now, and bypass it all the same.</summary>
    Trial,
}

/// <summary>
/// Decides when frames go unfiltered. Bypass starts when frames are late and the filter is the cause. A picture that flips
/// between banded and smooth looks worse than either, so it ends only after a pause, which doubles with each relapse, and
/// only when a trial shows that the filter would keep up.
/// </summary>
/// <param name="budget">The time that the workers have for a frame: its length times their number.</param>
/// <param name="tolerance">How late a frame may be before it counts as late.</param>
/// <param name="options">Where to log.</param>
internal sealed class BypassGovernor(TimeSpan budget, TimeSpan tolerance, LiveOptions options)
{
    private const double HeavyLoad = 0.8, BearableLoad = 0.9, Smoothing = 0.25;

    private static readonly TimeSpan ShortestPause = TimeSpan.FromSeconds(2), LongestPause = TimeSpan.FromMinutes(2);
    private static readonly TimeSpan TrialInterval = TimeSpan.FromSeconds(1);

    private readonly Lock _gate = new();
    private double _load;
    private bool _isBypassing;
    private TimeSpan _pause;
    private TimeSpan _nextTrial;
    private TimeSpan? _resumedAt;

    public Treatment Decide(TimeSpan now, TimeSpan lateness)
    {
        lock (_gate)
        {
            if (_isBypassing)
            {
                if (now < _nextTrial || lateness > tolerance / 2) return Treatment.Bypass;
                _nextTrial = now + TrialInterval;
                return Treatment.Trial;
            }

            if (lateness <= tolerance || _load < HeavyLoad) return Treatment.Filter;
            _pause = now - _resumedAt < LongestPause ? LiveClock.Min(2 * _pause, LongestPause) : ShortestPause;
            (_isBypassing, _nextTrial) = (true, now + _pause);
            options.Warn?.Invoke(
                $"The filter is behind, at {100 * _load:0}% of its time, so frames are bypassed; give it more threads.");
            return Treatment.Bypass;
        }
    }

    /// <summary>Takes the time that filtering a frame took.</summary>
    public void Measure(Treatment treatment, TimeSpan now, TimeSpan spent)
    {
        lock (_gate)
        {
            _load += (spent / budget - _load) * (treatment == Treatment.Trial ? 1 : Smoothing);
            if (treatment != Treatment.Trial || !_isBypassing || _load > BearableLoad) return;
            (_isBypassing, _resumedAt) = (false, now);
            options.Inform?.Invoke("The filter has caught up, and is at work again.");
        }
    }
}
