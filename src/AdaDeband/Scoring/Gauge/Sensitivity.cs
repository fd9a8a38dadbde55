namespace AdaDeband.Scoring;

/// <summary>
/// How large a step of one 8-bit code looks at each brightness. The unit is one 10-bit code of PQ, whose curve was drawn so that
/// equal steps look alike (SMPTE ST 2084).
/// </summary>
internal static class Sensitivity
{
    public const int Black = 16, White = 235;

    // Light from the room and from the rest of the picture, which hides the darkest steps.
    private const double FlareInNits = 0.5;

    private const double M1 = 0.1593017578125, M2 = 78.84375, C1 = 0.8359375, C2 = 18.8515625, C3 = 18.6875;

    private static readonly float[]?[] Tables = new float[Enum.GetValues<LightCurve>().Length][];

    /// <param name="code">Luma, in 8-bit codes of limited range.</param>
    /// <param name="curve">What it stands for.</param>
    public static float At(float code, LightCurve curve) =>
        (Tables[(int)curve] ??= TableOf(curve))[Math.Clamp((int)code - Black, 0, White - Black - 1)];

    private static float[] TableOf(LightCurve curve)
    {
        return [.. Enumerable.Range(0, White - Black).Select(code => (float)(Seen(code + 1) - Seen(code)))];

        double Seen(double code)
        {
            double power = Math.Pow((FlareInNits + Nits(code / (White - Black), curve)) / 10_000, M1);
            return 4 * (White - Black) * Math.Pow((C1 + C2 * power) / (1 + C3 * power), M2);
        }
    }

    private static double Nits(double signal, LightCurve curve) => curve switch
    {
        LightCurve.Linear => 200 * signal,
        LightCurve.Pq when Math.Pow(signal, 1 / M2) is var root =>
            10_000 * Math.Pow(Math.Max(root - C1, 0) / (C2 - C3 * root), 1 / M1),
        LightCurve.Hlg => 1000 * Math.Pow(
            signal <= 0.5 ? signal * signal / 3 : (Math.Exp((signal - 0.55991073) / 0.17883277) + 0.28466892) / 12, 1.2),
        _ => 200 * Math.Pow(signal, 2.4),
    };
}
