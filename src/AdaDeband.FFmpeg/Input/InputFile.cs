namespace AdaDeband.FFmpeg;

/// <summary>An open input whose streams have been probed.</summary>
internal sealed unsafe class InputFile : IDisposable
{
    // What a local playlist may lead to. The file protocol has this default, but a stream of ours has none.
    private const string LocalProtocols = "file,crypto,data";

    private const int TransportPacketSize = 188;

    // Enough to empty the demuxer and its parsers.
    private const int MostReadsAfterStop = 32;

    private const int MostPacketsBeforeVideo = 256;

    private static readonly Dictionary<string, string> DemuxerNames = new()
    {
        ["s"] = "video_size",
        ["r"] = "framerate",
        ["pix_fmt"] = "pixel_format",
    };

    private readonly Interruption _interruption = new();
    private readonly string _failure;
    private readonly StreamIO? _io;
    private readonly bool _isLive;
    private int _readsSinceStop;

    public InputFile(Location location, FFmpegInputOptions options, CancellationToken cancellation)
        : this(location, options, isScout: false, cancellation)
    {
    }

    private InputFile(Location location, FFmpegInputOptions options, bool isScout, CancellationToken cancellation)
    {
        (_failure, _interruption.Token, _isLive) = ($"Cannot read {location.Name}", cancellation, options.IsLive);
        try
        {
            Context.Interrupt = _interruption.Callback;
            if (location.Stream is { } stream) Context.IO = (_io = new(stream, writes: false, _interruption)).Address;
            bool listens = location.Listens(options.Options);
            TimeSpan? limit = location.Url is null || listens ? null : LiveOptions.PatienceWithPeers * options.StallTimeout;
            Handshake.Run(_interruption, limit, _failure, () => Open(location, options, listens));
            Crops = ContainerCrops.Of(Context);

            // In FLV and MPEG-PS, streams appear only during probing, too late to be given the limit. A scout reads ahead
            // so that they can be, and is then thrown away, since going back disturbs a demuxer.
            if (isScout) MeetVideo(cancellation);
            else if (Context.Streams.IsEmpty && Context.CanSeek && location.Path is not null)
                new InputFile(location, options, isScout: true, cancellation).Dispose();
            Probe();
            PictureHeader = PictureHeaders.Of(Context);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public FormatContext Context { get; } = new();

    /// <summary>The user's options that neither the protocol nor the demuxer took.</summary>
    public Tags DecoderOptions { get; private set; } = [];

    /// <inheritdoc cref="ContainerCrops.Of"/>
    public (Crop Crop, Rational PixelAspect)[] Crops { get; }

    /// <summary>Null unless it is a photo, an animation or a series of pictures.</summary>
    public PictureHeader? PictureHeader { get; }

    /// <summary>For a live input that comes in segments, their length.</summary>
    public TimeSpan? BurstLength { get; private set; }

    /// <summary>
    /// What the demuxer said of the end of an input so short that probing reached it. It does not say so twice.
    /// </summary>
    public string? ComplaintAtEnd { get; private set; }

    /// <summary>The first error of the decoders that probing ran, which explains a video without a frame.</summary>
    public string? ProbingError { get; private set; }

    public bool IsAtEnd => Context.IO != 0 && ffmpeg.avio_feof((AVIOContext*)Context.IO) != 0;

    /// <summary>Whether it is a transport stream that ends within one of its 188-byte packets.</summary>
    public bool EndsWithinTransportPacket(long packetPosition) =>
        Context.CanSeek && packetPosition >= 0 && Context.Options.GetNumber("ts_packetsize") == TransportPacketSize
        && (ffmpeg.avio_size((AVIOContext*)Context.IO) - packetPosition) % TransportPacketSize != 0;

    /// <summary>Reads a packet, and returns libav's result unless the read was cancelled.</summary>
    public int Read(NativePacket packet, CancellationToken cancellation)
    {
        _interruption.Token = cancellation;
        LibavLog.Watch(Context.Address);
        int result = ffmpeg.av_read_frame(Context.Pointer, packet.Pointer);
        if (_isLive && cancellation.IsCancellationRequested)
            return result < 0 || ++_readsSinceStop > MostReadsAfterStop ? ffmpeg.AVERROR_EOF : result;
        ThrowIfInterrupted();
        return result;
    }

    public bool TrySeek(int streamIndex, long timestamp) =>
        ffmpeg.avformat_seek_file(Context.Pointer, streamIndex, long.MinValue, timestamp, timestamp, 0) >= 0;

    public void Dispose()
    {
        Context.Dispose();
        _io?.Dispose();
        _interruption.Dispose();
    }

    private void Open(Location location, FFmpegInputOptions options, bool listens)
    {
        AVInputFormat* format = options.Format is null ? null : ffmpeg.av_find_input_format(options.Format);
        if (options.Format is not null && format == null)
            throw new MediaOptionException($"-f {options.Format}: this FFmpeg reads no such format; see 'ffmpeg -demuxers'.");
        if (Disk.IsFolder(location.Path)) throw new MediaException($"{_failure}: it is a folder; name a file in it.");

        Tags ours =
            options.IsLive ? LowDelay.ForInput(location, options.StallTimeout, listens) : new() { ["scan_all_pmts"] = "1" };
        if (location.Url is null) ours["protocol_whitelist"] = LocalProtocols;
        if (Disk.IsFile(location.Path)) ours["pattern_type"] = "none";
        KeyValuePair<string, string>[] given = [.. ours.Concat(options.Options.Select(option =>
            KeyValuePair.Create(DemuxerNames.GetValueOrDefault(option.Key, option.Key), option.Value)))];

        // Set within the opening, these flags would clear the one that says that our stream is not libav's to free.
        foreach (var (_, flags) in given.Where(option => option.Key == "fflags")) Context.Options.SetFromUser("fflags", flags);
        using var all = new NativeDictionary(given.Where(option => option.Key != "fflags"));
        bool isNumbered = location.Path is { } name && !Disk.Exists(name) && NumberedName.IsPattern(name)
            && !given.Any(option => option.Key == "pattern_type" && option.Value != "sequence");
        int result = Context.OpenInput(isNumbered ? NumberedName.Escape(location.Address) : location.Address, format, all);
        ThrowIfInterrupted();
        if (result >= 0)
        {
            DecoderOptions = all.Remaining.Without(ours.ContainsKey);
            if (options.IsLive && location.Url is { } url && Context.InputName is "hls" or "dash")
                BurstLength = SegmentLength.Of(url, given, _interruption.Callback);
            return;
        }

        Libav.RefuseUnknownProtocol(result, _failure);
        string cause = Libav.Explain(result);
        throw new MediaException($"{_failure}: " + location switch
        {
            { Path: { } path } when !Disk.Exists(path) => "there is no such file; check the name.",
            _ when result == ffmpeg.AVERROR_INVALIDDATA =>
                $"it is damaged, or is not video that this FFmpeg reads ({cause}); check it, or name its format with -f.",
            _ => $"{cause}.",
        });
    }

    private void MeetVideo(CancellationToken cancellation)
    {
        using var packet = new NativePacket();
        for (int count = 0; count < MostPacketsBeforeVideo && Read(packet, cancellation) >= 0; count++, packet.Clear())
        {
            using var parameters = CodecParameters.CopyOf(Context.Streams[packet.StreamIndex].Parameters);
            if (parameters.Kind != AVMediaType.AVMEDIA_TYPE_VIDEO) continue;
            _ = ffmpeg.av_seek_frame(Context.Pointer, -1, packet.Position, ffmpeg.AVSEEK_FLAG_BYTE);
            return;
        }
    }

    // Probing decodes a few frames, so the limits must hold here already.
    private void Probe()
    {
        ValidateSizes();
        nint[] options = new nint[Math.Max(1, Context.Streams.Length)];
        fixed (nint* dictionaries = options)
        {
            for (int i = 0; i < options.Length; i++) NativeDictionary.Write(ref dictionaries[i], [CodecContext.PixelLimit]);
            LibavLog.Watch(Context.Address);
            int result = ffmpeg.avformat_find_stream_info(Context.Pointer, (AVDictionary**)dictionaries);
            if (IsAtEnd) ComplaintAtEnd = LibavLog.Complaint;
            ProbingError = LibavLog.TakeCause();
            for (int i = 0; i < options.Length; i++) ffmpeg.av_dict_free((AVDictionary**)dictionaries + i);
            ThrowIfInterrupted();
            Libav.Check(Context.Streams.IsEmpty ? result : 0, _failure);
        }

        ValidateSizes();
    }

    private void ValidateSizes()
    {
        foreach (StreamView stream in Context.Streams)
        {
            using var parameters = CodecParameters.CopyOf(stream.Parameters);
            if (parameters is { Kind: AVMediaType.AVMEDIA_TYPE_VIDEO, Width: > 0, Height: > 0 })
                new FrameFormat(parameters.Width, parameters.Height).Validate();
        }
    }

    private void ThrowIfInterrupted()
    {
        _interruption.Token.ThrowIfCancellationRequested();
        _io?.ThrowIfFailed(_failure);
    }
}
