namespace AdaDeband.Streaming;

/// <summary>What a sink asks of the filter.</summary>
/// <param name="Depth">
/// The bits in a sample of every frame that it gets: the depth that was wanted, or the nearest that an encoder takes.
/// The filter makes the change, so that it is dithered.
/// </param>
public sealed record SinkNeeds(int Depth)
{
    /// <summary>
    /// The grain that survives the sink's encoder, if that would erase fine dither. <see cref="DitherKind.Auto"/> then takes it.
    /// </summary>
    public Grain? Grain { get; init; }

    /// <summary>What is done to each frame before the filter, if anything is.</summary>
    internal IFramePreparation? Preparation { get; init; }
}
