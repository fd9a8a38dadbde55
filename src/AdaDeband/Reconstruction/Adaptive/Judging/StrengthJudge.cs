using static AdaDeband.Reconstruction.Adaptive.Judging.TileSum;

namespace AdaDeband.Reconstruction.Adaptive.Judging;

/// <summary>
/// How much a codec has lost of a plane, as the strength that mends it. It is a product of powers of three cues, so it has no
/// cliff. Only sums, products, quotients and square roots are used, which give the same bits on every machine.
/// </summary>
internal static class StrengthJudge
{
    /// <summary>Next to nothing, as a sum for each cell. It keeps a quotient defined.</summary>
    public const float Trace = 1e-3f;

    /// <summary>The strength of a picture that is too busy to be judged, and the highest. A wider range would pump.</summary>
    public const float Usual = 1.1f, Most = 2.8f;

    /// <summary>
    /// The shares of calm cells between which the cues come to lower the strength, and to raise it. In a busy picture they change
    /// from frame to frame.
    /// </summary>
    public const float LowersFrom = 0.1f, LowersFully = 0.75f, RaisesFrom = 0.55f, RaisesFully = 0.92f;

    /// <summary>With steps in only this share of the cells, as at the end of a fade, the cues count half.</summary>
    public const float FewSteps = 0.03f;

    /// <summary>The cues are counted from these, which only sets the scale of the fitted gain.</summary>
    public const float UsualTurns = 0.7f, UsualPeaks = 0.2f, UsualRelief = 1.6f;

    /// <summary>Fewer turns than this for each step mean an older codec or a drawing, more than a starved one.</summary>
    public const float LeastTurns = 0.6f;

    /// <param name="plane">The sums of the whole plane, for each cell.</param>
    /// <param name="fit">The constants.</param>
    public static float Of(in TileSums plane, Fit fit)
    {
        float stepped = plane[Low] - plane[Flat] + Trace;

        // The contours of real shading turn, and the sides of blocks run straight. A codec that spends bits keeps peaks.
        float turns = 2 * (plane[Turns] + Trace) / (plane[Steps] + Trace) + LeastTurns;
        float peaks = plane[Peaks] / Adaptive.Cells.Code / stepped + fit.LeastPeaks;
        float relief = (plane[Relief] / Correction.Code + Trace) / stepped;
        float gain = fit.Gain * Power(turns / (UsualTurns + LeastTurns), fit.TurnsPower)
            * Power(peaks / (UsualPeaks + fit.LeastPeaks), fit.PeaksPower)
            * Power(relief / UsualRelief, fit.ReliefPower);
        float trust = gain < 1 ? Ramp(plane[Calm], LowersFrom, LowersFully) : Ramp(plane[Calm], RaisesFrom, RaisesFully);
        return Usual * Power(Math.Min(gain, Most / Usual), trust * stepped / (stepped + FewSteps));
    }

    /// <summary>A value's place from one end to the other, from 0 to 1.</summary>
    public static float Ramp(float value, float from, float to) =>
        float.MinNative(float.MaxNative((value - from) / (to - from), 0), 1);

    // MathF.Pow differs between systems. Each bit of the exponent's fraction stands for one more root.
    private static float Power(float value, float exponent)
    {
        float result = 1;
        if (exponent < 0) (value, exponent) = (1 / value, -exponent);
        for (int bit = 0; bit < 16; bit++, exponent *= 2, value = MathF.Sqrt(value))
            for (; exponent >= 1; exponent--) result *= value;
        return result;
    }
}
