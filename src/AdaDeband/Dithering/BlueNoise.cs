namespace AdaDeband.Dithering;

/// <summary>
/// Blue noise: thresholds spread so evenly that any share of them, lowest first, forms a pattern without clumps.
/// </summary>
internal static class BlueNoise
{
    /// <summary>How far <see cref="Wide"/> reaches beyond the thresholds, either way.</summary>
    public const double WideSpread = 0.28;

    private const int Side = 64, Area = Side * Side, Reach = 6;
    private const double Sigma = 1.5;

    private static readonly short[] Ranks = RankByVoids();

    /// <summary>Thresholds from 0 to 1: the least noise that keeps every mean. A whole value stays as it is.</summary>
    public static NoiseTile Thresholds => Spread(0);

    /// <summary>
    /// Noise of ±0.78, for bands. Thresholds alone leave a calm stripe wherever a gradient crosses a whole value.
    /// </summary>
    public static NoiseTile Wide => Spread(WideSpread);

    /// <summary>
    /// The ranks, in order, take the values of an even mix of thresholds moved down and thresholds moved up. Either half
    /// keeps every mean, so the mix does. Thresholds merely stretched would not, and would leave a faint staircase.
    /// </summary>
    private static NoiseTile Spread(double distance)
    {
        short[] values = new short[Area];
        for (int index = 0; index < Area; index++)
        {
            double share = (Ranks[index] + 0.5) / Area;
            double value = Math.Max(Math.Min(share, 2 * share - distance), 2 * share - 1 + distance);
            values[index] = (short)Math.Floor((distance == 0 ? share : value) * NoiseTile.Code);
        }

        return new(Side, values);
    }

    /// <summary>Places point after point in the largest void that the earlier ones left (after Ulichney, 1993).</summary>
    private static short[] RankByVoids()
    {
        const int Taken = 1 << 30, Window = 2 * Reach + 1;
        int[] bump = new int[Window], crowding = new int[Area], emptiestInRow = new int[Side];
        for (int index = 0; index < Window; index++)
            bump[index] = (int)Math.Round(4096 * Math.Exp(-(index - Reach) * (index - Reach) / (2 * Sigma * Sigma)));

        // A little randomness settles ties, which would otherwise fall into a lattice.
        var random = new SeededRandom(0, 0);
        for (int index = 0; index < Area; index++) crowding[index] = random.Below(1 << 12);
        for (int y = 0; y < Side; y++) emptiestInRow[y] = EmptiestOf(crowding, y);

        short[] ranks = new short[Area];
        for (int rank = 0; rank < Area; rank++)
        {
            int spot = emptiestInRow[0];
            foreach (int candidate in emptiestInRow)
                if (crowding[candidate] < crowding[spot]) spot = candidate;
            ranks[spot] = (short)rank;
            crowding[spot] += Taken;
            for (int down = 0; down < Window; down++)
            {
                int y = spot / Side + down - Reach & Side - 1;
                for (int across = 0; across < Window; across++)
                    crowding[y * Side + (spot + across - Reach & Side - 1)] += bump[down] * bump[across];
                if ((emptiestInRow[y] - spot + Reach & Side - 1) < Window) emptiestInRow[y] = EmptiestOf(crowding, y);
            }
        }

        return ranks;
    }

    private static int EmptiestOf(int[] crowding, int y)
    {
        int emptiest = y * Side;
        for (int index = emptiest + 1; index < (y + 1) * Side; index++)
            if (crowding[index] < crowding[emptiest]) emptiest = index;
        return emptiest;
    }
}
