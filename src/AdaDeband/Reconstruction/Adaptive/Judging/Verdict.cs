using AdaDeband.Detection;

namespace AdaDeband.Reconstruction.Adaptive.Judging;

/// <summary>The strength for one tile, in the two parts that a fixed strength ties together.</summary>
/// <param name="Bend">The strength by which a window's bend is judged.</param>
/// <param name="Step">The strength by which a step's height is judged: up to three times as many codes is a band.</param>
/// <param name="IsCoarse">Whether the picture is cut to such high steps that its speckle is no grain.</param>
internal readonly record struct Verdict(float Bend, float Step, bool IsCoarse)
{
    /// <summary>The least <see cref="Step"/>: steps of two codes are bands at any slant, and edges of three are not.</summary>
    public const float LeastStep = 0.7f;

    public const float LeastBend = 0.125f;

    private const float Most = (float)DebandOptions.MaxStrength;

    // For each code by which the bands' steps exceed one. Nearly twice the usual height passes, as where two fall together.
    private const float StepPerCode = 0.6f, BendPerCode = 0.3f;

    // From a strength of about 1 on, a codec's blocks meet in steps as high as an edge. A drawn edge among bands runs as
    // straight as they do, so this holds only as far as steps are dense: from one in 12 pixels to one in 3.
    private const float StepPerLoss = 1.7f, HarmlessLoss = 1.1f, SparseSteps = 0.08f, DenseSteps = 0.3f;

    // Coarse steps count as bands as they become the rule. A few among steps of one code are edges.
    private const float FewCoarse = 0.33f, MostlyCoarse = 0.8f;

    // Texture has some plateaus by chance, so each cell that is not calm counts against coarse steps by so many pixels.
    private const float ChancePlateau = 0.02f;

    /// <summary>The one figure that is reported: the larger part, where the step counts as far as it was raised.</summary>
    public float Strength => Math.Max(Bend, Step - Math.Max(LeastStep - Bend, 0));

    /// <summary>
    /// The strength that bounds a correction. The usual step is little over half of the highest, so it grows half as fast.
    /// </summary>
    public float Bound => (LeastStep + Step) / 2;

    /// <param name="near">The evidence in and around the tile, for each cell.</param>
    /// <param name="pooled">The same, mixed with that of the whole plane.</param>
    /// <param name="loss">The strength that the plane's <see cref="CodecLoss"/> calls for.</param>
    /// <param name="stairs">From 0 to 1, how sure it is that the plane's coarse steps form staircases.</param>
    public static Verdict Of(in Evidence near, in Evidence pooled, float loss, float stairs)
    {
        float excess = Math.Min(ExcessHeight(near), ExcessHeight(pooled)) * stairs;
        float stepsPerPixel = pooled.Ratio(Clue.CalmSteps, Clue.Calm, 0) / (CellSurvey.Side * CellSurvey.Side * RowWindow.Code);
        float ofBlocks = StepPerLoss * (loss - HarmlessLoss) * Ramp(stepsPerPixel, SparseSteps, DenseSteps);

        // The mean step is one code at 8 bits, and little over a quarter in a smooth picture of 10, whose errors are smaller too.
        float fineness = pooled.Ratio(Clue.CalmSteps, Clue.CalmCount, RowWindow.Code) / RowWindow.Code;
        float bend = Math.Max(loss * MathF.Sqrt(fineness), BendPerCode * excess);
        float step = LeastStep + Math.Max(StepPerCode * excess, ofBlocks);
        return new(Math.Clamp(bend, LeastBend, Most), Math.Min(step, Most), IsCoarse: excess > 2);
    }

    /// <summary>A value's place from one end to the other, from 0 to 1.</summary>
    public static float Ramp(float value, float from, float to) => Math.Clamp((value - from) / (to - from), 0, 1);

    /// <summary>By how many codes the steps of most bands exceed one.</summary>
    private static float ExcessHeight(in Evidence cell)
    {
        float share = cell.Of(Clue.Coarse) / (cell.Of(Clue.Plateau) + ChancePlateau * (1 - cell.Of(Clue.Calm)) + Evidence.Trace);
        return (cell.Ratio(Clue.CoarseHeight, Clue.Coarse, 4) / 2 - 1) * Ramp(share, FewCoarse, MostlyCoarse);
    }
}
