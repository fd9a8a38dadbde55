namespace AdaDeband.FFmpeg;

/// <summary>Writes packets into a container. A file takes its name only when it is whole.</summary>
internal sealed unsafe class Muxer : IDisposable
{
    private readonly Interruption _interruption = new();
    private readonly List<Lane> _lanes = [];
    private readonly OutputTarget _target;
    private readonly PendingFile? _file;
    private readonly string _url, _failure;
    private StreamIO? _streamIO;
    private readonly bool _isFlv;
    private bool _ownsIO;
    private long? _firstVideoTime;

    public Muxer(OutputTarget target)
    {
        (_target, _failure, _isFlv) = (target, $"Cannot write {target.Location.Name}", target.Format.Name == "flv");
        if (target.Location.Path is { } path && !target.Format.OpensOwnFiles) _file = new(path, inPlace: target.Options.IsLive);
        _url = _file?.WritePath ?? target.Location.Address;
        Context = new(target.Format, _url) { Interrupt = _interruption.Callback };
    }

    public FormatContext Context { get; }

    /// <summary>The token that ends a wait in the calls that follow.</summary>
    public CancellationToken Cancellation
    {
        get => _interruption.Token;
        set => _interruption.Token = value;
    }

    private bool IsLive => _target.Options.IsLive;

    /// <summary>Adds a stream, whose packets will come in the track's time base, and returns its index.</summary>
    public int Add(Track track)
    {
        // Readers of Matroska take Opus's warm-up off its times, but FFmpeg 5 does not add it, which makes the sound early.
        bool isEarly = _target.Format.IsMatroskaFamily && track.Codec.Name == "opus" && ffmpeg.avformat_version() < 60 << 16;
        long delay = isEarly ? Libav.Rescale(track.Parameters.WarmUpInSamples, new(1, 48_000), track.TimeBase) : 0;
        _lanes.Add(new(Context.AddStream(track), track.TimeBase, track.IsVideo, delay));
        return _lanes.Count - 1;
    }

    /// <summary>Opens the output and writes its header.</summary>
    /// <param name="user">The user's options. Any that is still not taken afterwards is an error.</param>
    /// <param name="encoderName">Named in that error.</param>
    public void Start(UserOptions user, string encoderName)
    {
        if (IsLive) LowDelay.SetUpMuxer(Context.Options, _target.Format);
        user.ApplyToMuxer(Context.Options);
        user.ExcuseIdleOptions();
        Tags ours = IsLive && !_target.Format.OpensOwnFiles ? LowDelay.ForOutput(_target.Location) : [];
        using var protocolOptions = new NativeDictionary(ours.Concat(user.Untaken));
        if (_target.Location.Url is null) RefuseUnknown();
        OpenIO(protocolOptions);
        RefuseUnknown();

        // MP4 goes back to write its index, and so must be cut into fragments where it cannot, or may never get to.
        if (_target.Format.IsMp4Family && (IsLive || !Context.CanSeek))
            Context.Options.Set("movflags", "+frag_keyframe+delay_moov+default_base_moof");
        if (_target.Format.IsMp4Family || (_target.Format.IsMatroskaFamily && !Context.CanSeek))
        {
            foreach (StreamView stream in Context.Streams) AacHeader.AddIfMissing(stream);
        }

        if (ffmpeg.avformat_write_header(Context.Pointer, null) is < 0 and var result)
        {
            ThrowIfInterrupted();
            if (result != -ffmpeg.EINVAL) Check(result);
            string refusal = $"{_failure}: {Libav.Explain(result)}; choose another encoder with -c:v, or write .mkv.";
            throw _target.Options.VideoCodec is null ? new MediaException(refusal) : new MediaOptionException(refusal);
        }

        // A fragmented MP4 turns off the filters that unwrap a broadcast's AAC, and then refuses that AAC.
        if (_target.Format.IsMp4Family) Context.Options.Set("fflags", "+autobsf");

        void RefuseUnknown()
        {
            if (protocolOptions.Remaining.Without(ours.ContainsKey).Keys.FirstOrDefault() is { } name)
                throw UserOptions.Unknown(name, $"the {encoderName} encoder or the {_target.Format.Name} format");
        }
    }

