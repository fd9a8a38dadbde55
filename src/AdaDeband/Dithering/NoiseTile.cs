namespace AdaDeband.Dithering;

/// <summary>A square of noise that wraps round at its sides.</summary>
/// <param name="Side">Its width and height: a power of two, from 32 on.</param>
/// <param name="Values">
/// Row by row, what is added to a sample before it is rounded down, in units of <see cref="Code"/>. The mean is half a code.
/// </param>
internal sealed record NoiseTile(int Side, short[] Values)
{
    public const int FractionBits = 8;

    /// <summary>One code value of the output.</summary>
    public const int Code = 1 << FractionBits;

    /// <summary>The side of the blocks that the noise is made of, which stay on their grid when the tile is moved.</summary>
    public int BlockSide { get; init; } = 1;

    /// <summary>No noise: rounding to nearest.</summary>
    public static NoiseTile Rounding => Centred(32, new double[32 * 32]);

    /// <summary>A tile from noise of zero mean, in code values of the output.</summary>
    public static NoiseTile Centred(int side, ReadOnlySpan<double> noise)
    {
        short[] values = new short[side * side];
        for (int index = 0; index < values.Length; index++) values[index] = (short)Math.Floor((noise[index] + 0.5) * Code);
        return new(side, values);
    }
}
