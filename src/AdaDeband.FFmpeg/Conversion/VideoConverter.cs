namespace AdaDeband.FFmpeg;

/// <summary>Encodes a further video stream anew, as it is, for a container that cannot hold its codec.</summary>
internal sealed class VideoConverter : IPacketConverter
{
    private readonly ItemPool<DecodedFrame> _frames = new(pool => new(pool), frame => frame.Native);
    private readonly NativeFrame _picture = new();
    private readonly CodecContext _decoder;
    private readonly VideoEncoder _encoder;
    private readonly PictureConverter _converter;
    private readonly FrameClock _clock;
    private readonly FrameFormat _format;

    /// <summary>Owns the decoder, which is open, unless it throws.</summary>
    public VideoConverter(Track input, CodecContext decoder, OutputTarget output)
    {
        _format = decoder.PixelFormat.ToPlanar(decoder.Width, decoder.Height);
        var shape = PictureShape.Of(_format, decoder.Color);
        shape = shape with { Color = shape.Color.After(decoder.PixelFormat, shape.Format) };
        var video = new VideoInfo(_format)
        {
            FrameRate = FrameRateEstimate.From(input.FrameRate, [], input.TimeBase),
            TimeBase = input.TimeBase,
            PixelAspect = input.Parameters.PixelAspect,
        };

        // The user's options are for the debanded video.
        OutputTarget withDefaults = output with { Options = new() { Warn = output.Options.Warn } };
        _encoder = new(withDefaults, video, PictureTraits.Of(_picture, input) with { Color = shape.Color });
        (_decoder, _converter, _clock) = (decoder, new(shape), new(video.FrameRate, video.TimeBase));
        Track = _encoder.Track.InPlaceOf(input);
    }

    public Track Track { get; }

    public bool Convert(NativePacket? packet, Action<NativePacket> write)
    {
        if (packet is { Data.IsEmpty: true }) return true;
        int sent = _decoder.SendPacket(packet), received;
        while ((received = _decoder.ReceiveFrame(_picture)) >= 0)
        {
            var times = (_clock.Next(_picture.BestEffortTimestamp), _clock.Duration(_picture.Duration));
            _converter.Convert(_picture);
            var frame = DecodedFrame.Take(_frames, _picture, _format);
            (frame.Timestamp, frame.Duration) = times;
            Encode(frame, write);
        }

        if (packet is null) Encode(null, write);
        return sent >= 0 && Libav.IsDrained(received);
    }

    public void Dispose()
    {
        foreach (IDisposable part in (IDisposable[])[_encoder, _decoder, _converter, _picture, _frames]) part.Dispose();
    }

    private void Encode(Frame? frame, Action<NativePacket> write)
    {
        _encoder.Send(frame);
        while (_encoder.Receive() is { } packet) write(packet);
    }
}
