namespace AdaDeband.FFmpeg;

/// <summary>Where an output goes, in which container, and with which options.</summary>
internal sealed record OutputTarget(Location Location, OutputFormat Format, FFmpegOutputOptions Options)
{
    /// <summary>
    /// Whether its video will be joined to that of other runs, and so must have the same headers on any machine.
    /// </summary>
    public bool IsPart { get; init; }

    /// <summary>The crf that was found to suit the source, if one was sought.</summary>
    public int? Crf { get; init; }

    /// <summary>Whether its streams describe themselves as they go, and so may change.</summary>
    public bool TakesNewHeaders => !IsPart && (Format.Name is "h264" or "hevc" or "mpeg2video" || Format.IsProgramStream
        || (Format.IsTransportStream && !Options.Options.Contains(new("hls_segment_type", "fmp4"))));

    /// <exception cref="MediaOptionException">The format or an encoder is unknown.</exception>
    public static OutputTarget Of(Location location, FFmpegOutputOptions? options)
    {
        Installation.Require();
        options ??= new();
        if (options.VideoCodec == "copy")
            throw new MediaOptionException("-c:v copy cannot work, as debanded video must be encoded again; leave it out.");
        if (options.VideoCodec is { } video) Codec.ChosenEncoder(video, AVMediaType.AVMEDIA_TYPE_VIDEO, "-c:v");
        if (options.AudioCodec is not (null or "copy"))
            Codec.ChosenEncoder(options.AudioCodec, AVMediaType.AVMEDIA_TYPE_AUDIO, "-c:a");
        if (options.SubtitleCodec is not (null or "copy"))
            Codec.ChosenEncoder(options.SubtitleCodec, AVMediaType.AVMEDIA_TYPE_SUBTITLE, "-c:s");

        OutputFormat format = options.Format is { } name
            ? OutputFormat.Named(name)
                ?? throw new MediaOptionException($"-f {name}: this FFmpeg writes no such format; see 'ffmpeg -muxers'.")
            : Guess(location) ?? throw new MediaOptionException(
                $"The format of {location.Name} is not plain from its name, or this FFmpeg cannot write it; " +
                "end it in .mkv or .mp4, or name one with -f.");
        return new(location, format, options);
    }

    private static OutputFormat? Guess(Location location) => location.Scheme switch
    {
        "udp" or "tcp" or "srt" or "rist" => OutputFormat.Named("mpegts"),
        "rtmp" or "rtmps" => OutputFormat.Named("flv"),
        "rtsp" => OutputFormat.Named("rtsp"),

        // Without a muxer of its own, this name would get a JPEG.
        _ when Path.GetExtension(location.Path)?.ToLowerInvariant() == ".avif" && OutputFormat.Named("avif") is null => null,
        _ => (location.Path ?? location.Url) is { } name ? OutputFormat.ForFile(name) : null,
    };
}
