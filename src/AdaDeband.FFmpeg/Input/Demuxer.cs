namespace AdaDeband.FFmpeg;

/// <summary>Reads an input's packets, timed from the input's own start on a clock without jumps.</summary>
internal sealed unsafe class Demuxer : IDisposable
{
    private const int MostPacketsAhead = 4096, MostFailuresInARow = 100;

    // A start this little below zero is an audio codec's warm-up, which is not played.
    private const long LongestWarmUpInMicroseconds = 100_000;

    private readonly InputFile _file;
    private readonly ItemPool<Packet> _pool;
    private readonly List<Track> _tracks;
    private readonly Queue<Packet> _ahead = new();
    private readonly ClockJumps _jumps;
    private readonly Action<string>? _warn;
    private int _knownStreams;
    private bool _hasEnded;

    public Demuxer(Location location, FFmpegInputOptions options, ItemPool<Packet> pool, CancellationToken cancellation)
    {
        (_file, _pool, Damage) = (new(location, options, cancellation), pool, new(location.Name));
        FormatContext context = _file.Context;
        OriginInMicroseconds = context.StartTime is Libav.NoTimestamp or (> -LongestWarmUpInMicroseconds and < 0)
            ? 0
            : context.StartTime;
        _tracks = ListTracks();
        Track? video = Tracks.Where(track => track is { IsVideo: true, IsPoster: false })
            .MaxBy(track => Libav.HasFlag(track.Disposition, "AV_DISPOSITION_DEFAULT"));
        if (video is null || video.PictureHeader is { IsTiled: true })
        {
            Dispose();
            throw new MediaException(_file.PictureHeader is { IsTiled: true }
                ? $"{location.Name} is made of tiles, which adadeband cannot put together; convert it to PNG first."
                : $"There is no video in {location.Name}; give a file with a video stream.");
        }

        Video = video;
        IsFile = context.CanSeek || (context.IO == 0 && context.Duration > 0);
        CanReopen = IsFile && location.Stream is null;
        MayJump = Libav.HasFlag(context.InputFlags, "AVFMT_TS_DISCONT");
        _jumps = new(Tracks, isBroadcast: MayJump || (options.IsLive && !IsFile));
        (_warn, _knownStreams) = (options.Warn, Tracks.Count);
        Members = new(location, context.InputName, options.Options);
    }

    /// <summary>
    /// The streams. They are left to the garbage collector, as a sink may look at them after the input is closed.
    /// </summary>
    public IReadOnlyList<Track> Tracks => _tracks;

    /// <summary>The stream to deband.</summary>
    public Track Video { get; private set; }

    /// <summary>How many packets of the video have been read from the input.</summary>
    public long VideoPacketCount { get; private set; }

    /// <summary>The bytes of all packets so far, without the container's own.</summary>
    public long BytesRead { get; private set; }

    /// <summary>The input's own time at its start.</summary>
    public long OriginInMicroseconds { get; }

    public InputMembers Members { get; }
    public TimeSpan? BurstLength => _file.BurstLength;
    public DamageReport Damage { get; }
    public Tags DecoderOptions => _file.DecoderOptions;

    /// <summary>Why the video might have no frame.</summary>
    public string? FirstError => _file.ProbingError ?? Damage.FirstCause;

    /// <summary>Whether it is all there, so that reading ahead delays nothing.</summary>
    public bool IsFile { get; }

    public bool CanReopen { get; }

    public bool IsMp4 => _file.Context.IsMp4;

    /// <summary>Whether a time may occur twice in it, so that only a read from the start tells where a frame belongs.</summary>
    public bool MayJump { get; }

    public Rational DeclaredFrameRate
    {
        get
        {
            AVRational rate = ffmpeg.av_guess_frame_rate(_file.Context.Pointer, VideoStream.Pointer, null);
            return new(rate.num, rate.den);
        }
    }

    public long? DeclaredFrameCount => VideoStream.FrameCount > 0 ? VideoStream.FrameCount : null;

    /// <summary>When the video ends, as far as the header knows.</summary>
    public long? DeclaredEndInMicroseconds => (VideoStream.StartTime, VideoStream.Duration, _file.Context.Duration) switch
    {
        (not Libav.NoTimestamp and var start, > 0 and var length, _) =>
            Libav.Rescale(start + length, Video.TimeBase, Libav.Microseconds) - OriginInMicroseconds,
        (_, _, > 0 and var whole) => whole,
        _ => null,
    };

