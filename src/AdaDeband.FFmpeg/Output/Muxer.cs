namespace AdaDeband.FFmpeg;

/// <summary>Writes packets into a container. A file takes its name only when it is whole.</summary>
internal sealed unsafe class Muxer : IDisposable
{
    private readonly Interruption _interruption = new();
    private readonly List<Lane> _lanes = [];
    private readonly OutputTarget _target;
    private readonly PendingFile? _file;
    private readonly MuxerFiles _files;
    private readonly PictureFiles? _pictures;
    private readonly string _failure;
    private StreamIO? _streamIO;
    private readonly bool _isFlv;
    private bool _ownsIO, _owesTrailer;
    private long? _firstVideoTime;

    public Muxer(OutputTarget target)
    {
        (_target, _failure, _isFlv) = (target, $"Cannot write {target.Location.Name}", target.Format.Name == "flv");
        if (target.Location.Path is { } path && !target.Format.OpensOwnFiles) _file = new(path, inPlace: target.Options.IsLive);

        // Some muxers go by the extension, so they are told the name that the file will have.
        string name = _file is null || MuxerFiles.AreSeen ? PictureFiles.NameFor(target) : _file.WritePath;
        Context = new(target.Format, name) { Interrupt = _interruption.Callback };
        _files = new(Context, target) { Alias = _file is null ? null : (name, _file.WritePath) };
        _pictures = PictureFiles.For(target, Context, _files);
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
        NameSegments(user);
        ListAllSegments(user);
        user.ApplyToMuxer(Context.Options);
        user.ExcuseIdleOptions();
        TimeSpan? patience = _target.Location.Url is null ? null : LiveOptions.PatienceWithPeers * _target.Options.StallTimeout;
        bool listens = _target.Location.Listens(_target.Options.Options);
        Handshake.Run(_interruption, listens ? null : patience, _failure, () => Open(user, encoderName, patience));
        _owesTrailer = true;
    }

    /// <summary>Writes a packet, and leaves it empty.</summary>
    public void Write(int streamIndex, NativePacket packet)
    {
        _lanes[streamIndex].Retime(packet, _target.Format.AllowsEqualTimestamps);
        packet.StreamIndex = streamIndex;
        LibavLog.TakeCause();
        if (_pictures is not null) _pictures.Write(packet, WriteInOrder);
        else if (IsLive) WriteAtOnce(packet, _lanes[streamIndex].IsVideo);
        else WriteInOrder(packet);
    }

    /// <summary>Ends the container, and gives the file its name.</summary>
    /// <param name="beforeNaming">Gets the path of the closed file, if it is a regular one.</param>
    public void Complete(Action<string>? beforeNaming = null)
    {
        _pictures?.Write(null, WriteInOrder);
        _owesTrailer = false;
        Check(ffmpeg.av_write_trailer(Context.Pointer));
        Check(CloseIO());
        _files.Commit();
        if (_file is { IsDirect: false }) beforeNaming?.Invoke(_file.WritePath);
        _file?.Commit();
    }

    public void Dispose()
    {
        if (Context.IsClosed) return;

        // An output that is given up must not wait for its peer.
        _interruption.Token = new(canceled: true);

        // RTSP and its like close their sockets only with the trailer.
        if (_owesTrailer && _target is { Format.OpensOwnFiles: true, Location.Url: not null })
            _ = ffmpeg.av_write_trailer(Context.Pointer);
        CloseIO();
        Context.Dispose();
        _pictures?.Dispose();
        _files.Dispose();
        _streamIO?.Dispose();
        _file?.Dispose();
        _interruption.Dispose();
    }

    private void Open(UserOptions user, string encoderName, TimeSpan? patience)
    {
        Tags ours = IsLive && !_target.Format.OpensOwnFiles ? LowDelay.ForOutput(_target.Location, patience) : [];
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
            _files.ThrowIfRefused();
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

    // HLS makes a pattern of the playlist's name, and has no escape for a percent sign. A player would also take it for a URL's.
    private void NameSegments(UserOptions user)
    {
        if (_target is not { Format.Name: "hls", Location.Path: { } path } || !path.Contains('%') || path.Contains("%v")) return;
        if (user.Untaken.Any(option => option.Key == "strftime" || option.Value.Contains("single_file"))) return;
        string extension = user.Untaken.Contains(new("hls_segment_type", "fmp4")) ? "m4s" : "ts";
        string stem = _target.Location.Address[..^Path.GetFileName(path).Length]
            + Path.GetFileNameWithoutExtension(path).Replace('%', '_');
        Context.Options.Set("hls_segment_filename", $"{stem}%d.{extension}");
    }

    // Left alone, HLS lists only its last five segments, as suits a live stream. One that deletes segments is such a stream.
    private void ListAllSegments(UserOptions user)
    {
        if (_target.Format.Name == "hls" && !IsLive && !user.Untaken.Any(option => option.Value.Contains("delete_segments")))
            Context.Options.Set("hls_list_size", 0);
    }

    private void WriteInOrder(NativePacket packet) => Check(ffmpeg.av_interleaved_write_frame(Context.Pointer, packet.Pointer));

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

        nint io = 0;
        string url = _file?.WritePath ?? _target.Location.Address;
        AVIOInterruptCB interrupt = _interruption.Callback;
        int result = RawCalls.OpenIO(&io, url, ffmpeg.AVIO_FLAG_WRITE, &interrupt, protocolOptions.Pointer);
        (Context.IO, _ownsIO) = (io, io != 0);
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
        // Some muxers go on after a file that they could not open.
        _files.ThrowIfRefused();
        if (result < 0) ThrowIfInterrupted();
        Libav.Check(result, _failure);
    }

    private void ThrowIfInterrupted()
    {
        _interruption.Token.ThrowIfCancellationRequested();
        _streamIO?.ThrowIfFailed(_failure);
    }
}
