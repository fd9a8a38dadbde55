namespace AdaDeband.FFmpeg;

/// <summary>
/// Decodes the video of anything that FFmpeg reads, and passes the packets of its other streams on. Every frame comes once, later
/// than the one before, in the size and format of the first, and without what the container crops.
/// Time is counted from the input's start.
/// </summary>
public sealed class FFmpegSource : IFrameSource
{
    private readonly ItemPool<Packet> _packets = new(pool => new(pool), packet => packet.Native);
    private readonly Location _location;
    private readonly FFmpegInputOptions _options;
    private readonly InputCursor _cursor;
    private readonly PictureIntake _intake;
    private readonly PacketCutter _cutter;
    private readonly Excerpt _excerpt;
    private long _frameCount, _shownUntil;

    private FFmpegSource(Location location, FFmpegInputOptions? options, CancellationToken cancellation)
    {
        (_location, _options) = (location, options ?? new());
        _excerpt = Excerpt.Of(_options);
        PartSpan.Validate(location, _options);
        Installation.Require();
        try
        {
            bool isPart = _options.Segment is not null;
            var start = new StartPoint(_excerpt.Start, isPart || _options.FollowsJumps);
            _cursor = InputCursor.Open(location, _options, _packets, start, cancellation);
            if (!_cursor.HasPicture) throw NoPicture(location);
            _intake = new(_cursor.Picture, _cursor.Demuxer.Video, _cursor.Exif, _options.Warn);
            Info = VideoDescription.Of(_cursor, _intake, _excerpt, _options.FrameLimit);
            Contents = _cursor.Demuxer.Describe(_excerpt, _cursor.Picture.Pts, Info.FrameRate);
            _cutter = new(Contents.Tracks, Contents.Video, _excerpt);
            if (!isPart) return;

            // Every part takes its format from the first picture of the whole, and then moves to its own.
            Span = new(_cursor, location, _options, cancellation);
            Info = Info with { ExpectedFrames = (Info.ExpectedFrames + Span.Segment.Count - 1) / Span.Segment.Count };
            _cursor.Dispose();
            _cursor = InputCursor.Open(location, _options, _packets, new(Span.Time.Start, FollowsJumps: true), cancellation);
            Span.FirstFrame = _cursor.HasPicture ? _cursor.Picture.Pts : null;
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <inheritdoc/>
    public VideoInfo Info { get; }

    internal Contents Contents { get; }

    internal PictureTraits Traits => _intake.Traits;

    /// <summary>What is read, where that is a part.</summary>
    internal PartSpan? Span { get; }

    /// <summary>Whether it is all there, and can be opened a second time.</summary>
    internal bool CanReopen => _cursor.Demuxer.CanReopen && !_options.IsLive;

    /// <summary>Whether its coded size can be measured beforehand.</summary>
    internal bool CanBeSampled => Traits.IsCoded && CanReopen;

    /// <inheritdoc cref="Demuxer.BytesRead"/>
    internal long BytesRead => _cursor.Demuxer.BytesRead;

    /// <summary>The frames and packets that were read and are not yet disposed.</summary>
    internal int Outstanding => _intake.Outstanding + _packets.Outstanding;

    /// <summary>Opens a file or a URL, and reads up to its first frame.</summary>
    /// <exception cref="MediaOptionException">An option is unknown or has a wrong value.</exception>
    /// <exception cref="MediaException">There is no FFmpeg, or the input cannot be read or has no video.</exception>
    public static FFmpegSource Open(
        string pathOrUrl, FFmpegInputOptions? options = null, CancellationToken cancellation = default) =>
        new(Location.Of(pathOrUrl), options, cancellation);

    /// <summary>Reads a stream up to its first frame. The stream stays the caller's to dispose.</summary>
    /// <inheritdoc cref="Open(string, FFmpegInputOptions?, CancellationToken)" path="/exception"/>
    public static FFmpegSource Open(Stream input, FFmpegInputOptions? options = null, CancellationToken cancellation = default) =>
        new(Location.Of(input, "the input"), options, cancellation);

    /// <inheritdoc/>
    public MediaItem? Read(CancellationToken cancellation)
    {
        while (true)
        {
            if (!_options.IsLive) cancellation.ThrowIfCancellationRequested();
            if (TakePacket() is { } packet) return packet;
            if (_cursor.HasPicture)
            {
                if (TakeFrame() is { } frame) return frame;
            }
            else if (_cursor.HasEnded || (!_cursor.Decodes && (Span is not null || _cutter.IsPastEnd)))
            {
                _cursor.Demuxer.Damage.ThrowIfAny();
                return null;
            }
            else
            {
                _cursor.Advance(cancellation);
                if (!_cursor.Decodes) _cutter.Reach(_cursor.Demuxer.Damage.Time);
            }
        }
    }

    /// <summary>Closes the input. Frames that were read stay valid until they are disposed themselves.</summary>
    public void Dispose()
    {
        _cursor?.Dispose();
        _intake?.Dispose();
        _packets.Dispose();
    }

    /// <summary>Whether a file is the input, or one of those that it is made of.</summary>
    internal bool Reads(string path) => _cursor.Demuxer.Members.Contain(path);

    /// <inheritdoc cref="SourceSamples"/>
    internal List<SourceSample> Sample(CancellationToken cancellation) =>
        SourceSamples.Of(_location, _options, Info.FrameRate, _cursor.HasOwnTimes, cancellation);

    internal FFmpegSource Reopen(FFmpegInputOptions options, CancellationToken cancellation) =>
        new(_location, options, cancellation);

    /// <summary>The frame rate of its fast parts, if it is a file whose frames have times. That reads it a second time.</summary>
    internal Rational FindFastestRate(CancellationToken cancellation)
    {
        bool isTimed = _cursor.HasOwnTimes && Traits.Header is not { Plays: null };
        if (!CanReopen || _location.Path is null || !isTimed) return Info.FrameRate;
        using var input = new Demuxer(_location, _options with { Warn = null }, _packets, cancellation);
        return FastestRate.Of(input, _excerpt, _options.FrameLimit, Info.FrameRate, cancellation);
    }

    /// <summary>
    /// The true length of a recording whose clock jumps, so that neither its header nor a seek can be trusted. Null for any other
    /// input. That reads a broadcast format a second time.
    /// </summary>
    internal TimeSpan? FindLengthAcrossJumps(CancellationToken cancellation)
    {
        const long Tolerance = 1_000_000;
        if (!CanReopen || _location.Path is null || !_cursor.HasOwnTimes || !_cursor.Demuxer.MayJump) return null;
        using var input = new Demuxer(_location, _options with { Warn = null }, _packets, cancellation);
        while (input.Read(cancellation) is { } packet) packet.Dispose();
        long end = input.Damage.Time;
        return Math.Abs(end - (input.DeclaredEndInMicroseconds ?? 0)) > Tolerance ? TimeSpan.FromMicroseconds(end) : null;
    }

    /// <inheritdoc cref="InputCursor.SkipTo"/>
    internal void SkipTo(TimeSpan time, CancellationToken cancellation) =>
        _cursor.SkipTo(Libav.ToMicroseconds(time), cancellation);

    /// <summary>From here on, reads only the packets of the other streams.</summary>
    internal void SkipVideo() => _cursor.Decodes = _cursor.HasPicture = false;

    private MediaException NoPicture(Location location) => new(_cursor.Demuxer switch
    {
        { IsFile: false, IsMp4: true } =>
            $"No frame of {location.Name} can be read: an MP4 with its index at the end cannot be piped; name the file.",
        { Video.PictureHeader.Labels.IsAnimatedWebP: true } =>
            $"{location.Name} is an animated WebP, which this FFmpeg cannot decode; FFmpeg 9 can.",
        _ when _excerpt.Start is not null => $"{location.Name} has no frame from the time of -ss on; give an earlier one.",
        var input => $"No frame of {location.Name} can be decoded: {input.FirstError ?? "its video is empty"}; check the file.",
    });

    private Packet? TakePacket()
    {
        // Under a frame limit the end is not known until the last frame, so nothing may run ahead of the video.
        bool isHeld = _options.FrameLimit is not null && _cursor.Decodes && !_cursor.HasEnded;
        while (_cursor.Waiting.TryPeek(out Packet? packet))
        {
            Rational timeBase = Contents.Tracks[packet.Native.StreamIndex].TimeBase;
            if (isHeld && packet.Native.Time >= Libav.Rescale(_shownUntil, Info.TimeBase, timeBase)) break;
            _cursor.Waiting.Dequeue().Contents = Contents;
            if (Span is null && _cutter.Keep(packet.Native)) return packet;
            packet.Dispose();
        }

        return null;
    }

    private DecodedFrame? TakeFrame()
    {
        NativeFrame picture = _cursor.Picture;
        _cursor.HasPicture = false;
        if (picture.Pts >= (Span?.Time ?? _excerpt).EndIn(Info.TimeBase))
        {
            Span?.NextFrame = picture.Pts;
            _cursor.Decodes = false;
            return null;
        }

        _shownUntil = picture.Pts + picture.Duration;
        if (++_frameCount == _options.FrameLimit)
        {
            long end = Libav.Rescale(_shownUntil, Info.TimeBase, Libav.Microseconds);
            (_cursor.Decodes, _cutter.Excerpt) = (false, _excerpt with { End = Math.Min(end, _excerpt.End ?? end) });
        }

        DecodedFrame frame = _intake.Take(picture);
        (frame.Timestamp, frame.Duration) = (frame.Native.Pts + _excerpt.ShiftIn(Info.TimeBase), frame.Native.Duration);
        return frame;
    }
}