    private StreamView VideoStream => _file.Context.Streams[Video.Index];

    /// <param name="excerpt">What is read.</param>
    /// <param name="firstFrame">The time of its first frame, in the video's time base.</param>
    /// <param name="frameRate">The video's usual rate.</param>
    public Contents Describe(Excerpt excerpt, long firstFrame, Rational frameRate)
    {
        // Sound that is cut from the middle has no encoder's warm-up to skip. Opus states its own in its header.
        foreach (Track track in Tracks.Where(track => excerpt.Start is not null && track.Codec.Name != "opus"))
            track.Parameters.WarmUpInSamples = 0;
        IEnumerable<Chapter?> chapters =
            _file.Context.ReadChapters().Select(chapter => excerpt.Cut(chapter, OriginInMicroseconds));
        Track[] tracks = [.. Tracks.Select(track => track with { Delay = Math.Max(0, track.Delay - (excerpt.Start ?? 0)) })];
        Contents whole = new(
            IsMp4, tracks, tracks[Video.Index], [.. chapters.OfType<Chapter>()], NativeDictionary.Read(_file.Context.Metadata));
        if (excerpt.Start is null) return whole;

        // A timecode track may count at half the video's rate.
        Rational counted = Tracks.FirstOrDefault(track => !track.IsVideo && track.Tags.ContainsKey(Timecode.Tag))?.FrameRate
            is { IsKnown: true } own ? own : frameRate;
        double skipped = firstFrame * Video.TimeBase.ToDouble() - Video.Delay / 1e6;
        return whole.WithTags(tags => Timecode.Advanced(tags, skipped, counted));
    }

    /// <summary>The next packet, or null at the end.</summary>
    public Packet? Read(CancellationToken cancellation) => _ahead.TryDequeue(out Packet? packet) ? packet : ReadOn(cancellation);

    /// <summary>The times of the next few video packets, which are still to be read afterwards.</summary>
    public List<long> PeekVideoTimes(int count, CancellationToken cancellation)
    {
        List<long> times = [];
        while (times.Count < count && _ahead.Count < MostPacketsAhead && ReadOn(cancellation) is { } packet)
        {
            _ahead.Enqueue(packet);
            if (packet.Native.StreamIndex == Video.Index) times.Add(packet.Native.Time);
        }

        return times;
    }

    /// <summary>Seeks to about the last key frame before a time.</summary>
    public bool TrySeek(long microseconds)
    {
        DropAhead();
        _hasEnded = false;
        _jumps.Restart();
        return _file.TrySeek(
            Video.Index, Libav.Rescale(microseconds + OriginInMicroseconds, Libav.Microseconds, Video.TimeBase));
    }

    /// <summary>
    /// Reads up to the last key frame before a time, which is slower than a seek but follows the clock's jumps.
    /// </summary>
    public void SkipTo(long microseconds, CancellationToken cancellation)
    {
        long target = Libav.Rescale(microseconds, Libav.Microseconds, Video.TimeBase);
        while (_ahead.Count < MostPacketsAhead && ReadOn(cancellation) is { } packet)
        {
            bool isVideo = packet.Native.StreamIndex == Video.Index;
            long time = isVideo ? packet.Native.Time : Libav.NoTimestamp;
            if (time != Libav.NoTimestamp && time <= target && packet.Native.IsKey) DropAhead();
            _ahead.Enqueue(packet);
            if (time > target) return;
        }
    }

    public void Dispose()
    {
        DropAhead();
        _file.Dispose();
    }

    private List<Track> ListTracks()
    {
        List<Track> tracks = [];
        Queue<(Crop Crop, Rational PixelAspect)> crops = new(_file.Crops);
        bool isAnimation = _file.PictureHeader is not null && _file.Context.Streams.ToArray().Any(each => each.FrameCount > 1);
        foreach (StreamView stream in _file.Context.Streams)
        {
            long start = Libav.Rescale(stream.StartTime, stream.TimeBase, Libav.Microseconds);
            Track track = Track.Of(stream) with { Delay = start == Libav.NoTimestamp ? 0 : start - OriginInMicroseconds };
            var (crop, aspect) = track.IsVideo && crops.Count > 0 ? crops.Dequeue() : (track.Crop, default);
            if (aspect.IsKnown) track.Parameters.PixelAspect = aspect;
            bool isPoster = isAnimation && track.IsVideo && stream.FrameCount <= 1;
            tracks.Add(track with { Crop = crop, PictureHeader = _file.PictureHeader, IsPoster = isPoster });
        }

        return tracks;
    }

