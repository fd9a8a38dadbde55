namespace AdaDeband.Streaming;

/// <summary>
/// Knows the frames that a source of segments has given, since a new connection starts with some of them again. A sender that
/// has restarted may repeat its times, so the picture counts too.
/// </summary>
internal sealed class ReplayFilter
{
    // Over two minutes at 60 frames a second, which is more than three of any segments.
    private const int Remembered = 8192, RowsSampled = 16;

    // Times are rounded to the unit of each connection.
    private const double ToleranceInSeconds = 0.002;

    private readonly Queue<(double Time, int Picture)> _given = new();

    /// <summary>Whether a new connection has not yet reached a frame that is new.</summary>
    public bool IsCatchingUp { get; private set; }

    public void Reconnected() => IsCatchingUp = _given.Count > 0;

    /// <summary>Whether the frame was given before. If not, it is remembered.</summary>
    public bool Repeats(Frame frame, VideoInfo video)
    {
        if (video.Bursts is not { } bursts) return IsCatchingUp = false;
        double time = bursts.OriginInSeconds + frame.Timestamp * video.TimeBase.ToDouble();
        int picture = Fingerprint(frame.GetPlane(0));
        IsCatchingUp = IsCatchingUp && WasGiven(time, picture);
        if (IsCatchingUp) return true;
        _given.Enqueue((time, picture));
        if (_given.Count > Remembered) _given.Dequeue();
        return false;
    }

    private static int Fingerprint(ReadOnlyPlane luma)
    {
        var hash = default(HashCode);
        for (int row = 0; row < RowsSampled; row++) hash.AddBytes(luma.Row(row * luma.Height / RowsSampled));
        return hash.ToHashCode();
    }

    private bool WasGiven(double time, int picture) =>
        _given.Any(given => given.Picture == picture && Math.Abs(given.Time - time) < ToleranceInSeconds);
}
