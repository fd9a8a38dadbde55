namespace AdaDeband.Streaming;

/// <summary>
/// Works out when each frame of a live source is due. Mostly that is when it is read. The frames of a burst are due later, as
/// they play, and those that were kept waiting in a socket or a pipe were due earlier.
/// </summary>
internal sealed class SourceSchedule(Rational timeBase, TimeSpan maxDelay)
{
    // Early frames fall due a little faster than they play, so that a backlog shrinks instead of staying for ever.
    private const double CatchUp = 0.9;

    private (long Timestamp, TimeSpan Due)? _previous;
    private TimeSpan _readingSince;
    private bool _isBehind;

    /// <summary>The time at which a frame that has just been read is due.</summary>
    /// <param name="timestamp">The frame's.</param>
    /// <param name="now">The time.</param>
    /// <param name="isStageIdle">Whether no frame is waiting for a worker.</param>
    public TimeSpan Next(long timestamp, TimeSpan now, bool isStageIdle)
    {
        TimeSpan due = now;
        if (_previous is var (before, dueBefore))
        {
            // Once the stage waits for the source, nothing is left in the source's buffers, whatever the timestamps say.
            TimeSpan step = timeBase.ToTime(timestamp - before);
            _isBehind &= dueBefore + step < now && !(isStageIdle && now - _readingSince > step);
            due = _isBehind ? dueBefore + step : LiveClock.Max(now, LiveClock.Min(dueBefore + CatchUp * step, now + maxDelay));
        }

        (_previous, _readingSince) = ((timestamp, due), now);
        return due;
    }

    /// <summary>Notes that the source was not read from the last frame until now.</summary>
    public void HeldUntil(TimeSpan now) => (_readingSince, _isBehind) = (now, now > _previous?.Due);
}
