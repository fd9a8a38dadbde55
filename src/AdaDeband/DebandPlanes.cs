namespace AdaDeband;

/// <summary>Which planes are debanded.</summary>
public enum DebandPlanes
{
    /// <summary>Luma. Chroma passes through.</summary>
    Y,

    /// <summary>
    /// Luma and chroma, for coloured bands. Chroma always takes <see cref="DebandMethod.Adaptive"/> and blue noise.
    /// </summary>
    Yuv,
}
