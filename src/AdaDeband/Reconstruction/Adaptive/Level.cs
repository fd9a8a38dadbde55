using AdaDeband.Rows;

namespace AdaDeband.Reconstruction.Adaptive;

/// <summary>
/// One level of the pyramid: the plane as square cells. Each level's cells are twice as wide as the last one's.
/// </summary>
internal sealed class Level
{
    /// <summary>The <see cref="Edges"/> of a cell whose every pixel is on an edge.</summary>
    public const int AllEdges = 1 << 10;

    /// <summary>The <see cref="Reach"/> of a cell whose window holds a step.</summary>
    public const int InReach = 1 << 14;

    /// <summary>The mean of the cell, in the units of a <see cref="Correction"/>.</summary>
    public Grid Mean { get; set; } = new();

    /// <summary>Where the means are smoothed into, if several threads do that. The two grids then change places.</summary>
    public Grid Spare { get; set; } = new();

    /// <summary>Above zero where the cell is textured. The mean of such a cell is never used.</summary>
    public Grid Texture { get; } = new();

    /// <summary>1 where the cell and a neighbour are textured, as they are along any edge; otherwise 0.</summary>
    public Grid Barrier { get; } = new();

    /// <summary>The share of the cell's pixels that differ from a neighbour.</summary>
    public Grid Edges { get; } = new();

    /// <summary>The fraction by which the next finer level gives way to this one.</summary>
    public Grid Weight { get; } = new();

    /// <summary>Whether a window at this level or a coarser one, with room, holds a step. Elsewhere there is no band.</summary>
    public Grid Reach { get; } = new();

    public int Width => Mean.Width;

    public int Height => Mean.Height;

    public void Resize(int width, int height)
    {
        foreach (Grid grid in (ReadOnlySpan<Grid>)[Mean, Texture, Barrier, Edges, Weight, Reach]) grid.Resize(width, height);
    }
}
