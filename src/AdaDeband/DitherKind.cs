namespace AdaDeband;

/// <summary>The noise that carries a smoothed gradient through rounding. It stands still from frame to frame.</summary>
public enum DitherKind
{
    /// <summary>The noise that suits the method and the output.</summary>
    Auto,

    /// <summary>Blue noise: the finest, and the hardest to see.</summary>
    Blue,

    /// <summary>Plain rounding.</summary>
    None,
}
