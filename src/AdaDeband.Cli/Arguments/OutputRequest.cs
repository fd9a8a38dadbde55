namespace AdaDeband.Cli;

/// <summary>What to write, and how.</summary>
/// <param name="Path">A file, a URL or <c>-</c>.</param>
internal sealed record OutputRequest(string Path)
{
    /// <summary>Whether the name was taken from an input, so that <c>%d</c> in it is no pattern.</summary>
    public bool HasPlainName { get; init; }

    public string? Format { get; init; }

    public string? VideoCodec { get; init; }

    public string? AudioCodec { get; init; }

    public string? SubtitleCodec { get; init; }

    public string? PixelFormat { get; init; }

    /// <summary>The encoder that the output is on its way to, if that is not its own.</summary>
    public NamedEncoder? NextEncoder { get; init; }

    public bool AllowsFilmGrain { get; init; }

    public bool NoAudio { get; init; }

    public bool NoSubtitles { get; init; }

    /// <summary>Set for a live output, from which its patience with a peer follows.</summary>
    public TimeSpan? StallTimeout { get; init; }

    public bool IsLive => StallTimeout is not null;

    /// <summary>Is asked before a file is replaced whose name the muxer has made.</summary>
    public Action<string>? BeforeReplacing { get; init; }

    /// <summary>The encoder's threads.</summary>
    public int? Threads { get; init; }

    /// <summary>A size that was named for the output. It has to be the input's.</summary>
    public (int Width, int Height)? Size { get; init; }

    /// <summary>A rate that was named for the output. It has to be the input's.</summary>
    public Rational? FrameRate { get; init; }

    /// <summary>The options for the encoders and the muxer.</summary>
    public IReadOnlyList<FFmpegOption> Options { get; init; } = [];
}
