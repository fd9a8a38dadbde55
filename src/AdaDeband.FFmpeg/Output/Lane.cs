namespace AdaDeband.FFmpeg;

/// <summary>Keeps one stream's times as containers demand them: all there, and rising.</summary>
internal sealed class Lane(StreamView stream, Rational timeBase, bool isVideo, long delay)
{
    private long _lastDts = Libav.NoTimestamp, _lastDuration;

    public bool IsVideo => isVideo;

    public void Retime(NativePacket packet, bool allowsEqual)
    {
        packet.Shift(delay);
        packet.Rescale(timeBase, stream.TimeBase);
        if (packet.Time == Libav.NoTimestamp) packet.Dts = _lastDts == Libav.NoTimestamp ? 0 : _lastDts + _lastDuration;
        packet.Pts = packet.Time;

        // libavformat works a video's missing decoding times out from the order of its frames.
        if (packet.Dts == Libav.NoTimestamp && isVideo) return;
        if (packet.Dts == Libav.NoTimestamp) packet.Dts = packet.Pts;
        packet.Dts = Math.Max(Math.Min(packet.Dts, packet.Pts), _lastDts + (allowsEqual ? 0 : 1));
        packet.Pts = Math.Max(packet.Pts, packet.Dts);
        (_lastDts, _lastDuration) = (packet.Dts, packet.Duration);
    }
}
