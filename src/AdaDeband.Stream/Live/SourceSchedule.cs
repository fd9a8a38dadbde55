namespace AdaDeband.Streaming;

/// <summary>
/// Works out when each frame of a live source is due. Mostly that is when it is read. The frames of a burst are due later, as
/// they play, and those that were kept waiting in a socket or a pipe were due earlier.
/// </summary>
/// <param name="timeBase">The unit of the frames' times.</param>
/// <param name="longestLead">
/// How early a frame can be. A leap of the timestamps, or a clock that runs fast, must not hide lateness for ever.
/// </param>
internal sealed class SourceSchedule(Rational timeBase, TimeSpan longestLead)
{
    // One slow read may be a hard frame to decode. Only reading that gains next to nothing for a while shows a dry source.
    private static readonly TimeSpan Trial = TimeSpan.FromSeconds(1), LeastGain = TimeSpan.FromMilliseconds(10);

    private (long Timestamp, TimeSpan Due)? _previous;

    // While frames wait in the source's buffers: when the lag was last noted, and how long it was.
    private (TimeSpan Time, TimeSpan Lag)? _behind;

    /// <summary>The time at which a frame that has just been read is due.</summary>
    public TimeSpan Next(long timestamp, TimeSpan now)
    {
        TimeSpan due = now;
        if (_previous is var (before, dueBefore))
        {
            TimeSpan step = timeBase.ToTime(timestamp - before);
            due = IsStillBehind(now, lag: now - dueBefore - step)
                ? dueBefore + step
                : LiveClock.Max(now, LiveClock.Min(dueBefore + step, now + longestLead));
        }

        _previous = (timestamp, due);
        return due;
    }

    /// <summary>Notes that the source was not read from the last frame until now.</summary>
    public void HeldUntil(TimeSpan now) => _behind = now - _previous?.Due is { Ticks: > 0 } lag ? (now, lag) : null;

    private bool IsStillBehind(TimeSpan now, TimeSpan lag)
    {
        if (lag <= TimeSpan.Zero) _behind = null;
        if (_behind is { } noted && now - noted.Time >= Trial) _behind = noted.Lag - lag >= LeastGain ? (now, lag) : null;
        return _behind is not null;
    }
}
