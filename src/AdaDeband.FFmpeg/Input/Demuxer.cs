namespace AdaDeband.FFmpeg;

/// <summary>Reads an input's packets, timed from the input's own start on a clock without jumps.</summary>
internal sealed unsafe class Demuxer : IDisposable
{
    private const int MostPacketsAhead = 4096, MostFailuresInARow = 100;

    // A start this little below zero is an audio codec's warm-up, which is not played.
    private const long LongestWarmUpInMicroseconds = 100_000;

    private readonly InputFile _file;
    private readonly ItemPool<Packet> _pool;
    private readonly Queue<Packet> _ahead = new();
    private readonly ClockJumps? _jumps;
    private readonly long _originInMicroseconds;
    private bool _hasEnded;

    public Demuxer(Location location, FFmpegInputOptions options, ItemPool<Packet> pool, CancellationToken cancellation)
    {
        (_file, _pool, Damage) = (new(location, options, cancellation), pool, new(location.Name));
        FormatContext context = _file.Context;
        Tracks = Array.ConvertAll(context.Streams.ToArray(), Track.Of);
        Track? video = Tracks.FirstOrDefault(track => track.IsVideo && Libav.HasFlag(track.Disposition, "AV_DISPOSITION_DEFAULT"))
            ?? Tracks.FirstOrDefault(track => track.IsVideo);
        if (video is null)
        {
            Dispose();
            throw new MediaException($"There is no video in {location.Name}; give a file with a video stream.");
        }

        Video = video;
        IsFile = context.CanSeek || (context.IO == 0 && context.Duration > 0);
        CanReopen = IsFile && location.Stream is null;
        _originInMicroseconds = context.StartTime is Libav.NoTimestamp or (> -LongestWarmUpInMicroseconds and < 0)
            ? 0
            : context.StartTime;
        if (Libav.HasFlag(context.InputFlags, "AVFMT_TS_DISCONT")) _jumps = new(Tracks);
    }

    /// <summary>
    /// The streams. They are left to the garbage collector, as a sink may look at them after the input is closed.
    /// </summary>
    public IReadOnlyList<Track> Tracks { get; }

    /// <summary>The stream to deband.</summary>
    public Track Video { get; }

    /// <summary>How many packets of the video have been read from the input.</summary>
    public long VideoPacketCount { get; private set; }

    public DamageReport Damage { get; }
    public Tags DecoderOptions => _file.DecoderOptions;

    /// <summary>Why the video might have no frame.</summary>
    public string? FirstError => _file.ProbingError ?? Damage.FirstCause;

    /// <summary>Whether it is all there, so that reading ahead delays nothing.</summary>
    public bool IsFile { get; }

    public bool CanReopen { get; }

    public bool IsMp4 => _file.Context.InputName.StartsWith("mov", StringComparison.Ordinal);

    /// <summary>Whether a time may occur twice in it, so that only a read from the start tells where a frame belongs.</summary>
    public bool MayJump => _jumps is not null;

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
            Libav.Rescale(start + length, Video.TimeBase, Libav.Microseconds) - _originInMicroseconds,
        (_, _, > 0 and var whole) => whole,
        _ => null,
    };

    private StreamView VideoStream => _file.Context.Streams[Video.Index];

    public Contents Describe(Excerpt excerpt)
    {
        // Sound that is cut from the middle has no encoder's warm-up to skip. Opus states its own in its header.
        foreach (Track track in Tracks.Where(track => excerpt.Start is not null && track.Codec.Name != "opus"))
            track.Parameters.WarmUpInSamples = 0;
        IEnumerable<Chapter?> chapters =
            _file.Context.ReadChapters().Select(chapter => excerpt.Cut(chapter, _originInMicroseconds));
        return new(IsMp4, Tracks, Video, [.. chapters.OfType<Chapter>()],
            NativeDictionary.Read(_file.Context.Metadata));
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
        _jumps?.Restart();
        return _file.TrySeek(
            Video.Index, Libav.Rescale(microseconds + _originInMicroseconds, Libav.Microseconds, Video.TimeBase));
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

            // A stream that was not there at the start has no place in the output.
            if (result < 0 || packet.StreamIndex >= Tracks.Count) continue;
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

        packet.Shift(-Libav.Rescale(_originInMicroseconds, Libav.Microseconds, timeBase));
        _jumps?.Correct(packet);
        if (packet.Position >= 0) Damage.Position = packet.Position;
        if (packet.StreamIndex != Video.Index) return;
        VideoPacketCount++;
        if (packet.Time != Libav.NoTimestamp) Damage.Time = Libav.Rescale(packet.Time, timeBase, Libav.Microseconds);
    }
}
