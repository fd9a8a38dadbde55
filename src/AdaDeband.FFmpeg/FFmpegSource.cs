namespace AdaDeband.FFmpeg;

/// <summary>
/// Decodes the video of anything that FFmpeg reads, and passes the packets of its other streams on. Every frame comes once, later
/// than the one before, and in the size and format of the first. Time is counted from the input's start.
/// </summary>
public sealed class FFmpegSource : IFrameSource
{
    private readonly ItemPool<Packet> _packets = new(pool => new(pool), packet => packet.Native);
    private readonly ItemPool<DecodedFrame> _frames = new(pool => new(pool), frame => frame.Native);
    private readonly FFmpegInputOptions _options;
    private readonly InputCursor _cursor;
    private readonly PictureConverter _converter;
    private readonly PacketCutter _cutter;
    private readonly Excerpt _excerpt;
    private long _frameCount, _shownUntil;
    private bool _hasWarnedOfSize;

    private FFmpegSource(Location location, FFmpegInputOptions? options, CancellationToken cancellation)
    {
        _options = options ?? new();
        _excerpt = Excerpt.Of(_options);
        SegmentSpan.Validate(location, _options);
        Installation.Require();
        try
        {
            bool isSegment = _options.Segment is not null;
            _cursor = InputCursor.Open(location, _options, _packets, new(_excerpt.Start, FollowsJumps: isSegment), cancellation);
            if (!_cursor.HasPicture) throw NoPicture(location);
            (Info, PictureShape shape) = VideoDescription.Of(_cursor, _excerpt, _options.FrameLimit);
            _converter = new(shape);
            Traits = PictureTraits.Of(_cursor.Picture, _cursor.Demuxer.Video) with { Color = shape.Color };
            Contents = _cursor.Demuxer.Describe(_excerpt);
            _cutter = new(Contents.Tracks, Contents.Video, _excerpt);
            if (!isSegment) return;

            // Every segment takes its format from the first picture of the whole, and then moves to its own.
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

    internal PictureTraits Traits { get; }

    /// <summary>What is read, where that is a segment.</summary>
    internal SegmentSpan? Span { get; }

    /// <summary>The frames and packets that were read and are not yet disposed.</summary>
    internal int Outstanding => _frames.Outstanding + _packets.Outstanding;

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
        _converter?.Dispose();
        _frames.Dispose();
        _packets.Dispose();
    }

    /// <summary>From here on, reads only the packets of the other streams.</summary>
    internal void SkipVideo() => _cursor.Decodes = _cursor.HasPicture = false;

    private MediaException NoPicture(Location location) => new(_cursor.Demuxer switch
    {
        { IsFile: false, IsMp4: true } =>
            $"No frame of {location.Name} can be read: an MP4 with its index at the end cannot be piped; name the file.",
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

        Conform(picture);
        _shownUntil = picture.Pts + picture.Duration;
        if (++_frameCount == _options.FrameLimit)
        {
            long end = Libav.Rescale(_shownUntil, Info.TimeBase, Libav.Microseconds);
            (_cursor.Decodes, _cutter.Excerpt) = (false, _excerpt with { End = Math.Min(end, _excerpt.End ?? end) });
        }

        var frame = DecodedFrame.Take(_frames, picture, Info.Format);
        (frame.Timestamp, frame.Duration) = (frame.Native.Pts + _excerpt.ShiftIn(Info.TimeBase), frame.Native.Duration);
        (frame.FieldOrder, frame.Range) = (VideoDescription.FieldOrderOf(frame.Native, Contents.Video), Info.Range);
        return frame;
    }

    private void Conform(NativeFrame picture)
    {
        FrameFormat first = Info.Format;
        if ((picture.Width, picture.Height) != (first.Width, first.Height))
        {
            new FrameFormat(picture.Width, picture.Height).Validate();
            if (!_hasWarnedOfSize)
            {
                _options.Warn?.Invoke(
                    $"The size changes to {picture.Width}x{picture.Height}; all is scaled to {first.Width}x{first.Height}.");
            }

            _hasWarnedOfSize = true;
        }

        _converter.Convert(picture);
    }
}
