namespace AdaDeband.FFmpeg;

/// <summary>Turns frames into packets.</summary>
internal sealed class VideoEncoder : IDisposable
{
    // More than any encoder looks ahead.
    private const int RememberedFrames = 1024;

    private readonly NativePacket _packet = new();
    private readonly (long Pts, long Duration)[] _sent = new (long, long)[RememberedFrames];
    private readonly Func<(Rational, FieldOrder)?, OpenEncoder> _open;
    private readonly Action<NativeFrame> _send;
    private readonly Action<NativePacket> _write;
    private readonly OutputTarget _output;
    private readonly EncoderFeed _feed;
    private readonly string _failure, _codec;
    private OpenEncoder _encoder;
    private HeaderWatch _header;
    private int _newest;

    /// <param name="output">Where the video goes.</param>
    /// <param name="video">The video, at the depth that is wanted.</param>
    /// <param name="traits">What else is known of it.</param>
    /// <param name="write">Takes each packet, which is valid during the call.</param>
    public VideoEncoder(OutputTarget output, VideoInfo video, PictureTraits traits, Action<NativePacket> write)
    {
        _open = later => new VideoEncoderOpening(output, video, traits) { Later = later }.Open();
        (_output, _write, _send, _encoder) = (output, write, Send, _open(null));
        (CodecContext context, Fit, User, _) = _encoder;
        (_feed, _failure, _codec) = (new(_encoder, output), $"The {context.Codec.Name} encoder failed", context.Codec.Id.Name);
        _header = Watch(Fit.Video);
        Quality = EncoderQuality.Of(context.Settings);
        Grain = HasFilmGrain ? null : GrainChoice.For(context.Settings);
        PictureTraits stated = _feed.IccProfile is null ? Fit.Traits.Without("AV_PKT_DATA_ICC_PROFILE") : Fit.Traits;
        Track = new(CodecParameters.Of(context), context.TimeBase)
        {
            FrameRate = context.FrameRate,
            Color = Fit.Output.Color,
            SideData = stated.SideData,
        };
        foreach (string warning in _encoder.Warnings) output.Options.Warn?.Invoke(warning);
        if (video.Format.HasAlpha && !Format.HasAlpha && output.Options.PixelFormat is null)
            output.Options.Warn?.Invoke($"Transparency is lost, as {context.Codec.Name} has no alpha; .webm and .mov keep it.");
    }

    /// <summary>The stream that it writes.</summary>
    public Track Track { get; }

    /// <summary>The user's options, with those that the encoder took marked.</summary>
    public UserOptions User { get; }

    public PictureFit Fit { get; }

    public EncoderQuality Quality { get; }

    /// <summary>The grain that keeps bands away through this encoder, if fine dither would not.</summary>
    public Grain? Grain { get; }

    public bool HasFilmGrain => _encoder.FilmGrain is not null;

    public PixelFormat Format => Fit.Output.Format;

    /// <summary>Encodes a frame, which it owns, and fits it first unless the pipeline has.</summary>
    public void Encode(Frame frame)
    {
        frame = Fit.Prepare(frame);
        try
        {
            bool needsHeader = _header.HasOtherAspect(frame) || (_header.HasOtherFields(frame) && _encoder.Abilities.CodesFields);
            if (needsHeader && _output.TakesNewHeaders) StartAnew(frame);
            _header.WarnOfChanges(frame);
        }
        catch
        {
            frame.Dispose();
            throw;
        }

        _feed.Feed(frame, _send);
    }

    /// <summary>Writes all that is left.</summary>
    public void End()
    {
        _feed.End(_send);
        Send(null);
    }

    public void Dispose()
    {
        _encoder.Close();
        foreach (IDisposable part in (IDisposable[])[_feed, Fit, _packet, Track.Parameters]) part.Dispose();
    }

    private HeaderWatch Watch(VideoInfo stated) =>
        new(stated, _encoder.Abilities.CodesFields || _codec == "ffv1", _output.Options.Warn)
        {
            IgnoresAspect = User.HasAny(StreamSlot.Video, "aspect"),
        };

    // Few encoders can change their header, but a new one can follow the old in a stream that has no header of its own.
    private void StartAnew(Frame frame)
    {
        Send(null);
        bool wasInterlaced = _encoder.Context.FieldOrder != Layout.Constant("AV_FIELD_PROGRESSIVE");
        VideoInfo stated = Fit.Video with
        {
            PixelAspect = frame.PixelAspect.IsKnown ? frame.PixelAspect : _encoder.Context.PixelAspect,
            FieldOrder = wasInterlaced && frame.FieldOrder == FieldOrder.Progressive ? FieldOrder.TopFirst : frame.FieldOrder,
        };
        _encoder.Close();
        _encoder = _open((stated.PixelAspect, stated.FieldOrder));
        _encoder.Fit.Dispose();
        _header = Watch(stated);
    }

    private void Send(NativeFrame? picture)
    {
        CodecContext context = _encoder.Context;
        if (picture is not null)
        {
            (picture.PixelAspect, picture.Quality) = (context.PixelAspect, context.GlobalQuality);
            _sent[_newest = (_newest + 1) % RememberedFrames] = (picture.Pts, picture.Duration);
        }

        context.SendFrame(picture, _failure);
        while (context.TryReceivePacket(_packet, _failure))
        {
            RestoreDuration();
            if (_feed.IccProfile is { } profile) EmbeddedProfile.AddTo(_packet, _codec, profile, Fit.Output);
            _write(_packet);
        }
    }

    // Most encoders lose the durations, and a container needs at least the last.
    private void RestoreDuration()
    {
        for (int age = 0; age < RememberedFrames; age++)
        {
            var (pts, duration) = _sent[(_newest - age + RememberedFrames) % RememberedFrames];
            if (pts != _packet.Pts) continue;
            _packet.Duration = duration;
            return;
        }
    }
}
