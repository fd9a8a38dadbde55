using System.Runtime.CompilerServices;
using AdaDeband.Vectors;

namespace AdaDeband.Reconstruction.Adaptive;

/// <summary>
/// Makes one row of a coarser level: each cell from four finer ones. It is textured if one of them is a barrier. A textured
/// cell that stands alone is a star or a speck, which must not hold off the wide windows; its mean is replaced by what the
/// slope of the other three gives.
/// </summary>
internal readonly ref struct Halving(Level fine, Level coarse, int y) : IRowKernel
{
    private readonly Row _upper = fine.Mean[2 * y], _lower = fine.Mean[2 * y + 1];
    private readonly Row _upperTexture = fine.Texture[2 * y], _lowerTexture = fine.Texture[2 * y + 1];
    private readonly Row _upperBarrier = fine.Barrier[2 * y], _lowerBarrier = fine.Barrier[2 * y + 1];
    private readonly Row _upperEdges = fine.Edges[2 * y], _lowerEdges = fine.Edges[2 * y + 1];
    private readonly Row _mean = coarse.Mean[y], _texture = coarse.Texture[y], _edges = coarse.Edges[y];

    public void Reference(int x)
    {
        (int sum, int barriers, int edges) = (0, 0, 0);
        for (int column = 2 * x; column < 2 * x + 2; column++)
        {
            int upper = _upper[column], lower = _lower[column], upperBeside = _upper[column ^ 1], lowerBeside = _lower[column ^ 1];
            sum += _upperTexture[column] == 0 ? upper : Math.Clamp(upperBeside + lower - lowerBeside, 0, short.MaxValue);
            sum += _lowerTexture[column] == 0 ? lower : Math.Clamp(lowerBeside + upper - upperBeside, 0, short.MaxValue);
            barriers += _upperBarrier[column] + _lowerBarrier[column];
            edges += _upperEdges[column] + _lowerEdges[column];
        }

        (_mean[x], _texture[x], _edges[x]) = (Fixed.Shrink(sum, 2), (short)barriers, Fixed.Shrink(edges, 2));
    }

    [MethodImpl(Hot.Loop)]
    public void Run<L>(nint end)
        where L : struct, ILanes<L>
    {
        for (nint x = 0; x < end; x += L.Count)
        {
            nint left = 2 * x, right = left + L.Count;
            L.Store(_mean, x, L.AddPairs(Means<L>(left), Means<L>(right), 2));
            L.Store(_texture, x, L.AddPairs(Barriers<L>(left), Barriers<L>(right), 0));
            L.Store(_edges, x, L.AddPairs(Edges<L>(left), Edges<L>(right), 2));
        }
    }

    [MethodImpl(Hot.Inline)]
    private L Means<L>(nint x)
        where L : struct, ILanes<L>
    {
        L odd = L.Indices << 15 >> 15, upper = L.Load(_upper, x), lower = L.Load(_lower, x);
        L upperBeside = L.Select(odd, L.Load(_upper, x - 1), L.Load(_upper, x + 1));
        L lowerBeside = L.Select(odd, L.Load(_lower, x - 1), L.Load(_lower, x + 1));
        L upperFilled = L.Max(L.AddSaturating(upperBeside, lower - lowerBeside), default);
        L lowerFilled = L.Max(L.AddSaturating(lowerBeside, upper - upperBeside), default);
        return L.Select(L.IsSame(L.Load(_upperTexture, x), default), upper, upperFilled)
            + L.Select(L.IsSame(L.Load(_lowerTexture, x), default), lower, lowerFilled);
    }

    [MethodImpl(Hot.Inline)]
    private L Barriers<L>(nint x)
        where L : struct, ILanes<L> => L.Load(_upperBarrier, x) + L.Load(_lowerBarrier, x);

    [MethodImpl(Hot.Inline)]
    private L Edges<L>(nint x)
        where L : struct, ILanes<L> => L.Load(_upperEdges, x) + L.Load(_lowerEdges, x);
}
