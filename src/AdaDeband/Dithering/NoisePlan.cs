namespace AdaDeband.Dithering;

/// <summary>The noise that is added before rounding.</summary>
/// <param name="Dither">Its kind, which is never <see cref="DitherKind.Auto"/>.</param>
/// <param name="Grain">The shape, if it is grain.</param>
/// <param name="Seed">Picks the pattern.</param>
/// <param name="IsNarrow">Whether blue noise spans one code only.</param>
internal sealed record NoisePlan(DitherKind Dither, Grain? Grain, long Seed, bool IsNarrow = false)
{
    public NoiseTile Tile => Dither switch
    {
        DitherKind.None => NoiseTile.Rounding,
        DitherKind.Gaussian => PaperNoises.Gaussian,
        DitherKind.Uniform => PaperNoises.Uniform,
        DitherKind.RootPink => PaperNoises.RootPink,
        DitherKind.Pink => PaperNoises.Pink,
        DitherKind.Grain => BlockGrain.Of(Grain!),
        _ => IsNarrow ? BlueNoise.Thresholds : BlueNoise.Wide,
    };

    /// <summary>What a pixel gets that is not banded.</summary>
    public NoiseTile Thresholds => Dither == DitherKind.None ? NoiseTile.Rounding : BlueNoise.Thresholds;
}
