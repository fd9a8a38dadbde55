namespace AdaDeband.Dithering;

/// <summary>
/// Grain that an encoder can afford to keep: in each block of the encoder's grid, one wave of the cosine transform. Random
/// grain of the same energy spreads over dozens of coefficients, and the quantiser rounds nearly all of them to zero.
/// </summary>
internal static class BlockGrain
{
    private const int Side = 128;

    // In half cycles per 8 pixels. Coarser waves show as ripple, and finer ones cost more bits and hide less.
    private const double LowestFrequency = 3, HighestFrequency = 4.5;

    public static NoiseTile Of(Grain grain)
    {
        int block = grain.BlockSide;
        double[] noise = new double[Side * Side], across = new double[block], down = new double[block];
        var random = new SeededRandom(0, 2);
        for (int top = 0; top < Side; top += block)
        {
            for (int left = 0; left < Side; left += block)
            {
                PickWave(ref random, across, down);

                // The product of two cosines has a deviation of one half.
                double height = 2 * grain.Deviation * (2 * random.Below(2) - 1);
                for (int y = 0; y < block; y++)
                    for (int x = 0; x < block; x++) noise[(top + y) * Side + left + x] = height * across[x] * down[y];
            }
        }

        return NoiseTile.Centred(Side, noise) with { BlockSide = block };
    }

    // A wave runs both ways. One that ran only across would be a stripe, and would dither only a few levels.
    private static void PickWave(ref SeededRandom random, Span<double> across, Span<double> down)
    {
        int block = across.Length, perEight = block / 8, first, second;
        do (first, second) = (perEight + random.Below(block - perEight), perEight + random.Below(block - perEight));
        while (Math.Sqrt(first * first + second * second) / perEight is < LowestFrequency or > HighestFrequency);

        for (int index = 0; index < block; index++)
        {
            across[index] = double.CosPi(first * (index + 0.5) / block);
            down[index] = double.CosPi(second * (index + 0.5) / block);
        }
    }
}
