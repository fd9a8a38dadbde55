namespace AdaDeband;

/// <summary>
/// The shape of <see cref="DitherKind.Grain"/>. An encoder keeps a block's ripples only where one is strong enough to survive
/// its quantiser, so this grain puts all of a block's energy into very few. The defaults suit libx264 at crf 23.
/// </summary>
public sealed record Grain
{
    /// <summary>The highest <see cref="Deviation"/>.</summary>
    public const double MaxDeviation = 4;

    /// <summary>The standard deviation, in code values of the output. A coarser quantiser needs more.</summary>
    public double Deviation { get; init; } = 0.68;

    /// <summary>The side of a block in pixels: 4, 8, 16 or 32. The best is the largest transform that the encoder has.</summary>
    public int BlockSide { get; init; } = 8;

    /// <summary>
    /// Whether it goes only where an encoder would leave a band that can be seen, which saves bits. Otherwise every banded area
    /// gets all of it. Only <see cref="DebandMethod.Adaptive"/> tells the places apart.
    /// </summary>
    public bool IsSparing { get; init; }

    internal void Validate()
    {
        if (Deviation is not (>= 0 and <= MaxDeviation))
            throw new ArgumentOutOfRangeException(nameof(Deviation), Deviation, $"The grain must be from 0 to {MaxDeviation}.");
        if (BlockSide is not (4 or 8 or 16 or 32))
            throw new ArgumentOutOfRangeException(nameof(BlockSide), BlockSide, "The grain's side must be 4, 8, 16 or 32.");
    }
}
