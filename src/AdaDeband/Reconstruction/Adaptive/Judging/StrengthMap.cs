using System.Runtime.CompilerServices;
using AdaDeband.Rows;
using AdaDeband.Vectors;

namespace AdaDeband.Reconstruction.Adaptive.Judging;

/// <summary>The verdict on each tile of 64×64 pixels, and the rows in which the kernels read it.</summary>
internal sealed class StrengthMap
{
    public const int TileSideInCells = 1 << TileLevel, TileSide = TileSideInCells * CellSurvey.Side;

    /// <summary>The level of the pyramid whose cells are tiles.</summary>
    private const int TileLevel = 4;

    private readonly Grid _easing = new(), _cutoffs = new(), _tileStrictness = new(), _strictness = new();
    private Verdict[] _tiles = [];

    public int Width { get; private set; }

    public int Height { get; private set; }

    /// <summary>The tiles in reading order.</summary>
    public Span<Verdict> Tiles => _tiles.AsSpan(0, Width * Height);

    /// <summary>The mean <see cref="Verdict.Strength"/> of the tiles.</summary>
    public double Mean { get; private set; }

    /// <summary>Whether any tile <see cref="Verdict.IsCoarse"/>.</summary>
    public bool HasCoarse { get; private set; }

    public Verdict At(int x, int y) => _tiles[y / TileSide * Width + x / TileSide];

    public void Resize(int widthInCells, int heightInCells)
    {
        (Width, Height) = (widthInCells + TileSideInCells - 1 >> TileLevel, heightInCells + TileSideInCells - 1 >> TileLevel);
        if (_tiles.Length < Width * Height) _tiles = new Verdict[Width * Height];
        foreach (Grid grid in (ReadOnlySpan<Grid>)[_easing, _cutoffs, _tileStrictness]) grid.Resize(Width, Height);
    }

    /// <summary>Makes the rows, once the tiles are set.</summary>
    public void Spread()
    {
        double sum = 0;
        HasCoarse = false;
        for (int y = 0; y < Height; y++)
        {
            _cutoffs[y][-1] = 0;
            for (int x = 0; x < Width; x++)
            {
                Verdict tile = _tiles[y * Width + x];
                sum += tile.Strength;
                HasCoarse |= tile.IsCoarse;
                _easing[y][x] = Fraction(Verdict.LeastStep / tile.Step);
                _cutoffs[y][x] = (short)Enlarger.CutoffFor(Correction.Bound(tile.Bound));
                _cutoffs[y][-1] = Math.Max(_cutoffs[y][-1], _cutoffs[y][x]);
                _tileStrictness[y][x] = Fraction(Verdict.LeastBend / tile.Bend);
            }
        }

        _tileStrictness.RepeatBorder();
        Mean = sum / Tiles.Length;
    }

    /// <summary>For each tile along a row of pixels, the fraction of its gradient that is held against the least step.</summary>
    public ReadOnlySpan<short> Easing(int y) => _easing[y / TileSide].First(Width);

    /// <summary>For each tile along such a row, <see cref="Enlarger.CutoffFor"/> its bound; in column -1, the largest.</summary>
    public Row Cutoffs(int y) => _cutoffs[y / TileSide];

    /// <summary>Stretches each row of tiles to the width of a level, for <see cref="Strictness"/>.</summary>
    public void StretchTo(KernelRunner runner, int level, int width)
    {
        _strictness.Resize(width, Height);
        for (int y = 0; y < Height; y++)
        {
            var stretch = new Stretch(_tileStrictness[y], Width, level, _strictness[y]);
            if (level <= Stretch.LastInVectors) runner.RunPadded(stretch, width);
            else new KernelRunner(0).Run(stretch, width);
        }
    }

    /// <summary>
    /// <see cref="Verdict.LeastBend"/> over the strength, as a fraction, for a row of that level: it lies a phase of the way from
    /// one row to another. It is interpolated because a jump in a weight would show as a seam.
    /// </summary>
    public int Strictness(int level, int y, out Row upper, out Row lower)
    {
        (int before, int after, int phase) = Between(level, y, Height);
        upper = _strictness[before];
        lower = _strictness[after];
        return phase;
    }

    private static short Fraction(float value) => (short)(value * short.MaxValue);

    /// <summary>The two tiles whose centres lie on either side of a cell's, and how far it is from the first.</summary>
    [MethodImpl(Hot.Inline)]
    private static (int Before, int After, int Phase) Between(int level, int cell, int tiles)
    {
        int halfCells = Math.Max((2 * cell + 1 << level) - TileSideInCells, 0), before = halfCells >> TileLevel + 1;
        return (Math.Min(before, tiles - 1), Math.Min(before + 1, tiles - 1), halfCells << 14 - TileLevel & short.MaxValue);
    }

    private readonly ref struct Stretch(Row tiles, int count, int level, Row result) : IRowKernel
    {
        /// <summary>A vector of a coarser level spans more tiles than can be picked from. Those have few cells.</summary>
        public const int LastInVectors = 2;

        private readonly Row _tiles = tiles, _result = result;

        public void Reference(int x)
        {
            (int before, int after, int phase) = Between(level, x, count);
            _result[x] = Fixed.Mix(_tiles[before], _tiles[after], phase);
        }

        [MethodImpl(Hot.Loop)]
        public void Run<L>(nint end)
            where L : struct, ILanes<L>
        {
            var tiles = new StretchedRow(_tiles, TileLevel - level);
            L centres = (L.Indices << 1) + L.Of(1) << level;
            for (nint x = 0; x < end; x += L.Count)
            {
                // In half cells of the finest level, from the centre of the tile in the border.
                nint start = (2 * x << level) + TileSideInCells;
                L places = centres + L.Of((int)start & 2 * TileSideInCells - 1);
                L phases = places << 14 - TileLevel & L.Of(short.MaxValue);
                L.Store(_result, x, tiles.At(start >> TileLevel + 1, L.Picking(places >> TileLevel + 1), phases));
            }
        }
    }
}
