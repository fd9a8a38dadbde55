namespace AdaDeband.Dithering;

/// <summary>Where a <see cref="DitherKind"/> becomes noise.</summary>
internal static class NoiseTiles
{
    public static NoiseTile For(DebandOptions options) => options.WithDitherChosen().Dither switch
    {
        DitherKind.None => NoiseTile.Rounding,
        DitherKind.Gaussian => PaperNoises.Gaussian,
        DitherKind.Uniform => PaperNoises.Uniform,
        DitherKind.RootPink => PaperNoises.RootPink,
        DitherKind.Pink => PaperNoises.Pink,
        DitherKind.Grain => BlockGrain.Of(options.Grain ?? new()),

        // FCDR's shuffle is a dither already.
        _ when options.Method == DebandMethod.Fcdr => BlueNoise.Thresholds,
        _ => BlueNoise.Wide,
    };
}
