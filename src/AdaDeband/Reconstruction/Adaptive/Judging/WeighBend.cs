using System.Runtime.CompilerServices;
using AdaDeband.Rows;
using AdaDeband.Vectors;

namespace AdaDeband.Reconstruction.Adaptive.Judging;

/// <summary>
/// Scales a row of bends, in place, by how much they tell against a band there. That is less where the strength is high, and
/// where few pixels lie on edges: dense edges dither each other, so their cells' means are true and their bend is real.
/// </summary>
internal readonly ref struct WeighBend : IRowKernel
{
    // The strictness is an eighth at strength 1, and the density about a quarter where half of the pixels are on edges.
    private const int Headroom = 5;

    // The density as a fraction: 0.035 without edges, and 0.5 where a window's sum has nothing else.
    private const int LeastDensity = 1147, DensityPerEdge = short.MaxValue - 2 * LeastDensity;

    private readonly RowTriple _edges;
    private readonly Row _bend, _upper, _lower;
    private readonly int _phase;

    /// <param name="map">The strengths, stretched to this level.</param>
    /// <param name="level">The level.</param>
    /// <param name="index">Its place in the pyramid.</param>
    /// <param name="y">The row.</param>
    /// <param name="bend">The row's bends.</param>
    public WeighBend(StrengthMap map, Level level, int index, int y, Row bend)
    {
        _phase = map.Strictness(index, y, out _upper, out _lower);
        _edges = level.Edges.Around(y);
        _bend = bend;
    }

    public void Reference(int x)
    {
        int density = LeastDensity + Fixed.Scale(_edges.Sum(x), DensityPerEdge);
        int bend = Fixed.Scale(Fixed.Scale(_bend[x] << Headroom, density), Fixed.Mix(_upper[x], _lower[x], _phase));
        _bend[x] = (short)Math.Min(bend, LevelSmoother.BendCap);
    }

    [MethodImpl(Hot.Loop)]
    public void Run<L>(nint end)
        where L : struct, ILanes<L>
    {
        L phase = L.Of(_phase);
        for (nint x = 0; x < end; x += L.Count)
        {
            L density = L.Of(LeastDensity) + L.Scale(_edges.Sum<L>(x), L.Of(DensityPerEdge));
            L strictness = Fixed.Mix(L.Load(_upper, x), L.Load(_lower, x), phase);
            L bend = L.Scale(L.Scale(L.Load(_bend, x) << Headroom, density), strictness);
            L.Store(_bend, x, L.Min(bend, L.Of(LevelSmoother.BendCap)));
        }
    }
}
