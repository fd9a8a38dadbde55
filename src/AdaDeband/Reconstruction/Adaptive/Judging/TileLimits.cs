using static AdaDeband.Reconstruction.Adaptive.Judging.StrengthJudge;
using static AdaDeband.Reconstruction.Adaptive.Judging.TileSum;

namespace AdaDeband.Reconstruction.Adaptive.Judging;

/// <summary>How the ground runs through the five by five tiles around one.</summary>
/// <param name="Rise">How many codes the rough cells climb from one side to the other.</param>
/// <param name="OneWay">From 0 to 1, the share of the cliffs that no opposite one cancels.</param>
/// <param name="OnWholeCodes">From -1 to 1, how close the ground lies to whole codes.</param>
/// <param name="BeyondLuck">How much of that neither luck nor the cells without a step explain.</param>
internal readonly record struct Slope(float Rise, float OneWay, float OnWholeCodes, float BeyondLuck);

/// <summary>What lies in and around a tile.</summary>
/// <param name="Near">The sums of three by three tiles, for each cell.</param>
/// <param name="Slope">The wider view.</param>
/// <param name="MostSpeckled">The highest share of speckled cells in the tile and its neighbours.</param>
internal readonly record struct Surroundings(TileSums Near, Slope Slope, float MostSpeckled);

/// <summary>What holds for all tiles of a plane.</summary>
/// <param name="Sums">Its sums, for each cell.</param>
/// <param name="Strength">The strength, fixed or judged.</param>
/// <param name="Stairs">From 0 to 1, how sure it is that its coarse steps climb one after another.</param>
/// <param name="Climbs">The same of its cliffs. A staircase goes up and down too, but only over the top of a hill.</param>
internal readonly record struct PlaneFindings(TileSums Sums, float Strength, float Stairs, float Climbs);

