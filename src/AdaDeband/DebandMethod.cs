namespace AdaDeband;

/// <summary>How bands are found and smoothed.</summary>
public enum DebandMethod
{
    /// <summary>Grows a window around each pixel for as long as it holds nothing but bands. The best and the fastest.</summary>
    Adaptive,

    /// <summary>Smooths nothing. It only changes the depth, with dither on the way down.</summary>
    None,
}
