using System.Runtime.CompilerServices;

namespace AdaDeband.Rows;

/// <summary>
/// The last few rows of a working plane that is made and used from the top down. They stay in the nearest cache, which a
/// whole <see cref="Grid"/> would not.
/// </summary>
/// <param name="rows">How many rows are kept: a power of two.</param>
internal sealed class RowRing(int rows)
{
    private readonly Grid _rows = new();
    private int _last;

    /// <summary>A row of the plane. Above and below the plane, its outermost row is repeated.</summary>
    public Row this[int y]
    {
        [MethodImpl(Hot.Inline)]
        get => _rows[Math.Max(Math.Min(y, _last), 0) & rows - 1];
    }

    /// <summary>Sets the size of the plane. The contents are stale afterwards.</summary>
    public void Resize(int width, int height)
    {
        _rows.Resize(width, rows);
        _last = height - 1;
    }
}