/// <summary>What counts as banding in one tile. Heights are in 8-bit codes, and follow from the sums without a jump.</summary>
internal readonly struct TileLimits
{
    /// <summary>A strength's <see cref="Edge"/>: at 1 a step of 3 codes is a band at any slant, and one of 4 never.</summary>
    public const float EdgePerStrength = 3.6f, LeastEdge = 0.1f;

    /// <summary>The automatic <see cref="Edge"/>: steps of two codes are bands.</summary>
    public const float UsualEdge = 2.8f;

    /// <summary>A panel has so many flat cells among its calm ones, and so much relief in cliffs that go both ways.</summary>
    public const float LevelFrom = 0.35f, LevelFully = 0.5f, DrawnFrom = 0.07f, DrawnFully = 0.16f;

    /// <summary>It keeps a few stray cliffs on level ground from making a panel.</summary>
    public const float LeastRelief = 0.01f * Correction.Code;

    /// <summary>The edge and the tolerance for bands of up to two codes under grain.</summary>
    public const float GrainEdge = 7, GrainTolerance = 1.6f;

    /// <summary>The share of speckled cells that makes a tile grainy.</summary>
    public const float GrainFrom = 0.72f, GrainFully = 0.92f;

    /// <summary>Wide bands under grain lie so close to whole codes, and climb so many of them.</summary>
    public const float OnCodesFrom = 0.25f, OnCodesFully = 0.5f, RiseFrom = 1, RiseFully = 1.6f;

    /// <summary>Narrow bands, and those that a codec softened, are sure from so far beyond luck. They bend by a code.</summary>
    public const float NarrowFully = 0.04f, NarrowTolerance = 1;

    /// <summary>The relief from which steps surely are those of blocks, over that from which they may be.</summary>
    public const float BlocksFully = 2.5f;

    /// <summary>Coarse steps count whole once their share is this far over the least, and the edge this far above them.</summary>
    public const float CoarseRamp = 0.3f, ClearOfEdge = 0.6f;

    /// <summary>The plateau that a busy cell has by chance.</summary>
    public const float PlateausOfTexture = 0.01f;

    private readonly Fit _fit;
    private readonly float _strength, _stepsPerCell, _grainTolerance;

    public TileLimits(in Surroundings tile, in PlaneFindings plane, StrengthRule rule, Fit fit)
    {
        (TileSums near, TileSums all) = (tile.Near, plane.Sums);

        (_fit, _strength, Strength) = (fit, plane.Strength, plane.Strength);
        float relief = (near[Relief] / Correction.Code + Trace) / (near[Low] + Trace);
        float coarse = CoarseShare(near[Coarse], near[Fine], 1 - near[Calm], fit);
        float coarseHeight = HeightOf(near[CoarseHeight], near[Coarse]), highestEdge = EdgeOf((float)rule.Highest);
        Edge = highestEdge;
        if (rule.Fixed is null)
        {
            // Steps that go up and down again between level areas are drawn.
            float twoWay = near[Cliffs] - Math.Abs(near[CliffAcross]) - Math.Abs(near[CliffDown]);
            float panel = Ramp(near[Flat] / (near[Calm] + Trace), LevelFrom, LevelFully) * (1 - plane.Climbs)
                * Ramp(twoWay / (near[Relief] + LeastRelief), DrawnFrom, DrawnFully);

            // The surroundings may hold a single edge and no band to compare it with, so the whole plane has a say.
            float pooled = near[Coarse] + 2 * all[Coarse];
            coarse = Min(coarse, CoarseShare(pooled, near[Fine] + 2 * all[Fine], 3 - near[Calm] - 2 * all[Calm], fit));
            coarseHeight = Min(coarseHeight, HeightOf(near[CoarseHeight] + 2 * all[CoarseHeight], pooled));
            float ofStairs = fit.EdgePerStep * (coarseHeight - 1) * coarse * plane.Stairs;

            // A starved codec's blocks meet in high steps too, but only among many others.
            float blocks = relief + fit.CliffsOfBlocks * Max(twoWay, 0) / Correction.Code;
            float ofBlocks = Max(fit.EdgeOfBlocks * MathF.Sqrt(_strength) - UsualEdge, 0)
                * Ramp(blocks, fit.ReliefOfBlocks, BlocksFully * fit.ReliefOfBlocks);
            Edge = Min((UsualEdge + Max(ofStairs, ofBlocks)) * (1 - panel) + LeastEdge * panel, highestEdge);
            Strength = Min(Max(Strength, ofStairs / 2), (float)rule.Limit);
        }

        // Under grain, a staircase keeps the ground on whole codes while it climbs. A smooth slope passes through all values.
        Grain = Ramp(tile.MostSpeckled, GrainFrom, GrainFully);
        float wide = Ramp(tile.Slope.OnWholeCodes, OnCodesFrom, OnCodesFully) * Ramp(tile.Slope.Rise, RiseFrom, RiseFully);
        float narrow = Ramp(tile.Slope.BeyondLuck, 0, NarrowFully)
            * Ramp(near[Speckled] / (near[Low] + Trace), GrainFrom, GrainFully);
        float allowed = Min((float)rule.Highest, 1);
        Shift = Max(wide, narrow) * allowed;

        // A step is one code at 8 bits, and a quarter in a smooth picture of 10. Other speckle dithers it, as if it were lower.
        float dithered = fit.SpeckleDithers * near[Speckled] * (1 - Shift) + Trace;
        float fineHeight = (near[FineHeight] / Adaptive.Cells.Code + dithered / 4) / (near[Fine] + dithered);
        Step = fineHeight + (coarseHeight - fineHeight) * coarse * Ramp(Edge - coarseHeight, 0, ClearOfEdge);
        Step = Min(Step, Edge);
        _stepsPerCell = relief / Step;
        Edge = Max(Edge, GrainEdge * Shift * Grain * Min((float)rule.Highest / 2, 1));
        _grainTolerance = Max(GrainTolerance * wide, NarrowTolerance * narrow) * allowed * Grain;
    }

    /// <summary>The one figure that is reported.</summary>
    public float Strength { get; }

    /// <summary>A cell is textured if its highest step and a sixteenth of all its steps come to more than this.</summary>
    public float Edge { get; }

    /// <summary>The usual step between two bands.</summary>
    public float Step { get; }

    /// <summary>From 0 to 1, how sure it is that speckle here is grain.</summary>
    public float Grain { get; }

    /// <summary>From 0 to 1, how far grain is moved with its ground, to take out the bands under it.</summary>
    public float Shift { get; }

    public static float EdgeOf(float strength) => EdgePerStrength * strength + LeastEdge;

    /// <summary>The bend that counts as banding, between cells this far apart.</summary>
    /// <param name="distance">In cells.</param>
    /// <param name="ofCodec">How much a codec bends the ground over that distance at strength 1.</param>
    public float Tolerance(int distance, float ofCodec)
    {
        // Rounding bends it by up to a step, but not where many steps lie between the cells.
        float steps = _fit.RoundingFall * distance * _stepsPerCell, ofRounding = _fit.Rounding * Step / (1 + steps * steps);
        return Max(Max(ofRounding, _grainTolerance), Min(ofRounding + _strength * ofCodec, _fit.MostOfEdge * Edge));
    }

    // Coarse steps count as they become the rule.
    private static float CoarseShare(float coarse, float fine, float busy, Fit fit) =>
        Ramp(coarse / (coarse + fine + PlateausOfTexture * busy + Trace), fit.FewCoarse, fit.FewCoarse + CoarseRamp);

    private static float HeightOf(float heights, float plateaus) =>
        (heights / Adaptive.Cells.Code + 2 * Trace) / (plateaus + Trace);

    private static float Min(float a, float b) => float.MinNative(a, b);

    private static float Max(float a, float b) => float.MaxNative(a, b);
}
