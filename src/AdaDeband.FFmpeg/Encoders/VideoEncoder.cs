namespace AdaDeband.FFmpeg;

/// <summary>Turns frames into packets.</summary>
internal sealed class VideoEncoder : IDisposable
{
    // More than any encoder looks ahead.
    private const int RememberedFrames = 1024;

    private readonly NativeFrame _picture = new();
    private readonly NativePacket _packet = new();
    private readonly (long Pts, long Duration)[] _sent = new (long, long)[RememberedFrames];
    private readonly CodecContext _context;
    private readonly FilmGrainTable? _filmGrain;
    private readonly PictureConverter _converter;
    private readonly FrameSideData _sideData;
    private readonly Rational _frameTimeBase;
    private readonly ColorTags _color;
    private readonly string _failure;
    private (FrameFormat Format, PictureShape Shape) _input;
    private long _lastPts = Libav.NoTimestamp;
    private int _newest;

    public VideoEncoder(OutputTarget output, VideoInfo video, PictureTraits traits)
    {
        (_context, PictureShape shape, User, _filmGrain) = new VideoEncoderOpening(output, video, traits).Open();
        (_converter, _sideData) = (new(shape), new(_context, output.Options.Warn));
        (_frameTimeBase, _color, _failure) = (video.TimeBase, traits.Color, $"The {_context.Codec.Name} encoder failed");
        Quality = EncoderQuality.Of(_context);
        Grain = HasFilmGrain ? null : GrainChoice.For(_context, Quality);
        Track = new(CodecParameters.Of(_context), _context.TimeBase) { FrameRate = video.FrameRate, SideData = traits.SideData };
        if (video.Format.HasAlpha && !shape.Format.HasAlpha && output.Options.PixelFormat is null)
            output.Options.Warn?.Invoke($"Transparency is lost, as {_context.Codec.Name} has no alpha; .webm and .mov keep it.");
    }

    /// <summary>The stream that it writes.</summary>
    public Track Track { get; }

    /// <summary>The user's options, with those that the encoder took marked.</summary>
    public UserOptions User { get; }

    public EncoderQuality Quality { get; }

    /// <summary>The grain that keeps bands away through this encoder, if fine dither would not.</summary>
    public Grain? Grain { get; }

    public bool HasFilmGrain => _filmGrain is not null;

    public PixelFormat Format => _converter.Target.Format;

    /// <summary>Gives the encoder a frame, which it then owns, or null for the end.</summary>
    public void Send(Frame? frame)
    {
        try
        {
            if (frame is not null) Prepare(frame);
            _context.SendFrame(frame is null ? null : _picture, _failure);
        }
        finally
        {
            _picture.Clear();
        }
    }

    /// <summary>The next packet, if one is ready. It is valid until the next call.</summary>
    public NativePacket? Receive()
    {
        if (!_context.TryReceivePacket(_packet, _failure)) return null;

        // Most encoders lose the durations, and a container needs at least the last.
        for (int age = 0; age < RememberedFrames; age++)
        {
            var (pts, duration) = _sent[(_newest - age + RememberedFrames) % RememberedFrames];
            if (pts != _packet.Pts) continue;
            _packet.Duration = duration;
            break;
        }

        return _packet;
    }

    public void Dispose()
    {
        _context.Dispose();
        _filmGrain?.Dispose();
        _converter.Dispose();
        _picture.Dispose();
        _packet.Dispose();
        Track.Parameters.Dispose();
    }

    private void Prepare(Frame frame)
    {
        try
        {
            Describe(frame);
        }
        catch
        {
            frame.Dispose();
            throw;
        }

        FrameLoan.Fill(_picture, frame);
        _converter.Convert(_picture);
    }

    private void Describe(Frame frame)
    {
        if (frame.Format != _input.Format) _input = (frame.Format, PictureShape.Of(frame.Format, _color));
        ColorTags color = frame.Range == ColorRange.Unspecified ? _color : _color with { Range = ColorTags.RangeOf(frame.Range) };
        (_input.Shape with { Color = color }).Describe(_picture);
        (_picture.PixelAspect, _picture.Quality) = (_context.PixelAspect, _context.GlobalQuality);
        if (frame.FieldOrder != FieldOrder.Progressive) _picture.MarkInterlaced(frame.FieldOrder == FieldOrder.TopFirst);

        // On a coarser clock two frames may fall on one tick, and the later then takes the next.
        _picture.Pts = _lastPts = Math.Max(_lastPts + 1, Libav.Rescale(frame.Timestamp, _frameTimeBase, Track.TimeBase));
        _picture.Duration = Math.Max(1, Libav.Rescale(frame.Duration, _frameTimeBase, Track.TimeBase));
        _sent[_newest = (_newest + 1) % RememberedFrames] = (_picture.Pts, _picture.Duration);

        Frame decoded = frame;
        while (decoded.Origin is { } origin) decoded = origin;
        if (decoded is DecodedFrame { Native: var native }) _sideData.Carry(native, _picture);
    }
}
