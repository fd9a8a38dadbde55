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
    private readonly bool _writesOwnJpeg;
    private readonly FilmGrainWriter? _filmGrain;
    private OpenEncoder _encoder;
    private HeaderWatch _header;
    private long _sentCount;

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
        _writesOwnJpeg = _encoder.HasPhotoQuality && PhotoQuality.NeedsOwnJpeg(context.Codec);
        Quality = _writesOwnJpeg ? new("fine JPEG", RateControl.Unknown, 0) : EncoderQuality.Of(context.Settings);
        Needs = NeedsFor(video);
        PictureTraits stated = _feed.IccProfile is null ? Fit.Traits.Without("AV_PKT_DATA_ICC_PROFILE") : Fit.Traits;
        Track = new(CodecParameters.Of(context), context.TimeBase)
        {
            FrameRate = context.FrameRate,
            Color = Fit.Output.Color,
            SideData = stated.SideData,
        };
        _filmGrain = _encoder.FilmGrain is { } grain ? new(grain) : null;
        if (_filmGrain is not null && Track.Parameters.ExtraData is [_, ..] header)
            Track.Parameters.ExtraData = _filmGrain.AddToExtraData(header);
        foreach (string warning in _encoder.Warnings) output.Options.Warn?.Invoke(warning);
    }

    /// <summary>The stream that it writes.</summary>
    public Track Track { get; }

    /// <summary>The user's options, with those that the encoder took marked.</summary>
    public UserOptions User { get; }

    public PictureFit Fit { get; }

    public EncoderQuality Quality { get; }

    /// <summary>What it asks of the filter.</summary>
    public SinkNeeds Needs { get; }

    public bool HasFilmGrain => _filmGrain is not null;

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

    private SinkNeeds NeedsFor(VideoInfo video)
    {
        EncoderNeeds needs = _encoder.HasPhotoQuality ? new() : GrainChoice.For(_encoder.Context.Settings);

        // The decoder's film grain hides the bands then.
        if (_encoder.FilmGrain is not null) needs = needs with { Grain = null, ErasesGrain = false };

        // The steps of HDR are as fine as the output's. Dither over them only leads the encoder to misplace them.
        bool smooths = _encoder.Recipe is not null && Format.Depth > 8 && !Quality.IsLossless;
        needs = needs with { Smooths = smooths, PrefersRounding = smooths && Fit.Output.Color.IsHdr };
        PictureFit? fit = Fit.IsNeeded ? Fit : null;
        string tenBits = _codec is not ("h264" or "hevc" or "vp9" or "av1") ? "--best into .mkv or .mp4"
            : video.Best is null ? "--best"
            : "--depth 10";
        return new(PixelFormat.Nearest((fit?.Format ?? video.Format) with { Depth = Format.Depth }).Depth)
        {
            Encoder = needs with { WantsAllPlanes = _encoder.Abilities.IsLossyPhoto },
            LeavesBands = needs.GrainIfAsked is not null && !_encoder.Abilities.IsLossyPhoto,
            WarnOfBands = () => _output.Options.Warn?.Invoke(GrainChoice.Warning(Quality, tenBits)),
            Preparation = fit,
        };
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
            _sent[++_sentCount % RememberedFrames] = (picture.Pts, picture.Duration);
        }

        if (_writesOwnJpeg)
        {
            if (picture is not null) WriteJpeg(picture);
            return;
        }

        context.SendFrame(picture, _failure);
        while (context.TryReceivePacket(_packet, _failure))
        {
            RestoreDuration();

            // x265 sets its delay at the third frame, and until then gives any time of decoding.
            if (picture is null && _sentCount < 3 && _codec == "hevc") _packet.Dts = _packet.Pts;
            if (_filmGrain is not null) AddFilmGrain(_filmGrain);
            _feed.Complete(_packet);
            _write(_packet);
        }
    }

    // libaom hands over the container's header with its first packet.
    private void AddFilmGrain(FilmGrainWriter writer)
    {
        if (!_packet.NewHeader.IsEmpty) _packet.NewHeader = writer.AddToExtraData(_packet.NewHeader);
        _packet.Rewrite(writer.AddTo(_packet.Data));
    }

    private void WriteJpeg(NativeFrame picture)
    {
        _packet.Clear();
        _packet.Fill(JpegFile.Encode(picture, _feed.IccProfile));
        (_packet.Pts, _packet.Dts, _packet.Duration) = (picture.Pts, picture.Pts, picture.Duration);
        _write(_packet);
    }

    // Most encoders lose the durations, and a container needs at least the last.
    private void RestoreDuration()
    {
        for (int age = 0; age < RememberedFrames; age++)
        {
            var (pts, duration) = _sent[(_sentCount - age + RememberedFrames) % RememberedFrames];
            if (pts != _packet.Pts) continue;
            _packet.Duration = duration;
            return;
        }
    }
}
