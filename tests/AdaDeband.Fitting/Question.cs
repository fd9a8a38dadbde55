using AdaDeband.Reconstruction;

namespace AdaDeband.Fitting;

internal sealed record Question(int[] Samples, Fit?[] Fits, double? Strength);

/// <summary>How one result compares with its truth: RMS errors in 8-bit codes, as in scripts/lib/measures.py.</summary>
/// <param name="Ripple">The band-pass where the truth is smooth.</param>
/// <param name="Faint">The error of the band-pass where the truth has faint detail.</param>
/// <param name="Error">The error of all pixels.</param>
/// <param name="Seen">The same after a blur of σ = 2.</param>
/// <param name="SmoothShare">The share of the picture that ripple is measured on.</param>
/// <param name="FaintShare">The same for faint detail.</param>
/// <param name="Strength">The strength that was chosen.</param>
internal readonly record struct Measures(
    double Ripple, double Faint, double Error, double Seen, double SmoothShare, double FaintShare, double Strength);