    // It has no place in an output whose header is written. Broadcasts bring up tables and data all the time.
    private void NoteLateStream(int index)
    {
        if (index < _knownStreams) return;
        _knownStreams = index + 1;
        Track late = Track.Of(_file.Context.Streams[index]);
        if (late.IsAudio || late.IsVideo || late.IsSubtitle)
        {
            _warn?.Invoke(FormattableString.Invariant($"Left out, as it starts only at {Damage.Time / 1e6:0.#} s: {late}; ") +
                "to keep it, give a larger -probesize and -analyzeduration before -i.");
        }
    }

    private void DropAhead()
    {
        while (_ahead.TryDequeue(out Packet? packet)) packet.Dispose();
    }

    private Packet? ReadOn(CancellationToken cancellation)
    {
        var packet = Packet.Rent(_pool);
        try
        {
            if (TryFill(packet.Native, cancellation)) return packet;
        }
        catch
        {
            packet.Dispose();
            throw;
        }

        packet.Dispose();
        return null;
    }

    private bool TryFill(NativePacket packet, CancellationToken cancellation)
    {
        for (int failures = 0; !_hasEnded;)
        {
            packet.Clear();
            int result = _file.Read(packet, cancellation);
            if (result == -ffmpeg.EAGAIN)
            {
                Thread.Sleep(1);
                continue;
            }

            if (DamageOf(result) is { } damage) Damage.Add(damage);
            _hasEnded = result < 0 && (result != ffmpeg.AVERROR_INVALIDDATA || ++failures == MostFailuresInARow);
            if (result >= 0 && packet.StreamIndex >= Tracks.Count) NoteLateStream(packet.StreamIndex);
            if (result < 0 || packet.StreamIndex >= Tracks.Count) continue;
            BytesRead += packet.Data.Length;
            Retime(packet);
            return true;
        }

        return false;
    }

    // Some demuxers step over damage, or end early, and say so only in the log.
    private string? DamageOf(int result)
    {
        string? complaint = LibavLog.Complaint;
        if (result == ffmpeg.AVERROR_EOF)
        {
            return complaint ?? _file.ComplaintAtEnd
                ?? (_file.PictureHeader is { IsCutShort: true } ? PictureEnd.Missing : null)
                ?? (_file.EndsWithinTransportPacket(Damage.Position) ? LibavLog.IncompletePacket : null);
        }

        if (result < 0) return Libav.Explain(result);

        // Where broadcast recordings were joined, whole packets look incomplete. The decoder notices a real loss.
        return complaint == LibavLog.IncompletePacket && MayJump && !_file.IsAtEnd ? null : complaint;
    }

    private void Retime(NativePacket packet)
    {
        Rational timeBase = Tracks[packet.StreamIndex].TimeBase;
        if (packet.Duration == 0 && Tracks[packet.StreamIndex] is { IsAudio: true, Parameters: { SampleRate: > 0 } sound })
        {
            // Packets that were split off before probing knew the sample rate have no length, and so the next has no time.
            int samples = ffmpeg.av_get_audio_frame_duration2(sound.Pointer, packet.Data.Length);
            packet.Duration = Libav.Rescale(samples, new(1, sound.SampleRate), timeBase);
        }

        packet.Shift(-Libav.Rescale(OriginInMicroseconds, Libav.Microseconds, timeBase));
        _jumps.Correct(packet);
        if (packet.Position >= 0) Damage.Position = packet.Position;
        if (packet.StreamIndex != Video.Index) return;
        if (VideoPacketCount++ == 0 && Video is { PictureHeader: { } header, Codec.Name: var codec })
        {
            var labels = PhotoLabels.In(codec, codec == "apng" ? Video.Parameters.ExtraData : packet.Data);
            _tracks[Video.Index] = Video = Video with { PictureHeader = header with { Labels = labels } };
        }

        if (packet.Time != Libav.NoTimestamp) Damage.Time = Libav.Rescale(packet.Time, timeBase, Libav.Microseconds);
    }
}
