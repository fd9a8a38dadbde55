namespace AdaDeband;

/// <summary>What the output shows.</summary>
public enum DebandView
{
    /// <summary>The debanded picture.</summary>
    Result,

    /// <summary>
    /// White where a pixel is treated as banded, and black elsewhere. An automatic strength shows as a grey in place of the
    /// white, from 60% for none to white for the highest.
    /// </summary>
    Mask,

    /// <summary>The input in the left half, and the debanded picture in the right.</summary>
    Split,

    /// <summary>
    /// In every plane but alpha, the depth's highest value where a pixel is treated as banded, and 0 elsewhere. It suits a merge
    /// through a mask, and is not meant to be looked at.
    /// </summary>
    Matte,
}
