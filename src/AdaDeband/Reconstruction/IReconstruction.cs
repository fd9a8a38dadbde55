using AdaDeband.Reconstruction.Adaptive.Judging;
using AdaDeband.Rows;
using AdaDeband.Threads;

namespace AdaDeband.Reconstruction;

/// <summary>
/// A debanding method: it finds the bands of a plane, then gives the <see cref="Correction"/>s a row at a time, so that they
/// are still in the cache when they are requantised.
/// </summary>
internal interface IReconstruction
{
    /// <summary>How many rows it reads before it can correct the first of a stint.</summary>
    int RowsToStart => 0;

    /// <summary>The strengths that it chose for the last plane, if it chooses any.</summary>
    StrengthMap? Strengths => null;

    /// <summary>The smooth gradient of the last plane in cells of 4×4 pixels, with its border, if it works one out.</summary>
    Grid? Gradient => null;

    /// <summary>Studies a pinned plane of at least one pixel.</summary>
    void Analyse(ReadOnlyPlane plane);

    /// <summary>
    /// Writes the corrections of one of that plane's rows, into a row with a grid's slack. A stint's rows are asked for in order,
    /// and other stints run meanwhile.
    /// </summary>
    void Correct(ReadOnlyPlane plane, Stint stint, int y, Row corrections);
}
