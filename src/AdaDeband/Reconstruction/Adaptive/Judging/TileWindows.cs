using System.Runtime.CompilerServices;
using AdaDeband.Rows;

namespace AdaDeband.Reconstruction.Adaptive.Judging;

/// <summary>The sums of each tile, and of the windows around it. They are whole numbers, so their order changes no bit.</summary>
internal sealed class TileWindows(Cells cells)
{
    /// <summary>The wide window has five tiles to a side, or 320 pixels.</summary>
    public const int WideRadius = 2;

    /// <summary>So many more cells keep a tile with few low ones from counting as grainy.</summary>
    public const int SpareCells = 8;

    /// <summary>
    /// How close to whole codes a smooth ground can lie. Grain makes that scatter by about 0.7 over the root of the cells. A ramp
    /// that ends within a code adds up to a quarter over its rise.
    /// </summary>
    public const float LuckOfGrain = 2.4f, LuckOfRamp = 0.25f;

    private const int Side = TileMap.SideInCells;

    private TileSums[] _tiles = [];
    private Across[] _across = [];
    private int _width, _height;

    public void Resize()
    {
        (_width, _height) = (TileMap.Over(cells.Width), TileMap.Over(cells.Height));
        Scratch.Take(ref _tiles, _width * _height);
        Scratch.Take(ref _across, _width * _height);
    }

    public Span<TileSums> Row(int y) => _tiles.AsSpan(y * _width, _width);

    /// <summary>Takes in a row once it is filled. Other threads may do other rows.</summary>
    public void SumAcross(int y)
    {
        Span<TileSums> tiles = Row(y);
        for (int x = 0; x < tiles.Length; x++)
        {
            ref Across across = ref _across[y * _width + x];
            across = new() { Near = tiles[x] };
            for (int column = Math.Max(x - WideRadius, 0); column <= Math.Min(x + WideRadius, _width - 1); column++)
            {
                ref TileSums tile = ref tiles[column];
                across.Wide.AddSlopes(tile);
                if (Math.Abs(column - x) > 1) continue;
                across.Near.Add(tile);
                across.Speckled = float.MaxNative(across.Speckled, tile[TileSum.Speckled] / (tile[TileSum.Low] + SpareCells));
            }
        }
    }

    /// <summary>The sums of three by three tiles, for each cell. The middle row and column count twice.</summary>
    [MethodImpl(Hot.Inline)]
    public TileSums Near(int x, int y)
    {
        TileSums near = _across[y * _width + x].Near;
        for (int row = Math.Max(y - 1, 0); row <= Math.Min(y + 1, _height - 1); row++) near.Add(_across[row * _width + x].Near);
        return near.PerCell();
    }

    /// <summary>The highest share of speckled cells in any of those.</summary>
    [MethodImpl(Hot.Inline)]
    public float MostSpeckled(int x, int y)
    {
        float most = 0;
        for (int row = Math.Max(y - 1, 0); row <= Math.Min(y + 1, _height - 1); row++)
            most = float.MaxNative(most, _across[row * _width + x].Speckled);
        return most;
    }

    [MethodImpl(Hot.Inline)]
    public Slope SlopeAround(int x, int y)
    {
        int top = Math.Max(y - WideRadius, 0), bottom = Math.Min(y + WideRadius + 1, _height);
        TileSums sums = default;
        for (int row = top; row < bottom; row++) sums.AddSlopes(_across[row * _width + x].Wide);

        int rows = Math.Min(bottom * Side, cells.Height) - top * Side;
        int columns = Math.Min((x + WideRadius + 1) * Side, cells.Width) - Math.Max(x - WideRadius, 0) * Side;
        float across = Math.Abs(sums[TileSum.RiseAcross]), down = Math.Abs(sums[TileSum.RiseDown]);
        float rise = float.MaxNative(across / rows, down / columns) / Correction.Code, count = rows * columns;
        float onCodes = sums[TileSum.OnWholeCodes] / (TileTally.ChanceDistance * count);
        float luck = (sums[TileSum.Flat] + LuckOfGrain * MathF.Sqrt(count)) / count + LuckOfRamp / (rise + StrengthJudge.Trace);
        return new(
            rise, (Math.Abs(sums[TileSum.CliffAcross]) + Math.Abs(sums[TileSum.CliffDown])) / (sums[TileSum.Cliffs] + 1),
            onCodes, onCodes - luck);
    }

    /// <summary>One row of each window.</summary>
    private struct Across
    {
        public TileSums Near, Wide;
        public float Speckled;
    }
}
