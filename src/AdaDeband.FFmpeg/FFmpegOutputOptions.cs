namespace AdaDeband.FFmpeg;

/// <summary>How an <see cref="FFmpegSink"/> writes. The defaults suit the container, and keep all that it can hold.</summary>
public sealed record FFmpegOutputOptions
{
    /// <summary>The muxer's name, as in ffmpeg's <c>-f</c>. By default the extension tells.</summary>
    public string? Format { get; init; }

    /// <summary>The video encoder, which then has ffmpeg's defaults. Otherwise one is chosen, with a high quality.</summary>
    public string? VideoCodec { get; init; }

    /// <summary>The audio encoder, or <c>copy</c>. By default audio is copied where the container can hold it.</summary>
    public string? AudioCodec { get; init; }

    /// <summary>
    /// The subtitle encoder, or <c>copy</c>. By default subtitles are copied where the container can hold them.
    /// </summary>
    public string? SubtitleCodec { get; init; }

    /// <summary>The pixel format to encode, such as <c>yuv420p10le</c>. By default the nearest to the video's own.</summary>
    public string? PixelFormat { get; init; }

    /// <summary>
    /// Whether to encode and send each frame at once. A file is then written in place, in a form that plays after a kill.
    /// </summary>
    public bool IsLive { get; init; }

    /// <summary>
    /// Whether libaom may have the decoder add faint film grain to lossy 8-bit video. That hides bands for fewer bits than the
    /// filter's own grain, but it covers the whole picture, save black. <see cref="PipelineOptions.Best"/> allows it too.
    /// </summary>
    public bool AllowsFilmGrain { get; init; }

    /// <summary>
    /// For a live URL: the <see cref="LiveOptions.StallTimeout"/>. A peer that accepts the call and does not answer within six
    /// times that is given up. By default it is waited for.
    /// </summary>
    public TimeSpan? StallTimeout { get; init; }

    /// <summary>
    /// Hears of each existing file that numbered pictures, HLS or the like are about to replace, and throws to prevent that.
    /// </summary>
    public Action<string>? BeforeReplacing { get; init; }

    /// <summary>Whether to leave audio out.</summary>
    public bool NoAudio { get; init; }

    /// <summary>Whether to leave subtitles out.</summary>
    public bool NoSubtitles { get; init; }

    /// <summary>The video encoder's threads; by default as many as suit the machine.</summary>
    public int? Threads { get; init; }

    /// <summary>
    /// Options of the encoders, muxer or protocol, named as in ffmpeg but without the dash: <c>crf</c>, <c>b:a</c>.
    /// </summary>
    public IReadOnlyList<KeyValuePair<string, string>> Options { get; init; } = [];

    /// <summary>Takes one line for each thing that the output cannot keep.</summary>
    public Action<string>? Warn { get; init; }

    /// <summary>Whether the name of a picture is never a pattern, whatever it holds.</summary>
    internal bool HasPlainName { get; init; }
}
