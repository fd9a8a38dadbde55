namespace AdaDeband.Dithering;

/// <summary>Where a <see cref="DitherKind"/> becomes noise.</summary>
internal static class NoiseTiles
{
    public static NoiseTile For(DebandOptions options) => options.Dither switch
    {
        DitherKind.None => NoiseTile.Rounding,
        _ => BlueNoise.Wide,
    };
}
