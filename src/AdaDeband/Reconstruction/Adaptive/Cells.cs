using AdaDeband.Detection;
using AdaDeband.Rows;

namespace AdaDeband.Reconstruction.Adaptive;

/// <summary>
/// A plane as cells of 4×4 pixels, which are a sixteenth of the work. All but the mean are in the units of a
/// <see cref="RowWindow"/>. In the sums no pixel counts for more than one code, so an edge weighs no more than a band.
/// </summary>
internal sealed class Cells
{
    public const int Side = Strip.Height;

    /// <summary>One 8-bit code value in those sums.</summary>
    public const int Code = RowWindow.Code;

    /// <summary>A cell is speckled if its <see cref="Peaks"/> are above this.</summary>
    public const int MostPeaksOfBands = Code / 2;

    /// <summary>In the units of a <see cref="Correction"/>. Smoothing replaces it with the gradient.</summary>
    public Grid Mean { get; } = new();

    /// <summary>The highest step from a pixel to the next on its right or below.</summary>
    public Grid Highest { get; } = new();

    /// <summary>The sum of those steps.</summary>
    public Grid Steps { get; } = new();

    /// <summary>The sum of how much the steps change from row to row. Along the side of a codec's block they do not.</summary>
    public Grid Turns { get; } = new();

    /// <summary>The sum of how far each pixel stands out from those above and below it. A staircase has none.</summary>
    public Grid Peaks { get; } = new();

    public int Width => Mean.Width;

    public int Height => Mean.Height;

    public static int Over(int pixels) => (pixels + Side - 1) / Side;

    public void Resize(int widthInPixels, int heightInPixels)
    {
        foreach (Grid grid in (ReadOnlySpan<Grid>)[Mean, Highest, Steps, Turns, Peaks])
            grid.Resize(Over(widthInPixels), Over(heightInPixels));
    }
}
