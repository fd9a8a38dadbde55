using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using AdaDeband.Rows;
using AdaDeband.Threads;
using AdaDeband.Vectors;

namespace AdaDeband.Reconstruction.Adaptive.Judging;

/// <summary>Takes the <see cref="TileSums"/> of each tile.</summary>
internal sealed class TileTally(KernelRunner runner, Cells cells)
{
    // Each lies between two whole codes, so that a deep plane that a scaler has blurred a little counts as 8 bits do.
    public const int HighestFine = 3 * Cells.Code / 2, HighestCalm = 5 * Cells.Code / 2, HighestLow = 19 * Cells.Code / 2;

    /// <summary>A cell with this many steps has no plateau. A band's side makes four to eight.</summary>
    public const int MostSteps = 12;

    /// <summary>A level cell has no more steps than one low side makes. A higher rise is an edge by any measure.</summary>
    public const int MostStepsOfLevel = 4 * Cells.Code, HighestCliff = 7 * Correction.Code / 2;

    /// <summary>More relief or peaks than so many codes are no fault of a codec.</summary>
    public const int MostCodes = 4;

    /// <summary>A column of a tile's cells then fits a lane.</summary>
    public const int MostRise = short.MaxValue / Side;

    /// <summary>The mean distance of any value from a whole code.</summary>
    public const int ChanceDistance = Correction.Code / 4;

    /// <summary>How many cells on a kernel asks the cache for. A processor does not guess a walk down the columns.</summary>
    public const int Ahead = 64;

    private const int Side = TileMap.SideInCells;

    private readonly PerMember<Grid> _columns = new(() => new());

    /// <summary>Sums one row of tiles.</summary>
    public void Sum(RowRange range, int tileRow, Span<TileSums> tiles)
    {
        Grid columns = _columns[range];
        columns.Resize(cells.Width, (int)TileSum.Cells);
        int top = tileRow * Side, rows = Math.Min(Side, cells.Height - top);
        runner.RunPadded(new ColumnRises(cells, top, top + rows, columns), cells.Width);
        runner.RunPadded(new ColumnCliffs(cells, top, top + rows, columns), cells.Width);
        runner.RunPadded(new ColumnSteps(cells, top, top + rows, columns), cells.Width);

        for (int sum = 0; sum < columns.Height; sum++)
        {
            Row sums = columns[sum];
            sums.From(cells.Width).First(tiles.Length * Side - cells.Width).Clear();
            for (int tile = 0; tile < tiles.Length; tile++) tiles[tile].Set((TileSum)sum, Total(sums.From(tile * Side)));
        }

        for (int tile = 0; tile < tiles.Length; tile++)
            tiles[tile].Set(TileSum.Cells, rows * Math.Min(Side, cells.Width - tile * Side));
    }

    [MethodImpl(Hot.Inline)]
    private static int Total(Row tile)
    {
        tile.Check(0, 2 * Side);
        Vector128<short> first = Vector128.LoadUnsafe(ref tile[0]), second = Vector128.LoadUnsafe(ref tile[Side / 2]);
        Vector128<int> lower = Vector128.WidenLower(first) + Vector128.WidenLower(second);
        return Vector128.Sum(lower + Vector128.WidenUpper(first) + Vector128.WidenUpper(second));
    }
}
