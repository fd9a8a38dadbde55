namespace AdaDeband.Reconstruction.Adaptive.Judging;

/// <summary>
/// How much a codec has lost of a plane, as the strength that mends it. One codec made the whole plane, so it is judged from all
/// of it. The constants were fitted to the clips that docs/strength.md names.
/// </summary>
/// <remarks>Only sums, products, quotients and square roots are used, which give the same bits on every machine.</remarks>
internal static class CodecLoss
{
    private const float Least = 0.05f, Most = 3.5f;

    // The share of reversals at which most is gained by smoothing, and the strength that it calls for.
    private const float RingingReversals = 0.11f, OfRinging = 0.75f;

    // Contours of real shading turn by over a third of their length, and the sides of blocks by less. The onset is rounded off.
    private const float NaturalTurns = 1 / 3f, Onset = 0.07f;

    // The strength for wholly straight steps at a common relief, in 8-bit codes from cell to cell. A relief beyond the
    // steepest is the slope of a blurred picture.
    private const float OfBlocks = 2.9f, CommonRelief = 1.4f, SteepestRelief = 1.85f;

    /// <param name="plane">The evidence of the whole plane, for each cell.</param>
    public static float Of(in Evidence plane) => Math.Min(Least + Ringing(plane) + Blocks(plane), Most);

    /// <summary>
    /// Where many steps reverse, the codec kept the grain, and so all that is coarser. Where next to none do, the steps are those
    /// of rounding alone, which the test for few edges finds. Between the two lies a codec's ringing.
    /// </summary>
    private static float Ringing(in Evidence plane)
    {
        float share = plane.Ratio(Clue.Reversals, Clue.Steps, 0) / RingingReversals, place = share * MathF.Sqrt(share);
        return OfRinging * 2 * place / (1 + place * place);
    }

    /// <summary>Straight steps are the sides of blocks. Lone ones are mere bands: their relief tells starvation.</summary>
    private static float Blocks(in Evidence plane)
    {
        float straight = 1 - plane.Ratio(Clue.CalmTurns, Clue.CalmSteps, 1) / NaturalTurns;
        float relief = Math.Min(plane.Ratio(Clue.Relief, Clue.Stepped, 0) / Correction.Code, SteepestRelief) / CommonRelief;
        float square = relief * relief;
        return OfBlocks * square * square * (straight + MathF.Sqrt(straight * straight + Onset * Onset)) / 2;
    }
}
