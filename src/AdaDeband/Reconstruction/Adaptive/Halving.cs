using System.Runtime.CompilerServices;
using AdaDeband.Rows;
using AdaDeband.Vectors;

namespace AdaDeband.Reconstruction.Adaptive;

/// <summary>
/// Makes one row of a coarser level: each cell from four finer ones. It is textured if one of them is a barrier. A textured
/// cell that stands alone is a star or a speck, which must not hold off the wide windows; its mean is left out.
/// </summary>
internal readonly ref struct Halving(Level fine, Level coarse, int y) : IRowKernel
{
    private readonly Block _mean = new(fine.Mean, y), _texture = new(fine.Texture, y);
    private readonly Block _barrier = new(fine.Barrier, y), _edges = new(fine.Edges, y);
    private readonly Row _coarseMean = coarse.Mean[y], _coarseTexture = coarse.Texture[y], _coarseEdges = coarse.Edges[y];

    public void Reference(int x)
    {
        (int a, int b, int c, int d) = _mean.At(x);
        (int textureA, int textureB, int textureC, int textureD) = _texture.At(x);

        // On a slope the two diagonals have the same sum, so the clear one stands in for the other.
        int falling = (textureA | textureD) == 0 ? a + d : b + c, rising = (textureB | textureC) == 0 ? b + c : a + d;
        _coarseMean[x] = Fixed.Shrink((falling >> 1) + (rising >> 1), 1);
        (a, b, c, d) = _barrier.At(x);
        _coarseTexture[x] = (short)(a | b | c | d);
        (a, b, c, d) = _edges.At(x);
        _coarseEdges[x] = Fixed.Shrink(a + b + c + d, 2);
    }

    [MethodImpl(Hot.Loop)]
    public void Run<L>(nint end)
        where L : struct, ILanes<L>
    {
        for (nint x = 0; x < end; x += L.Count)
        {
            _mean.At(x, out L a, out L b, out L c, out L d);
            L falling = a + d >>> 1, rising = b + c >>> 1;
            _texture.At(x, out a, out b, out c, out d);
            L sum = L.Select(L.IsSame(a | d, default), falling, rising) + L.Select(L.IsSame(b | c, default), rising, falling);
            L.Store(_coarseMean, x, sum + L.Of(1) >>> 1);
            _barrier.At(x, out a, out b, out c, out d);
            L.Store(_coarseTexture, x, a | b | c | d);
            _edges.At(x, out a, out b, out c, out d);
            L.Store(_coarseEdges, x, a + b + c + d + L.Of(2) >> 2);
        }
    }

    /// <summary>The four fine cells of each coarse one, in reading order.</summary>
    private readonly ref struct Block(Grid grid, int y)
    {
        private readonly Row _upper = grid[2 * y], _lower = grid[2 * y + 1];

        public (int, int, int, int) At(int x) => (_upper[2 * x], _upper[2 * x + 1], _lower[2 * x], _lower[2 * x + 1]);

        [MethodImpl(Hot.Inline)]
        public void At<L>(nint x, out L a, out L b, out L c, out L d)
            where L : struct, ILanes<L>
        {
            L first = L.Load(_upper, 2 * x), second = L.Load(_upper, 2 * x + L.Count);
            (a, b) = (L.Evens(first, second), L.Odds(first, second));
            (first, second) = (L.Load(_lower, 2 * x), L.Load(_lower, 2 * x + L.Count));
            (c, d) = (L.Evens(first, second), L.Odds(first, second));
        }
    }
}
