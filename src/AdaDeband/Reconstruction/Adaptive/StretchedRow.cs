using System.Runtime.CompilerServices;
using AdaDeband.Rows;
using AdaDeband.Vectors;

namespace AdaDeband.Reconstruction.Adaptive;

/// <summary>
/// A row of cells stretched linearly to 2^<paramref name="log2"/> times its length. Column 0 is the first that lies past the
/// centre of the border cell.
/// </summary>
internal readonly ref struct StretchedRow(Row cells, int log2)
{
    private readonly Row _cells = cells.From(-1);

    public int At(int x)
    {
        int cell = x >> log2, phase = 2 * (x - (cell << log2)) + 1 << 14 - log2;
        return Fixed.Mix(_cells[cell], _cells[cell + 1], phase);
    }

    /// <summary>
    /// The columns from <paramref name="cell"/> on, given the pattern that repeats a cell and each lane's place in it.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    public L At<L>(nint cell, L pattern, L phase)
        where L : struct, ILanes<L> =>
        Fixed.Mix(L.LoadRepeated(_cells, cell, pattern), L.LoadRepeated(_cells, cell + 1, pattern), phase);
}
