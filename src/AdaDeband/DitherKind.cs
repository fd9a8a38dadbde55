namespace AdaDeband;

/// <summary>The noise that carries a smoothed gradient through rounding. It stands still from frame to frame.</summary>
public enum DitherKind
{
    /// <summary>Blue noise, or the method's own. A pipeline takes grain instead if its sink asks for that.</summary>
    Auto,

    /// <summary>Blue noise: the finest, and the hardest to see.</summary>
    Blue,

    /// <summary>
    /// Uniform noise of ±2 codes under a slight Gaussian blur: the choice of <see cref="DebandMethod.Paper"/>.
    /// </summary>
    Gaussian,

    /// <summary>White noise, uniform over ±2 codes.</summary>
    Uniform,

    /// <summary>Noise whose power falls as 1/√f, and which is as strong as <see cref="Gaussian"/>.</summary>
    RootPink,

    /// <summary>Noise whose power falls as 1/f, and which is as strong as <see cref="Gaussian"/>.</summary>
    Pink,

    /// <summary>
    /// Coarser noise that survives a lossy 8-bit encoder, which erases the others and so brings the bands back.
    /// <see cref="DebandOptions.Grain"/> shapes it.
    /// </summary>
    Grain,

    /// <summary>Plain rounding.</summary>
    None,
}
