using System.Numerics;
using System.Runtime.CompilerServices;
using AdaDeband.Rows;

namespace AdaDeband.Dithering;

/// <summary>
/// A tile laid over a frame so that its period does not show. The sheet is one row of tiles, each shifted and mirrored at
/// random, and every band of the frame starts at a random place in it. So the noise depends on the seed and the position
/// alone, and yet stays in the cache.
/// </summary>
/// <param name="tile">The noise.</param>
/// <param name="seed">Picks the shifts. Sheets of one seed and tile size are shuffled alike.</param>
/// <param name="fractionBits">The precision of the rows, at most the tile's.</param>
internal sealed class NoiseSheet(NoiseTile tile, long seed, int fractionBits)
{
    private const int StartStep = 32, Starts = 32;

    private readonly Grid _sheet = new();
    private readonly int _sideBits = BitOperations.Log2((uint)tile.Side);
    private (int Row, int Column)[] _bands = [];

    /// <summary>Makes the sheet large enough for a frame.</summary>
    public void Cover(int width, int height)
    {
        if (_sheet.Width < width + Starts * StartStep) LayTiles((width + Starts * StartStep + tile.Side - 1) / tile.Side);
        if (_bands.Length > height >> _sideBits) return;
        _bands = new (int, int)[(height >> _sideBits) + 1];
        for (int band = 0; band < _bands.Length; band++)
        {
            var random = new SeededRandom(seed, ~band);
            _bands[band] = (random.Below(tile.Side) & -tile.BlockSide, random.Below(Starts) * StartStep);
        }
    }

    /// <summary>The noise of row <paramref name="y"/> of that frame, to add before rounding to nearest.</summary>
    [MethodImpl(Hot.Inline)]
    public Row Row(int y)
    {
        (int row, int column) = _bands[y >> _sideBits];
        return _sheet[y + row & _sheet.Height - 1].From(column);
    }

    // A mirrored tile is read backwards, from the last pixel of a block.
    private int OnGrid(int start, int direction) => direction > 0 ? start & -tile.BlockSide : start | tile.BlockSide - 1;

    private void LayTiles(int count)
    {
        int side = tile.Side, wrap = side - 1, lostBits = NoiseTile.FractionBits - fractionBits;
        short[] values = tile.Values;
        _sheet.Resize(count * side, side);
        for (int index = 0; index < count; index++)
        {
            var random = new SeededRandom(seed, index);
            int left = random.Below(side), top = random.Below(side), across = 2 * random.Below(2) - 1;
            int down = 2 * random.Below(2) - 1;
            (left, top) = (OnGrid(left, across), OnGrid(top, down));
            for (int y = 0; y < side; y++)
            {
                Span<short> row = _sheet[y].From(index * side).First(side);
                int start = (top + down * y & wrap) * side;
                for (int x = 0; x < row.Length; x++)
                    row[x] = (short)(values[start + (left + across * x & wrap)] - NoiseTile.Code / 2 >> lostBits);
            }
        }
    }
}
