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
    public Grain? Grain { get => Encoder.Grain; init => Encoder = Encoder with { Grain = value }; }

    /// <summary>What its encoder asks of the filter.</summary>
    internal EncoderNeeds Encoder { get; init; } = new();

    /// <summary>Whether its encoder brings bands back, which grain can only hide.</summary>
    internal bool LeavesBands { get; init; }

    /// <summary>Gives the warning of <see cref="EncoderNeeds.WarnsOfBands"/>, once the video turns out to have bands.</summary>
    internal Action? WarnOfBands { get; init; }

    /// <summary>Whether writing a frame is no more than copying it.</summary>
    internal bool OnlyCopies { get; init; }

    /// <summary>What is done to each frame beside the filter, if anything is.</summary>
    internal IFramePreparation? Preparation { get; init; }
}
