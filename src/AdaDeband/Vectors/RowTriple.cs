using AdaDeband.Rows;

namespace AdaDeband.Vectors;

/// <summary>A row with the rows above and below it, for a 3×3 window.</summary>
internal readonly ref struct RowTriple(Row above, Row level, Row below)
{
    public readonly Row Above = above, Level = level, Below = below;

    public RowTriple(Grid grid, int y)
        : this(grid[y - 1], grid[y], grid[y + 1])
    {
    }
}
