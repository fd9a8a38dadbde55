namespace AdaDeband.FFmpeg;

/// <summary>
/// Takes the jumps out of a broadcast clock, which wraps every 26.5 hours and starts anew where recordings were joined.
/// The streams meet a jump one after another, and all take the same correction, so that they stay in sync.
/// </summary>
/// <param name="tracks">The input's streams.</param>
/// <param name="isBroadcast">
/// Whether a leap forward is a jump too. In other inputs it is a pause, and only a clock that starts anew is corrected.
/// </param>
internal sealed class ClockJumps(IReadOnlyList<Track> tracks, bool isBroadcast)
{
    // In microseconds. A shorter gap is the video's own, and a shorter step back is jitter.
    private const long LongestGap = 10_000_000, LongestStepBack = 100_000, LongestSkew = 1_000_000;

    private readonly long[] _corrections = new long[tracks.Count];
    private readonly long?[] _expected = new long?[tracks.Count];
    private long _latestCorrection;
    private long _latestTime = long.MinValue;

    /// <summary>Forgets what came before, as a seek is no jump of the clock.</summary>
    public void Restart()
    {
        Array.Clear(_expected);
        (_latestCorrection, _latestTime) = (0, long.MinValue);
    }

    public void Correct(NativePacket packet)
    {
        int index = packet.StreamIndex;
        Track track = tracks[index];
        bool isSteady = track.IsVideo || track.IsAudio;
        if (!isSteady || _expected[index] is null) _corrections[index] = _latestCorrection;
        if (isSteady && packet.Dts != Libav.NoTimestamp && !packet.IsHidden)
        {
            long raw = Libav.Rescale(packet.Dts, track.TimeBase, Libav.Microseconds);
            long stepBack = isBroadcast ? LongestStepBack : LongestSkew;
            if (_expected[index] is { } expected && IsJump(raw + _corrections[index], expected, stepBack))
            {
                bool followsOthers =
                    _latestCorrection != _corrections[index] && !IsJump(raw + _latestCorrection, expected, LongestSkew);
                if (!followsOthers) _latestCorrection = expected - raw;
                _corrections[index] = _latestCorrection;
            }

            long time = raw + _corrections[index];

            // Outside a broadcast, a stated duration may be far too long, and the next packet would then seem early.
            long duration = Libav.Rescale(packet.Duration, track.TimeBase, Libav.Microseconds);
            _expected[index] = time + (isBroadcast ? duration : Math.Min(duration, LongestSkew / 2));
            _latestTime = Math.Max(_latestTime, time);
        }

        packet.Shift(Libav.Rescale(_corrections[index], Libav.Microseconds, track.TimeBase));
    }

    private bool IsJump(long time, long expected, long stepBack) =>
        time < expected - stepBack || (isBroadcast && time > _latestTime + LongestGap);
}
