namespace AdaDeband.Streaming;

/// <summary>For an output that holds each frame once and no times: warns once if the frames' own times say otherwise.</summary>
/// <param name="video">The rate that the output states, and the unit of the frames' times.</param>
/// <param name="outputKind">Such as <c>Y4M</c>.</param>
/// <param name="warn">Takes the warning.</param>
internal sealed class EvenPace(VideoInfo video, string outputKind, Action<string>? warn)
{
    // In frames. Rounded times and the cadence of telecine stay within it, and one missing frame does not.
    private const double LargestDrift = 0.75;

    private long _first, _count;
    private double _driftAtEnd;
    private bool _hasWarned;

    public void Note(Frame frame)
    {
        if (_count == 0) _first = frame.Timestamp;
        Check(InFrames(frame.Timestamp) - _count++);
        _driftAtEnd = InFrames(frame.Timestamp + frame.Duration) - _count;
    }

    /// <summary>Only the last frame's duration counts, as the next frame's time belies any other.</summary>
    public void End() => Check(_driftAtEnd);

    private double InFrames(long time) => (time - _first) * video.TimeBase.ToDouble() * video.FrameRate.ToDouble();

    private void Check(double drift)
    {
        if (_hasWarned || !(Math.Abs(drift) > LargestDrift)) return;
        _hasWarned = true;
        warn?.Invoke(FormattableString.Invariant(
            $"The frame rate is variable, but {outputKind} has no timestamps: at {video.FrameRate.ToDouble():0.###} fps ") +
            $"it is out of step with the input and its sound from frame {_count} on. To keep the times, write .mkv or .mp4.");
    }
}
