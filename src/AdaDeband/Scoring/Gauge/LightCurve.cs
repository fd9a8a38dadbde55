namespace AdaDeband.Scoring;

/// <summary>How luma becomes light.</summary>
internal enum LightCurve
{
    /// <summary>A gamma of 2.4, on a screen of 200 nits.</summary>
    Ordinary,

    Linear,

    Pq,

    /// <summary>On a screen of 1,000 nits.</summary>
    Hlg,
}
