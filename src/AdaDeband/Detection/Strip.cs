using AdaDeband.Rows;
using AdaDeband.Vectors;

namespace AdaDeband.Detection;

/// <summary>
/// Four rows, with the rows above and below them. A kernel that does all four at once loads each pixel about half as often,
/// and loads that straddle cache lines are what bounds a 3×3 window.
/// </summary>
internal readonly ref struct Strip(Row above, Row first, Row second, Row third, Row fourth, Row below)
{
    public const int Height = 4;

    public readonly Row Above = above, First = first, Second = second, Third = third, Fourth = fourth, Below = below;

    /// <summary>The window around one of the four rows, from 0.</summary>
    public RowTriple Around(int row) => row switch
    {
        0 => new(Above, First, Second),
        1 => new(First, Second, Third),
        2 => new(Second, Third, Fourth),
        _ => new(Third, Fourth, Below),
    };
}
