namespace AdaDeband.FFmpeg;

/// <summary>Converts an audio stream, and keeps it in sync across gaps and overlaps in its timestamps.</summary>
internal sealed class AudioConverter : IPacketConverter
{
    // Timestamps are rounded, often to a millisecond, so a smaller slip is none. A longer gap is kept as a gap, not filled.
    private const double LongestSlipInSeconds = 0.02, LongestSilenceInSeconds = 10;
    private const int DefaultFrameSize = 1024;

    private readonly NativeFrame _decoded = new(), _frame = new();
    private readonly NativePacket _packet = new();
    private readonly CodecContext _decoder, _encoder;
    private readonly SampleQueue _queue;
    private readonly Track _input;
    private readonly string _failure;

    // The time of the first sample in the queue.
    private long _next = Libav.NoTimestamp;

    /// <summary>Owns both codecs, which are open.</summary>
    public AudioConverter(Track input, CodecContext decoder, CodecContext encoder)
    {
        (_decoder, _encoder, _queue, _input) = (decoder, encoder, new(encoder), input);
        _failure = $"The {encoder.Codec.Name} encoder failed";
        Track = input.EncodedBy(encoder);
    }

    public Track Track { get; }

    /// <summary>Whether the output has no times for sound, so that it must start at zero and have every gap filled.</summary>
    public bool IsCounted { get; init; }

    /// <summary>Hears once that the sound has gained channels, which are then mixed down.</summary>
    public Action<string>? Warn { get; set; }

    public bool Convert(NativePacket? packet, Action<NativePacket> write)
    {
        if (packet is { Data.IsEmpty: true }) return true;
        int sent = _decoder.SendPacket(packet), received;
        while ((received = _decoder.ReceiveFrame(_decoded)) >= 0)
        {
            NoteChannels();
            long time = Libav.Rescale(_decoded.BestEffortTimestamp, _input.TimeBase, Track.TimeBase);
            if (TryAlign(time, write)) _queue.Add(_decoded);
            Encode(toTheEnd: false, write);
        }

        if (packet is null)
        {
            _queue.Add(null);
            Encode(toTheEnd: true, write);
            Send(null, write);
        }

        return sent >= 0 && Libav.IsDrained(received);
    }

    public void Dispose()
    {
        foreach (IDisposable part in (IDisposable[])[_queue, _decoder, _encoder, _decoded, _frame, _packet, Track.Parameters])
            part.Dispose();
    }

    private void NoteChannels()
    {
        int now = _decoded.ChannelLayout.Count, kept = _encoder.ChannelLayout.Count;
        if (now <= Math.Max(_input.Parameters.ChannelLayout.Count, kept)) return;
        Warn?.Invoke($"The sound of {_input} changes to {now} channels, which are mixed down to {kept}; -ac {now} keeps them.");
        Warn = null;
    }

    // False where the time of the decoded frame is taken already.
    private bool TryAlign(long time, Action<NativePacket> write)
    {
        if (_next == Libav.NoTimestamp) _next = time == Libav.NoTimestamp || IsCounted ? 0 : time;
        if (time == Libav.NoTimestamp) return true;
        long gap = time - (_next + _queue.Backlog);
        double seconds = (double)gap / _encoder.SampleRate;
        if (seconds > LongestSilenceInSeconds && !IsCounted) (_next, gap) = (_next + gap, 0);
        for (; seconds > LongestSlipInSeconds && gap > 0; gap -= _encoder.SampleRate)
        {
            _queue.AddSilence((int)Math.Min(gap, _encoder.SampleRate));
            Encode(toTheEnd: false, write);
        }

        return seconds > -Math.Max(LongestSlipInSeconds, (double)_decoded.SampleCount / _decoded.SampleRate);
    }

    private void Encode(bool toTheEnd, Action<NativePacket> write)
    {
        int frameSize = _encoder.FrameSize > 0 ? _encoder.FrameSize : DefaultFrameSize;
        while (_queue.Count >= (toTheEnd ? 1 : frameSize))
        {
            _queue.Take(_frame, Math.Min(frameSize, _queue.Count));
            _frame.Pts = _next;
            _next += _frame.SampleCount;
            Send(_frame, write);
        }
    }

    private void Send(NativeFrame? frame, Action<NativePacket> write)
    {
        _encoder.SendFrame(frame, _failure);
        while (_encoder.TryReceivePacket(_packet, _failure)) write(_packet);
    }
}