    /// <summary>Writes a packet, and leaves it empty.</summary>
    public void Write(int streamIndex, NativePacket packet)
    {
        _lanes[streamIndex].Retime(packet, _target.Format.AllowsEqualTimestamps);
        packet.StreamIndex = streamIndex;
        LibavLog.TakeCause();
        if (IsLive) WriteAtOnce(packet, _lanes[streamIndex].IsVideo);
        else Check(ffmpeg.av_interleaved_write_frame(Context.Pointer, packet.Pointer));
    }

    /// <summary>Ends the container, and gives the file its name.</summary>
    /// <param name="beforeNaming">Gets the path of the closed file, if it is a regular one.</param>
    public void Complete(Action<string>? beforeNaming = null)
    {
        Check(ffmpeg.av_write_trailer(Context.Pointer));
        Check(CloseIO());
        if (_file is { IsDirect: false }) beforeNaming?.Invoke(_file.WritePath);
        _file?.Commit();
    }

    public void Dispose()
    {
        if (Context.IsClosed) return;

        // An output that is given up must not wait for its peer.
        _interruption.Token = new(canceled: true);
        CloseIO();
        Context.Dispose();
        _streamIO?.Dispose();
        _file?.Dispose();
        _interruption.Dispose();
    }

    // Interleaving would hold a frame back until the sound beside it has come. FLV refuses what is earlier than its first packet.
    private void WriteAtOnce(NativePacket packet, bool isVideo)
    {
        if (_isFlv && isVideo) _firstVideoTime ??= packet.Dts;
        int result = !_isFlv || packet.Dts >= _firstVideoTime ? ffmpeg.av_write_frame(Context.Pointer, packet.Pointer) : 0;
        packet.Clear();
        Check(result);
    }

    private void OpenIO(NativeDictionary protocolOptions)
    {
        if (_target.Format.OpensOwnFiles) return;
        if (_target.Location.Stream is { } stream)
        {
            Context.IO = (_streamIO = new(stream, writes: true, _interruption)).Address;
            return;
        }

        AVIOContext* io = null;
        AVIOInterruptCB interrupt = _interruption.Callback;
        int result = ffmpeg.avio_open2(&io, _url, ffmpeg.AVIO_FLAG_WRITE, &interrupt, protocolOptions.Pointer);
        (Context.IO, _ownsIO) = ((nint)io, io != null);
        Libav.RefuseUnknownProtocol(result, _failure);
        Check(result);
    }

    private int CloseIO()
    {
        if (!_ownsIO) return 0;
        var io = (AVIOContext*)Context.IO;
        (Context.IO, _ownsIO) = (0, false);
        return ffmpeg.avio_closep(&io);
    }

    private void Check(int result)
    {
        if (result < 0) ThrowIfInterrupted();
        Libav.Check(result, _failure);
    }

    private void ThrowIfInterrupted()
    {
        _interruption.Token.ThrowIfCancellationRequested();
        _streamIO?.ThrowIfFailed(_failure);
    }

    /// <summary>Keeps one stream's times as containers demand them: all there, and rising.</summary>
    private sealed class Lane(StreamView stream, Rational timeBase, bool isVideo, long delay)
    {
        private long _lastDts = Libav.NoTimestamp, _lastDuration;

        public bool IsVideo => isVideo;

        public void Retime(NativePacket packet, bool allowsEqual)
        {
            packet.Shift(delay);
            packet.Rescale(timeBase, stream.TimeBase);
            if (packet.Time == Libav.NoTimestamp) packet.Dts = _lastDts == Libav.NoTimestamp ? 0 : _lastDts + _lastDuration;
            packet.Pts = packet.Time;

            // libavformat works a video's missing decoding times out from the order of its frames.
            if (packet.Dts == Libav.NoTimestamp && isVideo) return;
            if (packet.Dts == Libav.NoTimestamp) packet.Dts = packet.Pts;
            packet.Dts = Math.Max(Math.Min(packet.Dts, packet.Pts), _lastDts + (allowsEqual ? 0 : 1));
            packet.Pts = Math.Max(packet.Pts, packet.Dts);
            (_lastDts, _lastDuration) = (packet.Dts, packet.Duration);
        }
    }
}
