using AdaDeband.FFmpeg;

namespace AdaDeband.Cli;

/// <summary>Inputs and outputs that need FFmpeg. Its types stay out of the signatures, so that only a call loads it.</summary>
internal static class FFmpegMedia
{
    /// <summary>Opens the stream if there is one, and otherwise the request's path or URL.</summary>
    public static IFrameSource OpenSource(InputRequest request, Stream? stream, CommandContext context)
    {
        RouteLog(context.Terminal);
        List<KeyValuePair<string, string>> pairs = ToPairs(request.Options);
        if (request.Size is var (width, height)) pairs.Add(new("s", $"{width}x{height}"));
        if (request.FrameRate is { } rate) pairs.Add(new("r", rate.ToString()));
        if (request.PixelFormat is { } pixelFormat) pairs.Add(new("pix_fmt", pixelFormat));
        var options = new FFmpegInputOptions
        {
            Format = request.IsRaw ? "rawvideo" : request.Format,
            Start = request.Start,
            SnapsToKeyFrame = request.SnapsToKeyFrame,
            FollowsJumps = request.FollowsJumps,
            Duration = request.Duration,
            FrameLimit = request.FrameLimit,
            Segment = request.Part is var (number, count, settings) ? new(number, count) { Settings = settings } : null,
            Threads = request.Threads,
            IsLive = request.StallTimeout is not null,
            StallTimeout = request.StallTimeout,
            Options = pairs,
            Warn = context.Terminal.Warn,
        };
        return stream is null
            ? FFmpegSource.Open(request.Path, options, context.Cancellation)
            : FFmpegSource.Open(stream, options, context.Cancellation);
    }

    public static Output CreateOutput(OutputRequest request, Input input, CommandContext context)
    {
        RouteLog(context.Terminal);
        var options = new FFmpegOutputOptions
        {
            Format = request.Format,
            VideoCodec = request.VideoCodec,
            AudioCodec = request.AudioCodec,
            SubtitleCodec = request.SubtitleCodec,
            PixelFormat = request.PixelFormat,
            HasPlainName = request.HasPlainName,
            IsLive = request.IsLive,
            StallTimeout = request.StallTimeout,
            BeforeReplacing = request.BeforeReplacing,
            AllowsFilmGrain = request.AllowsFilmGrain,
            NoAudio = request.NoAudio,
            NoSubtitles = request.NoSubtitles,
            Threads = request.Threads,
            Options = ToPairs(request.Options),
            Warn = context.Terminal.Warn,
        };
        var source = input.Origin as FFmpegSource;
        Stream? stream = MediaFile.IsInherited(request.Path, FileAccess.Write)
            ? MediaFile.OpenWrite(request.Path, context.Cancellation)
            : null;
        FFmpegSink sink = stream is null ? new(request.Path, options, source) : new(stream, options, source);
        return new(sink, () => sink.Description, stream);
    }

    /// <exception cref="MediaException">There is no FFmpeg.</exception>
    public static void Require() => _ = FFmpegLibraries.Version;

    public static bool Reads(IFrameSource source, string path) => source is FFmpegSource opened && opened.Reads(path);

    public static long BytesRead(IFrameSource source) => ((FFmpegSource)source).BytesRead;

    public static long BytesWritten(IFrameSink sink) => ((FFmpegSink)sink).BytesWritten;

    /// <inheritdoc cref="FFmpegSink.Caveat"/>
    public static string? CaveatOf(IFrameSink sink) => ((FFmpegSink)sink).Caveat;

    /// <summary>Adds what only FFmpeg's sources know.</summary>
    public static Look Refine(Look look, IFrameSource source)
    {
        PictureTraits traits = ((FFmpegSource)source).Traits;
        var (transposes, flipsAcross, flipsDown) = traits.Orientation ?? default;
        return look with
        {
            Weights = traits.Color.KnownWeights ?? (traits.Decoded?.IsAlwaysFull == true ? traits.Color.Weights : look.Weights),
            Transfer = traits.Color.TransferName,
            IsWide = traits.Color.PrimariesName == "bt2020",
            IsRgb = traits.Held.Format.IsRgb,
            Turn = (transposes, flipsAcross, flipsDown),
        };
    }

    /// <summary>A step that brings frames into one format and range, and what to dispose after it.</summary>
    public static (Func<Frame, Frame> Convert, IDisposable Owner) CreateScaler(FrameFormat wanted, ColorRange range)
    {
        var scaler = new FFmpegScaler();
        return (frame => scaler.Convert(frame, wanted, range), scaler);
    }

    /// <inheritdoc cref="UncompressedFit"/>
    public static (VideoInfo Video, IFramePreparation? Preparation, Action<Frame> Note, IDisposable Owner) Fit(
        VideoInfo video, IFrameSource source, OutputRequest output, FrameFormat planes, ColorRange range, Terminal terminal)
    {
        var fit = new UncompressedFit(
            video, source as FFmpegSource, (output.Format!, planes, range), output.PixelFormat, terminal.Warn);
        return (fit.Video, fit.Preparation, fit.Note, fit);
    }

    // By default FFmpeg stays silent: a failure is one line of ours, which quotes its cause.
    private static void RouteLog(Terminal terminal) => FFmpegLibraries.SetLog(
        terminal.Verbosity switch
        {
            Verbosity.Debug => FFmpegLogLevel.Debug,
            Verbosity.Verbose => FFmpegLogLevel.Verbose,
            _ => FFmpegLogLevel.Quiet,
        },
        (_, line) => terminal.Write(Verbosity.Verbose, $"ffmpeg: {line}"));

    private static List<KeyValuePair<string, string>> ToPairs(IEnumerable<FFmpegOption> options) =>
    [
        .. options.SelectMany(option => option.Name == "bitexact"
            ? [new("fflags", "+bitexact"), new("flags", "+bitexact")]
            : new KeyValuePair<string, string>[] { new(option.Name, option.Value) }),
    ];
}
