namespace AdaDeband.Streaming;

/// <summary>What a finished run did.</summary>
/// <param name="Format">The shape of the frames that the sink was started with, at the depth that it chose.</param>
/// <param name="Filter">The options that the filter ran with.</param>
/// <param name="Totals">The frames and the time that it took.</param>
public sealed record PipelineResult(FrameFormat Format, DebandOptions Filter, PipelineProgress Totals)
{
    /// <summary>The mean of <see cref="Debander.ChosenStrength"/> over the frames that were smoothed, or 0 if none was.</summary>
    public double ChosenStrength { get; init; }

    /// <inheritdoc cref="FilterPlan.HasUntoldBands"/>
    internal bool HasUntoldBands { get; init; }
}
