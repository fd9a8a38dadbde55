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
    private readonly Rational _inputTimeBase;
    private readonly string _failure;

    // The time of the first sample in the queue.
    private long _next = Libav.NoTimestamp;

    /// <summary>Owns both codecs, which are open.</summary>
    public AudioConverter(Track input, CodecContext decoder, CodecContext encoder)
    {
        (_decoder, _encoder, _queue, _inputTimeBase) = (decoder, encoder, new(encoder), input.TimeBase);
        _failure = $"The {encoder.Codec.Name} encoder failed";
        Track = input.EncodedBy(encoder);
    }

    public Track Track { get; }

    public bool Convert(NativePacket? packet, Action<NativePacket> write)
    {
        if (packet is { Data.IsEmpty: true }) return true;
        int sent = _decoder.SendPacket(packet), received;
        while ((received = _decoder.ReceiveFrame(_decoded)) >= 0)
        {
            if (TryAlign(Libav.Rescale(_decoded.BestEffortTimestamp, _inputTimeBase, Track.TimeBase))) _queue.Add(_decoded);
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

    // False where the time of the decoded frame is taken already.
    private bool TryAlign(long time)
    {
        if (_next == Libav.NoTimestamp) _next = time == Libav.NoTimestamp ? 0 : time;
        if (time == Libav.NoTimestamp) return true;
        long gap = time - (_next + _queue.Backlog);
        double seconds = (double)gap / _encoder.SampleRate;
        if (seconds > LongestSilenceInSeconds) _next += gap;
        else if (seconds > LongestSlipInSeconds) _queue.AddSilence((int)gap);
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
