using System.Runtime.CompilerServices;
using AdaDeband.Rows;
using AdaDeband.Vectors;

namespace AdaDeband.Reconstruction.Adaptive.Judging;

/// <summary>The <see cref="TileLimits"/> of each tile of 64×64 pixels, as the whole numbers that the kernels read.</summary>
internal sealed class TileMap
{
    public const int SideInCells = 16, Side = SideInCells * Cells.Side;

    /// <summary>Of nine cells, more than so many must be speckled for grain: in a tile with none, and one full of it.</summary>
    public const float MostVotes = 10, LeastVotes = 3.5f;

    /// <summary>One band's step may pass under a letter, but no edge.</summary>
    public const float SpreadInSteps = 1.5f;

    /// <summary>A pixel this share of an edge from the gradient stays as it is. No band lies over half a step from it.</summary>
    public const float CutoffPerEdge = 0.625f;

    private const int EdgeRow = 0, SpreadRow = 1, BendCostRow = 2, VotesRow = 3, ShiftRow = 4, CutoffRow = 5, FirstPassRow = 6;
    private const int RowsPerTile = FirstPassRow + 6;

    private readonly Grid _values = new();
    private float[] _strengths = [];

    /// <summary>How many cells apart each pass looks. One is odd, or blocks of 8 pixels would all look alike.</summary>
    public static ReadOnlySpan<int> Distances => [1, 2, 3, 6, 13, 28];

    public int Width => _values.Width;

    public int Height => _values.Height / RowsPerTile;

    /// <summary>Whether any grain is moved with its ground.</summary>
    public bool Shifts { get; private set; }

    public double MeanStrength
    {
        get
        {
            double sum = 0;
            foreach (float strength in _strengths.AsSpan(0, Width * Height)) sum += strength;
            return sum / (Width * Height);
        }
    }

    public static int Over(int cells) => (cells + SideInCells - 1) / SideInCells;

    /// <summary>Whether a pass spares the curve of real shading. The finest and the widest gain too little by it.</summary>
    public static bool KeepsCurve(int pass) => pass is >= 1 and <= 4;

    public void Resize(Cells cells)
    {
        _values.Resize(Over(cells.Width), Over(cells.Height) * RowsPerTile);
        Scratch.Take(ref _strengths, Width * Height);
        Shifts = false;
    }

    /// <param name="x">The tile's column.</param>
    /// <param name="y">Its row.</param>
    /// <param name="limits">Its limits.</param>
    /// <param name="fit">The constants.</param>
    /// <param name="halvings">How many times the plane was halved from the size of the picture.</param>
    public void Set(int x, int y, in TileLimits limits, Fit fit, int halvings)
    {
        _strengths[y * Width + x] = limits.Strength;
        Put(EdgeRow, limits.Edge * Cells.Code);
        Put(SpreadRow, SpreadInSteps * float.MaxNative(limits.Step, 1) * Correction.Code);
        Put(VotesRow, MostVotes - (MostVotes - LeastVotes) * limits.Grain);
        Put(ShiftRow, limits.Shift * short.MaxValue);
        Put(CutoffRow, 2 * CutoffPerEdge * limits.Edge * Correction.Code);
        for (int pass = 0; pass < Distances.Length; pass++)
        {
            float tolerance = limits.Tolerance(Distances[pass], fit.BendOfCodec(pass + halvings));
            Put(FirstPassRow + pass, 2 * tolerance * Correction.Code);
            if (pass == 0) Put(BendCostRow, float.MinNative(fit.WeightPerBend / tolerance / 16, 1) * short.MaxValue);
        }

        if (limits.Shift * limits.Grain > 0) Shifts = true;

        void Put(int row, float value) => _values[y * RowsPerTile + row][x] = (short)float.ConvertToIntegerNative<int>(value);
    }

    public void FinishRow(int y)
    {
        _values[y * RowsPerTile + EdgeRow].RepeatEnds(Width);
        Row cutoffs = _values[y * RowsPerTile + CutoffRow];
        cutoffs[-1] = 0;
        foreach (short cutoff in cutoffs.First(Width)) cutoffs[-1] = Math.Max(cutoffs[-1], cutoff);
    }

    public float StrengthAt(int x, int y) => _strengths[y / Side * Width + x / Side];

    /// <summary><see cref="TileLimits.Edge"/> along a row of cells, in the units of their sums.</summary>
    public TileRow Edge(int y) => At(y, EdgeRow);

    /// <summary>How far apart the ground on both sides of a textured cell may lie, as a correction.</summary>
    public TileRow Spread(int y) => At(y, SpreadRow);

    /// <summary>Twice the tolerance of a pass, as a correction.</summary>
    public TileRow Reach(int y, int pass) => At(y, FirstPassRow + pass);

    /// <summary>A sixteenth of the weight that a bend of one code costs, as a fraction.</summary>
    public TileRow BendCost(int y) => At(y, BendCostRow);

    /// <summary>A cell is grainy if more than so many of the nine around it are speckled.</summary>
    public TileRow Votes(int y) => At(y, VotesRow);

    /// <summary><see cref="TileLimits.Shift"/> as a fraction.</summary>
    public TileRow Shift(int y) => At(y, ShiftRow);

    /// <summary>The cutoffs of a <see cref="GradientRow"/>, along a row of pixels.</summary>
    public Row Cutoffs(int y) => _values[y / Side * RowsPerTile + CutoffRow];

    [MethodImpl(Hot.Inline)]
    private TileRow At(int y, int row) => new(_values[y / SideInCells * RowsPerTile + row]);
}

/// <summary>A value of each tile, read by the column of a cell.</summary>
internal readonly ref struct TileRow(Row tiles)
{
    private readonly Row _tiles = tiles;

    public int At(int x) => _tiles[x / TileMap.SideInCells];

    /// <summary>What a loop works out once, and passes to each read.</summary>
    [MethodImpl(Hot.Inline)]
    public static L Pattern<L>()
        where L : struct, ILanes<L> => L.Picking(L.Indices >> 4);

    [MethodImpl(Hot.Inline)]
    public L At<L>(nint x, L pattern)
        where L : struct, ILanes<L> =>
        L.Count <= TileMap.SideInCells ? L.Of(_tiles[x >> 4]) : L.LoadRepeated(_tiles, x >> 4, pattern);
}
