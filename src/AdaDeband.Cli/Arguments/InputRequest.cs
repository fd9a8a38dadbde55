namespace AdaDeband.Cli;

/// <summary>What to read, and how.</summary>
/// <param name="Path">A file, a URL or <c>-</c>.</param>
internal sealed record InputRequest(string Path)
{
    public string? Format { get; init; }

    public TimeSpan? Start { get; init; }

    /// <summary>Whether coded video starts at a key frame near <see cref="Start"/> instead, which is cheap.</summary>
    public bool SnapsToKeyFrame { get; init; }

    /// <summary>Whether <see cref="Start"/> is found by reading up to it, as it must be where the clock jumps.</summary>
    public bool FollowsJumps { get; init; }

    public TimeSpan? Duration { get; init; }

    public long? FrameLimit { get; init; }

    /// <summary>The part to read, and what will be done to its frames.</summary>
    public (int Number, int Count, string Settings)? Part { get; init; }

    /// <summary>The decoder's threads.</summary>
    public int? Threads { get; init; }

    public (int Width, int Height)? Size { get; init; }

    public Rational? FrameRate { get; init; }

    public string? PixelFormat { get; init; }

    /// <summary>Whether frames are read no faster than they play.</summary>
    public bool IsPaced { get; init; }

    /// <summary>Set for a live input: for how long it may be silent.</summary>
    public TimeSpan? StallTimeout { get; init; }

    /// <summary>The options for the demuxer and the decoder.</summary>
    public IReadOnlyList<FFmpegOption> Options { get; init; } = [];

    public bool IsRaw => Format == "rawvideo" || (Format is null && (Size is not null || MediaName.IsRaw(Path)));
}
