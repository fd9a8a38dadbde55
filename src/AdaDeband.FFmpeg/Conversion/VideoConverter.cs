namespace AdaDeband.FFmpeg;

/// <summary>Encodes a further video stream anew, as it is shown, where a copy of it would not be.</summary>
internal sealed class VideoConverter : IPacketConverter
{
    private readonly NativeFrame _picture = new();
    private readonly CodecContext _decoder;
    private readonly VideoEncoder _encoder;
    private readonly PictureIntake _intake;
    private readonly FrameClock _clock;
    private Action<NativePacket>? _write;

    /// <summary>Owns the decoder, which is open, unless it throws.</summary>
    public VideoConverter(Track input, CodecContext decoder, OutputTarget output)
    {
        // No picture has come yet, so the stream's header stands in for the first.
        new PictureShape(decoder.Width, decoder.Height, decoder.PixelFormat, decoder.Color).Describe(_picture);
        _picture.PixelAspect = decoder.PixelAspect;
        _picture.Allocate();
        _intake = new(_picture, input, default, output.Options.Warn);
        var video = new VideoInfo(_intake.Format)
        {
            FrameRate = FrameRateEstimate.From(input.FrameRate, [], input.TimeBase),
            TimeBase = input.TimeBase,
            PixelAspect = _intake.PixelAspect,
            FieldOrder = _intake.FieldOrderOf(_picture),
        };

        // The user's options are for the debanded video.
        OutputTarget withDefaults = output with { Options = new() { Warn = output.Options.Warn } };
        _encoder = new(withDefaults, video, _intake.Traits, packet => _write!(packet));
        (_decoder, _clock) = (decoder, new(video.FrameRate, video.TimeBase));
        Track = _encoder.Track.InPlaceOf(input);
    }

    public Track Track { get; }

    public bool Convert(NativePacket? packet, Action<NativePacket> write)
    {
        if (packet is { Data.IsEmpty: true }) return true;
        _write = write;
        int sent = _decoder.SendPacket(packet), received;
        while ((received = _decoder.ReceiveFrame(_picture)) >= 0)
        {
            var times = (_clock.Next(_picture.BestEffortTimestamp), _clock.Duration(_picture.Duration));
            DecodedFrame frame = _intake.Take(_picture);
            (frame.Timestamp, frame.Duration) = times;
            _encoder.Encode(frame);
        }

        if (packet is null) _encoder.End();
        return sent >= 0 && Libav.IsDrained(received);
    }

    public void Dispose()
    {
        foreach (IDisposable part in (IDisposable[])[_encoder, _decoder, _intake, _picture]) part.Dispose();
    }
}
