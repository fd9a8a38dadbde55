namespace AdaDeband.FFmpeg;

/// <summary>How an <see cref="FFmpegSource"/> reads. The defaults read all of any input.</summary>
public sealed record FFmpegInputOptions
{
    /// <summary>The demuxer's name, as in ffmpeg's <c>-f</c>. By default the content tells.</summary>
    public string? Format { get; init; }

    /// <summary>How much of the beginning to skip, exact to the frame. What follows is timed from there.</summary>
    public TimeSpan? Start { get; init; }

    /// <summary>How much to read, from <see cref="Start"/>.</summary>
    public TimeSpan? Duration { get; init; }

    /// <summary>The most frames to read. The other streams end with the last of them.</summary>
    public long? FrameLimit { get; init; }

    /// <summary>Reads only this share of the video, at its times within the whole, and none of the other streams.</summary>
    public Segment? Segment { get; init; }

    /// <summary>The decoder's threads; by default as many as suit the machine.</summary>
    public int? Threads { get; init; }

    /// <summary>
    /// Whether to probe and decode with the least delay. A read that is cancelled then ends the input instead of throwing,
    /// so that the frames which the decoder holds still come out.
    /// </summary>
    public bool IsLive { get; init; }

    /// <summary>For how long a live URL may be silent once it is connected, before it fails. By default, for ever.</summary>
    public TimeSpan? StallTimeout { get; init; }

    /// <summary>Options of the protocol, demuxer or video decoder, named as in ffmpeg but without the dash.</summary>
    public IReadOnlyList<KeyValuePair<string, string>> Options { get; init; } = [];

    /// <summary>Takes one line for each thing that had to be changed, such as the size in mid-stream.</summary>
    public Action<string>? Warn { get; init; }

    /// <summary>Starts at a key frame near <see cref="Start"/>, which is cheap. Its time may then be below zero.</summary>
    internal bool SnapsToKeyFrame { get; init; }

    /// <inheritdoc cref="StartPoint.FollowsJumps"/>
    internal bool FollowsJumps { get; init; }
}
