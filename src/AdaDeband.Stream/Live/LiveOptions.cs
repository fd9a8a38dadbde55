namespace AdaDeband.Streaming;

/// <summary>How a <see cref="LiveStage"/> runs.</summary>
public sealed record LiveOptions
{
    /// <summary>How many times <see cref="StallTimeout"/> a peer gets to answer a call, or to take what is written.</summary>
    internal const int PatienceWithPeers = 6;

    /// <summary>The filter's options, the output's depth and the number of workers.</summary>
    public PipelineOptions Pipeline { get; init; } = new();

    /// <summary>How late a frame may be when the sink gets it. Later ones are dropped, but never the sound.</summary>
    public TimeSpan MaxDelay { get; init; } = TimeSpan.FromMilliseconds(500);

    /// <summary>
    /// For how long an input may be silent before it counts as lost; HLS and DASH get two segments more. An output gets
    /// six times as long, since a slow reader is served by dropping frames.
    /// </summary>
    public TimeSpan StallTimeout { get; init; } = TimeSpan.FromSeconds(5);

    /// <summary>
    /// Whether a source that fails, stalls or ends is opened again. Otherwise the stage ends with it, as it always does at
    /// the end of a source that knew its <see cref="VideoInfo.ExpectedFrames"/>.
    /// </summary>
    public bool ReconnectsInput { get; init; }

    /// <summary>Whether a sink that fails or stalls is made again. Otherwise the stage fails with it.</summary>
    public bool ReconnectsOutput { get; init; }

    /// <summary>The stage ends after so many frames, over all connections.</summary>
    public long? FrameLimit { get; init; }

    /// <summary>The stage ends after so much video, over all connections.</summary>
    public TimeSpan? Duration { get; init; }

    /// <summary>Takes one line, on any thread, when a connection is lost, or frames are bypassed or dropped.</summary>
    public Action<string>? Warn { get; init; }

    /// <summary>Takes one line, on any thread, when a connection is made, or filtering resumes.</summary>
    public Action<string>? Inform { get; init; }

    internal TimeSpan OutputTimeout => PatienceWithPeers * StallTimeout;

    internal void Validate()
    {
        Pipeline.Validate();
        ArgumentOutOfRangeException.ThrowIfLessThan(MaxDelay, TimeSpan.Zero);
        ArgumentOutOfRangeException.ThrowIfLessThanOrEqual(StallTimeout, TimeSpan.Zero);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(StallTimeout, TimeSpan.FromDays(1));
    }
}
