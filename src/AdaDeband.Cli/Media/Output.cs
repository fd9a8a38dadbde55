namespace AdaDeband.Cli;

/// <summary>Any output, chosen by its name and options. Y4M and planar raw video never load FFmpeg.</summary>
/// <param name="sink">What writes it.</param>
/// <param name="describe">Says how it is encoded.</param>
/// <param name="stream">A stream that was opened for the sink.</param>
internal sealed class Output(IFrameSink sink, Func<string> describe, Stream? stream = null) : IFrameSink
{
    private const string Y4m = "yuv4mpegpipe", Raw = "rawvideo", Nothing = "null";

    private NamedEncoder? _nextEncoder;
    private Action<string>? _warn;
    private bool _isBest;

    /// <summary>How the output is encoded, once it has started. Where we chose an encoder of narrow reach, it says so.</summary>
    public string Description => describe() + (_isBest && FFmpegMedia.CaveatOf(sink) is { } caveat ? $"; {caveat}" : "");

    /// <summary>The bytes of the packets that were written, or null for uncompressed video.</summary>
    public long? BytesCoded => sink is FixedFormatSink ? null : FFmpegMedia.BytesWritten(sink);

    /// <exception cref="UsageException">An option does not suit this output.</exception>
    public static Output Create(OutputRequest request, Input input, CommandContext context)
    {
        Output output = Choose(request, input, context);
        (output._nextEncoder, output._warn) = (request.NextEncoder, context.Terminal.Warn);
        return output;
    }

    private static Output Choose(OutputRequest request, Input input, CommandContext context)
    {
        RefuseConversions(request, input.Info);
        string? format = FormatOf(request);
        if (request.Path == MediaFile.Standard && format != Nothing && !Console.IsOutputRedirected)
            throw new UsageException("The output is -, but stdout is a terminal; pipe it into a program, or name a file.");
        if (!IsUncompressed(request, format))
            return FFmpegMedia.CreateOutput(request with { Format = format }, input, context);

        string kind = format switch { Y4m => "Y4M", Raw => "raw video", _ => "no output" };
        foreach (FFmpegOption option in request.Options)
        {
            if (!IsHarmless(option))
                throw new UsageException($"-{option.Typed} is no option of {kind}; leave it out, or write .mkv or .mp4.");
        }

        if (input.IsPart && format != Nothing)
            context.Terminal.Warn($"A part in {kind} cannot be joined; for one that can, write a file such as .mkv or .mp4.");
        UncompressedSink uncompressed = format switch
        {
            Y4m => new Y4mSink(request.Path) { WritesInPlace = request.IsLive },
            Raw => new RawVideoSink(request.Path) { WritesInPlace = request.IsLive },
            _ => new RawVideoSink(Stream.Null),
        };
        return new(
            new FixedFormatSink(uncompressed, request with { Format = format }, input.Origin, context.Terminal),
            () => kind);
    }

    public SinkNeeds Start(VideoInfo video, CancellationToken cancellation)
    {
        SinkNeeds needs = sink.Start(video, cancellation);
        _isBest = video.Best is not null && sink is not FixedFormatSink;
        if (_nextEncoder is null) return needs;

        // The grain is for that encoder, and all else for the sink's own.
        NamedEncoder next = _nextEncoder.FedWith(video.Format with { Depth = needs.Depth }, video.FrameRate.ToDouble());
        EncoderNeeds theirs = GrainChoice.For(next);
        return needs with
        {
            Encoder = needs.Encoder with
            {
                Grain = theirs.Grain,
                GrainIfAsked = theirs.GrainIfAsked,
                ErasesGrain = theirs.ErasesGrain,
            },
            WarnOfBands = () => _warn!(GrainChoice.Warning(EncoderQuality.Of(next), "--best")),
        };
    }

    public void Write(MediaItem item, CancellationToken cancellation) => sink.Write(item, cancellation);

    public void Complete(CancellationToken cancellation) => sink.Complete(cancellation);

    public void Dispose()
    {
        sink.Dispose();
        stream?.Dispose();
    }

    // These are common in commands that end in a pipe, or concern what Y4M and raw video do not hold.
    private static bool IsHarmless(FFmpegOption option) => option.Name is "strict" or "bitexact" or "flush_packets" or "fflags"
        or "color_range" or "b:a" or "ar" or "ac" or "map_metadata" or "map_chapters" or "metadata";

    private static string? FormatOf(OutputRequest request)
    {
        if (request.Format is not null) return request.Format == "y4m" ? Y4m : request.Format;
        if (MediaName.IsUrl(request.Path)) return null;
        if (MediaName.IsRaw(request.Path)) return Raw;

        // A pipe or a device is like stdout, unless its name says more.
        bool isLikeStdout = request.Path == MediaFile.Standard
            || (!Path.HasExtension(request.Path) && PendingFile.IsPipeOrDevice(request.Path));
        return isLikeStdout || MediaName.HasExtension(request.Path, ".y4m") ? Y4m : null;
    }

    private static bool IsUncompressed(OutputRequest request, string? format)
    {
        bool isEncoded = request.VideoCodec is not (null or Raw or "wrapped_avframe");

        // A pass that only measures, into -f null, is meant for an encoder if it has an encoder's options.
        isEncoded |= format == Nothing && !request.Options.All(IsHarmless);
        bool isPlanar = request.PixelFormat is null || PixelFormatName.Parse(request.PixelFormat) is not null;
        if (format == Y4m && isEncoded)
            throw new UsageException($"Y4M cannot hold -c:v {request.VideoCodec}; name a container, as in -f matroska.");
        if (format == Y4m && !isPlanar)
            throw new UsageException($"Y4M cannot hold -pix_fmt {request.PixelFormat}; use planar YUV, or -f rawvideo.");
        return format is Y4m or Raw or Nothing && !isEncoded && isPlanar && !MediaName.IsUrl(request.Path);
    }

    private static void RefuseConversions(OutputRequest request, VideoInfo video)
    {
        if (request.Size is var (width, height) && (width, height) != (video.Format.Width, video.Format.Height))
            throw NotOffered.Refuse("Scaling (-s describes raw input)");

        // 29.97 stands for 30000/1001.
        if (request.FrameRate is { } rate && Math.Abs(rate.ToDouble() / video.FrameRate.ToDouble() - 1) > 2e-4)
            throw NotOffered.Refuse($"Changing the frame rate from {video.FrameRate}");
    }
}
