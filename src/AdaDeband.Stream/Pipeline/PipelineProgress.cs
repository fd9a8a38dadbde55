namespace AdaDeband.Streaming;

/// <summary>How far a run has come.</summary>
/// <param name="Frames">The frames that are done.</param>
/// <param name="ExpectedFrames">About how many there will be, if that is known.</param>
/// <param name="Position">How long the frames that are done play.</param>
/// <param name="Elapsed">The time since the run began.</param>
public readonly record struct PipelineProgress(long Frames, long? ExpectedFrames, TimeSpan Position, TimeSpan Elapsed)
{
    /// <summary>The mean speed so far.</summary>
    public double FramesPerSecond => Elapsed > TimeSpan.Zero ? Frames / Elapsed.TotalSeconds : 0;

    /// <summary>The share that is done, from 0 to 1, if the length is known.</summary>
    public double? Fraction => ExpectedFrames > 0 ? Math.Min(1, (double)Frames / ExpectedFrames.Value) : null;

    /// <summary>How long the rest takes at the mean speed, if the length is known.</summary>
    public TimeSpan? Remaining => Fraction is > 0 and var done
        ? TimeSpan.FromSeconds(Math.Min(Elapsed.TotalSeconds * (1 - done) / done, int.MaxValue))
        : null;
}
