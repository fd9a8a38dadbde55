using AdaDeband.Reconstruction.Adaptive;
using AdaDeband.Rows;
using AdaDeband.Threads;

namespace AdaDeband.Reconstruction;

/// <summary>
/// A debanding method: it finds the bands of a plane, then gives the <see cref="Correction"/>s a row at a time, so that they
/// are still in the cache when they are requantised.
/// </summary>
internal interface IReconstruction
{
    /// <summary>How many rows it reads before it can correct the first of a range.</summary>
    int RowsToStart => 0;

    /// <summary>Studies a pinned plane of at least one pixel. Chroma may come with a guide, which a method may ignore.</summary>
    void Analyse(ReadOnlyPlane plane, LumaGuide? guide = null);

    /// <summary>
    /// Writes the corrections of one of that plane's rows, into a row with a grid's slack. A range's rows are asked for in order,
    /// and other ranges run meanwhile.
    /// </summary>
    void Correct(ReadOnlyPlane plane, RowRange range, int y, Row corrections);
}

/// <summary>A method that works out the smooth gradient itself, so that its corrections need not be stored.</summary>
internal interface IGradientMethod : IReconstruction
{
    /// <summary>The smooth gradient of the last plane in cells of 4×4 pixels, with its border.</summary>
    Grid Gradient { get; }

    double MeanStrength { get; }

    float StrengthAt(int x, int y);

    /// <summary>What <see cref="IReconstruction.Correct"/> would write. It is good until the range's next row.</summary>
    GradientRow RowOf(RowRange range, int y);
}
