namespace AdaDeband.FFmpeg;

/// <summary>Passes a stream's packets on as they are, save those that are hidden or would stop it from playing.</summary>
internal sealed class PacketCopier : IPacketConverter
{
    // In seconds. Nobody notices less.
    private const double LongestSlip = 0.06;

    // Apple's AAC encoder has the longest, of 2,112.
    private const int LongestWarmUpInSamples = 2200;

    private readonly OutputTarget _output;
    private readonly AdtsCheck? _adts;
    private readonly AacSplice? _splice;
    private bool? _keepsLeadIn;
    private bool _watchesSlip;
    private long _expected, _slip;

    public PacketCopier(Track track, OutputTarget output)
    {
        (Track, _output) = (track with { Parameters = track.Parameters.ForAnotherContainer() }, output);
        (_adts, _splice) = (AdtsCheck.For(Track), AacSplice.For(Track, output));
        _watchesSlip = track.IsAudio && output.Format.CountsEverything;
    }

    public Track Track { get; }

    /// <summary>Whether a copy would be out of step in an output that has no times for sound.</summary>
    public static bool WouldSlip(Track track, OutputFormat format) =>
        track.IsAudio && format.CountsEverything && track.Delay > LongestSlip * 1e6 / 2;

    public bool Convert(NativePacket? packet, Action<NativePacket> write)
    {
        if (packet is null) _splice?.End(write);
        if (packet is null || IsCut(packet)) return true;
        if (_adts?.Passes(packet.Data) == false) return false;
        if (_watchesSlip) WatchSlip(packet);
        if (_splice is not null) return _splice.Write(packet, write);
        write(packet);
        return true;
    }

    public void Dispose()
    {
        _splice?.Dispose();
        Track.Parameters.Dispose();
    }

    // What leads up to the start may stay where an edit list hides it again, or where it is only the encoder's warm-up.
    private bool IsCut(NativePacket packet)
    {
        if (Track.IsVideo) return false;
        _keepsLeadIn ??= Track.IsAudio
            && (_output.Format.IsMp4Family || -Seconds(packet.Time) * Track.Parameters.SampleRate < LongestWarmUpInSamples);
        return packet.IsHidden && !(_keepsLeadIn.Value && packet.Time < 0);
    }

    // Times and durations are rounded, so only a step of half a packet or more counts.
    private void WatchSlip(NativePacket packet)
    {
        if (packet.Time == Libav.NoTimestamp || packet.Duration <= 0) return;
        if (Math.Abs(packet.Time - _expected) > packet.Duration / 2 + 1) _slip += packet.Time - _expected;
        _expected = packet.Time + packet.Duration;
        if (Math.Abs(Seconds(_slip)) <= LongestSlip) return;
        _watchesSlip = false;
        _output.Options.Warn?.Invoke(FormattableString.Invariant(
            $"The sound of {Track} has a gap at {Seconds(packet.Time):0.#} s, and is out of step from there on, as ") +
            $"{_output.Format.Name} has no times for it; name an encoder with -c:a to fill the gap.");
    }

    private double Seconds(long time) => time * Track.TimeBase.ToDouble();
}
