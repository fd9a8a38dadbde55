namespace AdaDeband.Dithering;

/// <summary>Where a <see cref="DitherKind"/> becomes noise.</summary>
internal static class NoiseTiles
{
    public static NoiseTile For(DebandOptions options) => options.Dither switch
    {
        DitherKind.None => NoiseTile.Rounding,
        DitherKind.Auto when options.Method == DebandMethod.Fcdr => BlueNoise.Thresholds,
        DitherKind.Auto when options.Method == DebandMethod.Paper => PaperNoises.Gaussian,
        DitherKind.Gaussian => PaperNoises.Gaussian,
        DitherKind.Uniform => PaperNoises.Uniform,
        DitherKind.RootPink => PaperNoises.RootPink,
        DitherKind.Pink => PaperNoises.Pink,
        _ => BlueNoise.Wide,
    };
}
