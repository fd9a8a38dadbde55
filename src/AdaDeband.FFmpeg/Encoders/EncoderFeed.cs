namespace AdaDeband.FFmpeg;

/// <summary>Makes the pictures that an encoder takes out of frames, and gives them their times on its clock.</summary>
internal sealed class EncoderFeed : IDisposable
{
    private readonly NativeFrame _picture = new(), _previous = new();
    private readonly PictureFit _fit;
    private readonly PictureConverter _converter;
    private readonly FrameSideData _sideData;
    private readonly FrameCadence? _cadence;
    private readonly EvenPace? _pace;
    private readonly Rational _timeBase;
    private readonly PictureAbilities _abilities;
    private Action<string>? _warnOfAlpha;
    private long _lastPts = Libav.NoTimestamp, _end;
    private long? _firstPts;

    public EncoderFeed(OpenEncoder encoder, OutputTarget output)
    {
        var (context, fit, _, abilities) = encoder;
        (_fit, _converter, _timeBase) = (fit, new(fit.Output), context.TimeBase);
        (_abilities, _warnOfAlpha) = (abilities, output.Options.PixelFormat is null ? output.Options.Warn : null);
        _sideData = new(context.Codec.Name, context.Options.GetNumber("a53cc") > 0, output.Options.Warn);
        if (encoder.ConstantRate is { } rate) _cadence = new(rate, fit.Video.TimeBase, abilities, output);
        else if (output.Format.HoldsEachFrameOnce) _pace = new(fit.Video, $"{abilities}", output.Options.Warn);
        if (fit.Traits.IccProfile is { } profile && EmbeddedProfile.Suits(profile, fit.Output.Format)) IccProfile = profile;
    }

    /// <summary>The profile that the pictures carry, if any.</summary>
    public byte[]? IccProfile { get; }

    /// <summary>Owns a frame that was fitted, and sends it as often as its time demands.</summary>
    public void Feed(Frame frame, Action<NativeFrame> send)
    {
        try
        {
            var (timestamp, duration) = (frame.Timestamp, frame.Duration);
            Load(frame);
            if (_fit.HasLostTransparency) Interlocked.Exchange(ref _warnOfAlpha, null)?.Invoke(PictureLosses.OfAlpha(_abilities));
            if (_cadence is null) SendInTime(timestamp, duration, send);
            else SendCounted(_cadence.Place(timestamp, duration), send);
        }
        finally
        {
            _picture.Clear();
        }
    }

    /// <summary>Sends the last frame again for as long as it is shown, where that takes more frames.</summary>
    public void End(Action<NativeFrame> send)
    {
        _pace?.End();
        if (_cadence?.End() is var (first, count)) Repeat(first, count, send);
    }

    /// <summary>Gives a packet what its encoder was not told of the pictures.</summary>
    public void Complete(NativePacket packet)
    {
        if (IccProfile is not null) EmbeddedProfile.AddTo(packet, _abilities.Codec, IccProfile, _fit.Output);
        if (_abilities.Codec == "webp")
            WebPAnimation.SetLength(packet.Data, Libav.Rescale(_end - (_firstPts ?? 0), _timeBase, new(1, 1000)));
    }

    public void Dispose()
    {
        _converter.Dispose();
        _picture.Dispose();
        _previous.Dispose();
    }

    private void Load(Frame frame)
    {
        try
        {
            _pace?.Note(frame);
            _sideData.Carry(frame, _picture);
            _picture.AddSideData("AV_FRAME_DATA_ICC_PROFILE", IccProfile);
            if (frame.FieldOrder != FieldOrder.Progressive) _picture.MarkInterlaced(frame.FieldOrder == FieldOrder.TopFirst);
        }
        catch
        {
            frame.Dispose();
            throw;
        }

        FrameLoan.Fill(_picture, frame, _fit.ColorOf(frame));
        _converter.Convert(_picture);
    }

    // On a coarser clock two frames may fall on one tick, and the later then takes the next.
    private void SendInTime(long timestamp, long duration, Action<NativeFrame> send)
    {
        _picture.Pts = _lastPts = Math.Max(_lastPts + 1, Libav.Rescale(timestamp, _fit.Video.TimeBase, _timeBase));
        _picture.Duration = Math.Max(1, Libav.Rescale(duration, _fit.Video.TimeBase, _timeBase));
        (_firstPts, _end) = (_firstPts ?? _lastPts, _lastPts + _picture.Duration);
        send(_picture);
    }

    private void SendCounted((long FirstRepeat, long Repeats, long? Number) place, Action<NativeFrame> send)
    {
        // Before the first frame there is only itself to show.
        if (_previous.Width == 0) _previous.Share(_picture);
        Repeat(place.FirstRepeat, place.Repeats, send);
        _previous.Share(_picture);
        if (place.Number is not { } number) return;
        (_picture.Pts, _picture.Duration) = (number, 1);
        send(_picture);
    }

    private void Repeat(long first, long count, Action<NativeFrame> send)
    {
        _previous.RemoveSideData(FrameSideData.Captions);
        for (long number = first; number < first + count; number++)
        {
            (_previous.Pts, _previous.Duration) = (number, 1);
            send(_previous);
        }
    }
}
