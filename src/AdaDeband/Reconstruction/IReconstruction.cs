using AdaDeband.Vectors;

namespace AdaDeband.Reconstruction;

/// <summary>
/// A debanding method: it finds the bands of a plane, then gives the <see cref="Correction"/>s a row at a time, so that they
/// are still in the cache when they are requantised.
/// </summary>
internal interface IReconstruction
{
    /// <summary>Studies a plane of at least one pixel.</summary>
    void Analyse(ReadOnlyPlane plane);

    /// <summary>Writes the corrections of that plane's rows, which are asked for in order. The row has a grid's slack.</summary>
    void Correct(ReadOnlyPlane plane, int y, Row corrections);
}
