namespace AdaDeband.Cli;

/// <summary>Any input, opened by what it holds. Y4M and planar raw video never load FFmpeg.</summary>
internal sealed class Input : IFrameSource
{
    private readonly IFrameSource _frames;
    private readonly Stream? _stream;
    private readonly string _path;

    private Input(IFrameSource origin, InputRequest request, Stream? stream)
    {
        (Origin, _stream, _path, IsPart) = (origin, stream, request.Path, request.Part is not null);
        _frames = origin is UncompressedSource uncompressed ? new TrimmedSource(uncompressed, request) : origin;
        if (request.IsPaced) _frames = new PacedSource(_frames);

        // A web server's file has an end. A sender that states a length may still come back with more.
        bool isEndless = request.StallTimeout is not null && MediaName.SchemeOf(request.Path) is not ("http" or "https");
        Info = isEndless ? _frames.Info with { ExpectedFrames = null } : _frames.Info;
    }

    /// <summary>The source that reads the bytes.</summary>
    public IFrameSource Origin { get; }

    public bool IsPart { get; }

    public VideoInfo Info { get; }

    /// <exception cref="MediaException">The input cannot be read, or holds no video.</exception>
    /// <exception cref="UsageException">An option does not suit this input.</exception>
    public static Input Open(InputRequest request, CommandContext context)
    {
        if (request.Path == MediaFile.Standard && !Console.IsInputRedirected)
            throw new UsageException("The input is -, but stdin is a terminal; pipe video into it, or name a file.");
        if (request is { IsRaw: true, Size: null })
            throw new UsageException("Raw video does not state its size; give it before the input, as in -s 1920x1080.");

        if (request.Part is not null && request.Path == MediaFile.Standard)
            throw new UsageException("--segment needs a file that it can seek in; save the input as one first.");

        // FFmpeg opens URLs, and any format that is named and is not ours. Only it reads parts.
        bool isForeign = request.Format is not (null or "rawvideo" or "yuv4mpegpipe") && request.Path != MediaFile.Standard;

        // A name such as frame%03d.png or *.png stands for many pictures, unless a file has that very name.
        bool mayBePattern = request.Path.Contains('%') || request.Options.Any(option => option.Name == "pattern_type");
        isForeign |= mayBePattern && request.Path != MediaFile.Standard && !Disk.Exists(request.Path);
        if (isForeign || request.Part is not null || MediaName.IsUrl(request.Path))
            return new(FFmpegMedia.OpenSource(request, null, context), request, null);

        var stream = LookaheadStream.Open(request.Path, context.Cancellation);
        try
        {
            // With a path it can find what a playlist names.
            bool isFile = request.Path != MediaFile.Standard && !PendingFile.IsPipeOrDevice(request.Path);
            IFrameSource source = OpenUncompressed(request, stream, context)
                ?? FFmpegMedia.OpenSource(request, isFile ? null : stream, context);
            return new(source, request, stream);
        }
        catch
        {
            stream.Dispose();
            throw;
        }
    }

    /// <summary>Whether a name leads to the input, or to one of the files that it is made of.</summary>
    public bool Reads(string path) =>
        MediaFile.AreOneFile(_path, path) || (Origin is not UncompressedSource && FFmpegMedia.Reads(Origin, path));

    public MediaItem? Read(CancellationToken cancellation) => _frames.Read(cancellation);

    /// <summary>Passes over the packets of other streams.</summary>
    public Frame? ReadFrame(CancellationToken cancellation)
    {
        while (Read(cancellation) is { } item)
        {
            if (item is Frame frame) return frame;
            item.Dispose();
        }

        return null;
    }

    public void Dispose()
    {
        _frames.Dispose();
        _stream?.Dispose();
    }

    private static UncompressedSource? OpenUncompressed(InputRequest request, LookaheadStream stream, CommandContext context)
    {
        CancellationToken cancellation = context.Cancellation;
        ColorRange? statedRange = request.Options.LastOrDefault(option => option.Name == "color_range")?.ToRange();
        if (request.Format is not (null or "rawvideo" or "yuv4mpegpipe")) return null;
        if (request.Format == "yuv4mpegpipe" || (request.Format is null && Y4mSource.Recognises(stream, cancellation)))
        {
            RefuseOptions(request, "Y4M");
            var source = new Y4mSource(stream, ownsInput: false, request.FrameRate, statedRange, cancellation)
            {
                Warn = context.Terminal.Warn,
            };
            FrameFormat format = source.Info.Format;
            return request.Size is not { } size || size == (format.Width, format.Height)
                ? source
                : throw NotOffered.Refuse($"-s describes raw input, and {stream.Name} is Y4M. Scaling");
        }

        if (request.Size is not var (width, height)) return null;
        if (PixelFormatName.Parse(request.PixelFormat ?? "yuv420p") is not var (shape, range)) return null;
        if (request.Format is null && !MediaName.IsRaw(request.Path) && MediaName.IsContainer(request.Path))
            throw NotOffered.Refuse($"-s describes raw input (add -f rawvideo if {stream.Name} is). Scaling");
        if (stream.Peek(1, cancellation).IsEmpty)
            throw new MediaException($"{stream.Name} is empty; check the program that should have written it.");

        RefuseOptions(request, "raw video");
        var video = new VideoInfo(shape with { Width = width, Height = height })
        {
            FrameRate = request.FrameRate ?? new(25, 1),
            Range = statedRange ?? range,
        };
        return new RawVideoSource(stream, ownsInput: false, video);
    }

    // Options for probing and buffering are common before a pipe, and there is neither here.
    private static void RefuseOptions(InputRequest request, string kind)
    {
        foreach (FFmpegOption option in request.Options)
        {
            bool isHarmless = option.Name is "probesize" or "analyzeduration" or "fflags" or "flags" or "strict" or "bitexact"
                || option is { Name: "c:v", Value: "rawvideo" };
            if (!isHarmless && option.Name != "color_range")
                throw new UsageException($"-{option.Typed} is no option of {kind} input; output options go after the input.");
        }
    }
}
