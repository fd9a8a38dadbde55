namespace AdaDeband;

/// <summary>How bands are found and smoothed.</summary>
public enum DebandMethod
{
    /// <summary>Grows a window around each pixel for as long as it holds nothing but bands. The best and the fastest.</summary>
    Adaptive,

    /// <summary>
    /// The published AdaDeband (Tu and others, 2020): labels whole bands, and averages over windows as wide as each.
    /// </summary>
    Paper,

    /// <summary>An approximation of FCDR (Huang and others, 2016), a baseline of the paper. It is here for comparison.</summary>
    Fcdr,

    /// <summary>Smooths nothing. It only changes the depth, with dither on the way down.</summary>
    None,
}
