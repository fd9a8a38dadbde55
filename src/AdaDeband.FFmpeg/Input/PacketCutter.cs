namespace AdaDeband.FFmpeg;

/// <summary>Cuts the streams that pass the filter by to an excerpt, without decoding them.</summary>
internal sealed class PacketCutter(IReadOnlyList<Track> tracks, Track video, Excerpt excerpt)
{
    // How far one stream may lag another in a file.
    private const long LongestLagInMicroseconds = 10_000_000;

    private readonly bool[] _needsKeyFrame = [.. tracks.Select(track => track.IsVideo && excerpt.Start is not null)];

    // Subtitles are too sparse to wait for, so the video's own place stands for them.
    private readonly bool[] _isRunning =
        [.. tracks.Select(track => track == video ? tracks.Any(other => other.IsSubtitle) : track.IsVideo || track.IsAudio)];

    /// <summary>The span to keep. Its end may be brought forward.</summary>
    public Excerpt Excerpt { get; set; } = excerpt;

    /// <summary>Whether every stream has passed the end, so that reading may stop.</summary>
    public bool IsPastEnd => Excerpt.End is not null && !_isRunning.Contains(true);

    /// <summary>Notes how far the input has been read, so that a stream which stopped early is not waited for.</summary>
    public void Reach(long microseconds)
    {
        if (microseconds >= Excerpt.End) _isRunning[video.Index] = false;
        if (microseconds - LongestLagInMicroseconds > Excerpt.End) Array.Clear(_isRunning);
    }

    /// <summary>Whether the packet is wanted. If so, it now has the output's times.</summary>
    public bool Keep(NativePacket packet)
    {
        int index = packet.StreamIndex;
        Track track = tracks[index];
        if (packet.Time == Libav.NoTimestamp) return !_needsKeyFrame[index];
        long start = Excerpt.StartIn(track.TimeBase), end = Excerpt.EndIn(track.TimeBase);

        // Video is cut in the order of decoding, as a frame that is shown later may be needed by one that is shown before.
        if ((track.IsVideo && packet.Dts != Libav.NoTimestamp ? packet.Dts : packet.Time) >= end)
            return _isRunning[index] = false;
        if (track.IsSubtitle && packet.Duration > 0 && packet.Time + packet.Duration > start)
        {
            long shown = Math.Max(packet.Time, start);
            (packet.Duration, packet.Pts, packet.Dts) = (Math.Min(packet.Time + packet.Duration, end) - shown, shown, shown);
        }

        if (packet.Time < start || (_needsKeyFrame[index] && !packet.IsKey)) return false;
        _needsKeyFrame[index] = false;
        packet.Shift(Excerpt.ShiftIn(track.TimeBase));
        return true;
    }
}
