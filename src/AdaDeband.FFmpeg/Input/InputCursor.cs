namespace AdaDeband.FFmpeg;

/// <summary>A place in an input, from which its pictures and its other packets are read in turn.</summary>
internal sealed class InputCursor : IDisposable
{
    // Over half an hour of sound.
    private const int MostWaitingPackets = 100_000;

    // A decoder that starts in an open group may drop pictures for as long as it can reorder them, which is up to 16.
    private const int PicturesToSettle = 16;

    // How far before a wanted time to seek. The first lets the other streams lead the video; the rest serve poor indexes.
    private static readonly long[] MarginsInMicroseconds = [1_000_000, 4_000_000, 16_000_000, 64_000_000];

    private readonly VideoDecoder _decoder;
    private readonly bool _isRateGuessed;
    private FrameClock? _clock;

    // After a seek: no key frame has come yet, and then the time of the first.
    private bool _awaitsKeyFrame;
    private long _firstKeyTime = long.MinValue;

    private InputCursor(Location location, FFmpegInputOptions options, ItemPool<Packet> pool, CancellationToken cancellation)
    {
        Demuxer = new(location, options, pool, cancellation);
        try
        {
            Track video = Demuxer.Video;
            _decoder = new(video, Demuxer.DecoderOptions, options, Demuxer.Damage);
            List<long> times = Demuxer.IsFile ? Demuxer.PeekVideoTimes(FrameRateEstimate.PacketsToSee, cancellation) : [];
            List<long> stated = times.FindAll(time => time != Libav.NoTimestamp);
            HasOwnTimes = stated.Count > 0 && stated.Distinct().Count() == stated.Count;
            _isRateGuessed = options.IsLive && !Demuxer.IsFile;
            FrameRate = FrameRateEstimate.From(Demuxer.DeclaredFrameRate, times, video.TimeBase);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public Demuxer Demuxer { get; }
    public Rational FrameRate { get; private set; }
    public Exif Exif => _decoder.Exif ?? default;

    /// <summary>The next picture, with its mended times, while <see cref="HasPicture"/>.</summary>
    public NativeFrame Picture { get; } = new();

    public bool HasPicture { get; set; }

    /// <summary>Packets of the other streams that were read and not yet taken.</summary>
    public Queue<Packet> Waiting { get; } = new();

    /// <summary>Whether video packets are decoded, or passed over.</summary>
    public bool Decodes { get; set; } = true;

    /// <summary>Whether the first packets of a file have times, and different ones.</summary>
    public bool HasOwnTimes { get; }

    public bool HasEnded { get; private set; }

    /// <summary>Opens an input at its first picture that is not before <paramref name="start"/>, if there is one.</summary>
    /// <param name="location">The input.</param>
    /// <param name="options">How to read it.</param>
    /// <param name="pool">Lends the packets.</param>
    /// <param name="start">Where to begin.</param>
    /// <param name="cancellation">Ends any wait.</param>
    public static InputCursor Open(
        Location location, FFmpegInputOptions options, ItemPool<Packet> pool, StartPoint start, CancellationToken cancellation)
    {
        for (int attempt = 0; ; attempt++)
        {
            var cursor = new InputCursor(location, options, pool, cancellation);
            try
            {
                long? margin = attempt < MarginsInMicroseconds.Length ? MarginsInMicroseconds[attempt] : null;
                if (options.SnapsToKeyFrame && start.Microseconds is > 0 and long time && margin is not null
                    && cursor is { Demuxer.CanReopen: true, HasOwnTimes: true })
                {
                    if (cursor.TrySnap(Math.Max(time - (attempt == 0 ? 0 : margin.Value), 0), cancellation)) return cursor;
                }
                else if (cursor.TryMove(start, margin, cancellation))
                {
                    return cursor;
                }
            }
            catch
            {
                cursor.Dispose();
                throw;
            }

            cursor.Dispose();
        }
    }

    /// <summary>Gets a picture or reads a packet.</summary>
    public void Advance(CancellationToken cancellation)
    {
        if (Decodes && _decoder.TryReceive(Picture))
        {
            if (_clock is null && _isRateGuessed) FrameRate = FrameRateEstimate.WithoutFields(FrameRate, _decoder.FrameRate);
            _clock ??= new(FrameRate, Demuxer.Video.TimeBase);
            (Picture.Pts, Picture.Duration) = (_clock.Next(Picture.BestEffortTimestamp), _clock.Duration(Picture.Duration));
            HasPicture = true;
            if (Picture.BestEffortTimestamp == Libav.NoTimestamp && !HasOwnTimes)
                Demuxer.Damage.Time = Libav.Rescale(Picture.Pts, Demuxer.Video.TimeBase, Libav.Microseconds);
        }
        else if (Demuxer.Read(cancellation) is not { } packet)
        {
            HasEnded = !Decodes || _decoder.HasEnded;
            if (!HasEnded) _decoder.Send(null);
        }
        else if (packet.Native.StreamIndex != Demuxer.Video.Index)
        {
            Waiting.Enqueue(packet);
        }
        else
        {
            using (packet) Decode(packet.Native);
        }
    }

    /// <summary>Goes on at a key frame near a later time of the input, without decoding what lies between.</summary>
    public void SkipTo(long microseconds, CancellationToken cancellation)
    {
        Demuxer.SkipTo(microseconds, cancellation);
        (_awaitsKeyFrame, _firstKeyTime, HasPicture) = (true, long.MaxValue, false);
        while (TryReachPicture(new(microseconds, null), cancellation) && Picture.Pts < _firstKeyTime) HasPicture = false;
        Demuxer.Damage.Forget();
    }

    public void Dispose()
    {
        while (Waiting.TryDequeue(out Packet? packet)) packet.Dispose();
        Picture.Dispose();
        _decoder?.Dispose();
        Demuxer.Dispose();
    }

    private void Decode(NativePacket packet)
    {
        if (_awaitsKeyFrame && packet.IsKey && packet.Time != Libav.NoTimestamp)
            (_awaitsKeyFrame, _firstKeyTime) = (false, packet.Time);
        if (Decodes && !_awaitsKeyFrame) _decoder.Send(packet);
    }

    private bool TryMove(StartPoint start, long? margin, CancellationToken cancellation)
    {
        var excerpt = new Excerpt(start.Microseconds, null);
        long target = excerpt.StartIn(Demuxer.Video.TimeBase);

        // Rebuilt times depend on all the frames before, so such a video is decoded from its beginning.
        int toSettle = 0;
        if (start.Microseconds - margin is > 0 and long early && Demuxer.CanReopen && HasOwnTimes)
        {
            (_awaitsKeyFrame, toSettle) = (true, PicturesToSettle);
            if (start.FollowsJumps && Demuxer.MayJump) Demuxer.SkipTo(early, cancellation);
            else if (!Demuxer.TrySeek(early)) return false;

            // Pictures that are shown before their key frame may lack what they predict from.
            if (!TryReachPicture(excerpt, cancellation) || Picture.Pts >= target || _firstKeyTime >= target) return false;
        }

        while (TryReachPicture(excerpt, cancellation) && Picture.Pts < target)
        {
            HasPicture = false;
            toSettle--;
            Demuxer.Damage.Forget();
        }

        return toSettle <= 0;
    }

    private bool TrySnap(long microseconds, CancellationToken cancellation)
    {
        _awaitsKeyFrame = true;
        if (!Demuxer.TrySeek(microseconds)) return false;
        while (TryReachPicture(new(microseconds, null), cancellation) && Picture.Pts < _firstKeyTime) HasPicture = false;
        Demuxer.Damage.Forget();
        return HasPicture;
    }

    private bool TryReachPicture(Excerpt excerpt, CancellationToken cancellation)
    {
        while (!HasPicture && !HasEnded)
        {
            Advance(cancellation);
            if (Waiting.Count > MostWaitingPackets)
                throw new MediaException("The video has no frame that can be decoded near its start; skip to one with -ss.");
            if (excerpt.Start is not null) DropWaitingBefore(excerpt);
        }

        return HasPicture;
    }

    private void DropWaitingBefore(Excerpt excerpt)
    {
        for (int left = Waiting.Count; left > 0; left--)
        {
            Packet packet = Waiting.Dequeue();
            long start = excerpt.StartIn(Demuxer.Tracks[packet.Native.StreamIndex].TimeBase);
            if (packet.Native.Time + packet.Native.Duration < start) packet.Dispose();
            else Waiting.Enqueue(packet);
        }
    }
}
