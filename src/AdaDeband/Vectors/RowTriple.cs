using System.Runtime.CompilerServices;
using AdaDeband.Rows;

namespace AdaDeband.Vectors;

/// <summary>A row with the rows above and below it, for a 3×3 window.</summary>
internal readonly ref struct RowTriple(Row above, Row level, Row below)
{
    public readonly Row Above = above, Level = level, Below = below;

    /// <summary>The window's sum with the weights 1, 2, 1 across and down, which come to 16.</summary>
    public int Sum(int x) =>
        Column(x - 1) + (Column(x) << 1) + Column(x + 1);

    [MethodImpl(Hot.Inline)]
    public L Sum<L>(nint x)
        where L : struct, ILanes<L>
    {
        L middle = L.Load(Level, x);
        L cross = middle + middle + L.Load(Level, x - 1) + L.Load(Level, x + 1) + L.Load(Above, x) + L.Load(Below, x);
        return L.Load(Above, x - 1) + L.Load(Above, x + 1) + L.Load(Below, x - 1) + L.Load(Below, x + 1) + cross + cross;
    }

    /// <summary>The bitwise or of the window's middle row.</summary>
    public int AnyAcross(int x) => (ushort)Level[x - 1] | (ushort)Level[x] | (ushort)Level[x + 1];

    [MethodImpl(Hot.Inline)]
    public L AnyAcross<L>(nint x)
        where L : struct, ILanes<L> => L.Load(Level, x - 1) | L.Load(Level, x) | L.Load(Level, x + 1);

    /// <summary>The bitwise or of the window's middle column.</summary>
    public int AnyDown(int x) => (ushort)Above[x] | (ushort)Level[x] | (ushort)Below[x];

    [MethodImpl(Hot.Inline)]
    public L AnyDown<L>(nint x)
        where L : struct, ILanes<L> => L.Load(Above, x) | L.Load(Level, x) | L.Load(Below, x);

    /// <summary>The bitwise or of the eight values around the middle.</summary>
    public int AnyAround(int x) => AnyDown(x - 1) | AnyDown(x + 1) | (ushort)Above[x] | (ushort)Below[x];

    [MethodImpl(Hot.Inline)]
    public L AnyAround<L>(nint x)
        where L : struct, ILanes<L> => AnyDown<L>(x - 1) | AnyDown<L>(x + 1) | L.Load(Above, x) | L.Load(Below, x);

    private int Column(int x) => Above[x] + (Level[x] << 1) + Below[x];
}

/// <summary>Where windows come from.</summary>
internal static class RowTriples
{
    [MethodImpl(Hot.Inline)]
    public static RowTriple Around(this Grid grid, int y) => new(grid[y - 1], grid[y], grid[y + 1]);

    [MethodImpl(Hot.Inline)]
    public static RowTriple Around(this RowRing ring, int y) => new(ring[y - 1], ring[y], ring[y + 1]);
}
