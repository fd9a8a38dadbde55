namespace AdaDeband.Dithering;

/// <summary>
/// Grain that an encoder can afford to keep: in each block of the encoder's grid, one or a few waves of the cosine transform.
/// Random grain of the same energy spreads over dozens of coefficients, and the quantiser rounds nearly all of them to zero.
/// </summary>
internal static class BlockGrain
{
    private const int Side = 128;

    // In half cycles per 8 pixels. Coarser waves show as a weave, and finer ones cost more bits and hide less.
    private const double LowestFrequency = 5, HighestFrequency = 6.5;

    /// <summary>The middle of the waves' frequencies.</summary>
    public const double CyclesPerPixel = (LowestFrequency + HighestFrequency) / 2 / 16;

    /// <summary>
    /// A lone wave across a large block looks like cloth. Three look like noise, and each is still strong enough.
    /// </summary>
    public static int WavesIn(int blockSide) => blockSide == 32 ? 3 : 1;

    public static NoiseTile Of(Grain grain)
    {
        int block = grain.BlockSide, waves = WavesIn(block);

        // The product of two cosines has a deviation of one half.
        double height = 2 * grain.Deviation / Math.Sqrt(waves);
        double[] noise = new double[Side * Side], cosines = new double[4 * block];
        for (int phase = 0; phase < cosines.Length; phase++) cosines[phase] = double.CosPi(phase / (2.0 * block));

        var random = new SeededRandom(0, 2);
        var picked = new HashSet<(int Across, int Down)>();
        for (int top = 0; top < Side; top += block)
        {
            for (int left = 0; left < Side; left += block)
            {
                picked.Clear();
                while (picked.Count < waves)
                {
                    (int across, int down) = PickWave(ref random, block);
                    if (picked.Add((across, down))) Add(top * Side + left, across, down, height * (2 * random.Below(2) - 1));
                }
            }
        }

        return NoiseTile.Centred(Side, noise) with { BlockSide = block };

        void Add(int corner, int across, int down, double amplitude)
        {
            for (int y = 0; y < block; y++)
                for (int x = 0; x < block; x++) noise[corner + y * Side + x] += amplitude * Cosine(across, x) * Cosine(down, y);
        }

        double Cosine(int halfCycles, int index) => cosines[halfCycles * (2 * index + 1) % cosines.Length];
    }

    // A wave runs both ways. One that ran only across would be a stripe, and would dither only a few levels.
    private static (int Across, int Down) PickWave(ref SeededRandom random, int block)
    {
        int least = Math.Max(block / 8, 1), across, down;
        do (across, down) = (least + random.Below(block - least), least + random.Below(block - least));
        while (8 * Math.Sqrt(across * across + down * down) / block is < LowestFrequency or > HighestFrequency);
        return (across, down);
    }
}
