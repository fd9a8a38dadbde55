namespace AdaDeband;

/// <summary>The noise that carries a smoothed gradient through rounding. It stands still from frame to frame.</summary>
public enum DitherKind
{
    /// <summary>The noise that suits the method and the output.</summary>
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

    /// <summary>Plain rounding.</summary>
    None,
}
