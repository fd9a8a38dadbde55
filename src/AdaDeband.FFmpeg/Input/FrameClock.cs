namespace AdaDeband.FFmpeg;

/// <summary>
/// Gives every frame a time later than that of the one before: its own where it can, else one from the frame rate.
/// </summary>
internal sealed class FrameClock(Rational frameRate, Rational timeBase)
{
    private readonly long _step = Math.Max(1, Libav.Rescale(1, frameRate.Invert(), timeBase));
    private long _lastStated = Libav.NoTimestamp, _last = Libav.NoTimestamp;

    // Rebuilt times are counted from the last good one, so that rounding does not add up.
    private long _anchor, _framesSinceAnchor;

    // Between the last two good times, which in a fast part is far below the usual step.
    private long _latestStep = long.MaxValue;

    public long Next(long stated)
    {
        bool isRunning = stated > _lastStated;
        if (stated != Libav.NoTimestamp) _lastStated = stated;
        if (stated > _last && _last != Libav.NoTimestamp) _latestStep = stated - _last;
        if (stated > _last) return Anchor(stated);
        if (_last == Libav.NoTimestamp) return Anchor(0);

        // A clock that runs but is behind is let catch up, or the sound would be out of sync from here on.
        if (isRunning) return Anchor(_last + Math.Max(1, _step / 2));
        return _last = Math.Max(_last + 1, _anchor + Libav.Rescale(++_framesSinceAnchor, frameRate.Invert(), timeBase));
    }

    /// <summary>A frame's stated duration if it is believable, else the usual one.</summary>
    public long Duration(long stated) => stated > Math.Min(_step, _latestStep) / 4 ? stated : _step;

    private long Anchor(long time)
    {
        _framesSinceAnchor = 0;
        return _last = _anchor = time;
    }
}
