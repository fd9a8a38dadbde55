namespace AdaDeband;

/// <summary>What the output shows.</summary>
public enum DebandView
{
    /// <summary>The debanded picture.</summary>
    Result,

    /// <summary>White where a pixel is treated as banded, and black elsewhere.</summary>
    Mask,

    /// <summary>The input in the left half, and the debanded picture in the right.</summary>
    Split,
}
