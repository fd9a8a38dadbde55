using System.Runtime.CompilerServices;
using AdaDeband.Reconstruction.Adaptive.Judging;
using AdaDeband.Rows;
using AdaDeband.Vectors;

namespace AdaDeband.Reconstruction.Adaptive;

/// <summary>
/// Takes the second difference of a row of cells, across and down. Each counts only if its three cells are free of texture, so a
/// window beside an edge still smooths along it, and a straight ramp is never bent.
/// </summary>
/// <remarks>
/// With a judged strength, a bend is weighed by how much it tells against a band there. That is less where the strength is high,
/// and where few pixels lie on edges: dense edges dither each other, so their cells' means are true and their bend is real.
/// </remarks>
internal readonly ref struct MeasureBend : IRowKernel
{
    /// <summary>A 3×3 binomial sum counts 16 values, so this keeps it within the range of a fade.</summary>
    private const int Cap = 1023;

    // The strictness is an eighth at strength 1, and the density about a quarter where half of the pixels are on edges.
    private const int Headroom = 5;

    // The density as a fraction: 0.035 without edges, and 0.5 where a window's sum has nothing else.
    private const int LeastDensity = 1147, DensityPerEdge = short.MaxValue - 2 * LeastDensity;

    private readonly RowTriple _mean, _texture, _edges;
    private readonly Row _curve, _bend, _windowEdges, _upper, _lower;
    private readonly int _phase;
    private readonly bool _isJudged;

    /// <param name="level">The level.</param>
    /// <param name="index">Its place in the pyramid.</param>
    /// <param name="y">The row.</param>
    /// <param name="strengths">The strengths, stretched to this level, if they are judged.</param>
    /// <param name="curve">Takes the sum of the two differences.</param>
    /// <param name="bend">Takes the sum of their sizes, weighed.</param>
    /// <param name="windowEdges">Takes the binomial sum of the edges around each cell.</param>
    [MethodImpl(Hot.Inline)]
    public MeasureBend(Level level, int index, int y, StrengthMap? strengths, Row curve, Row bend, Row windowEdges)
    {
        _mean = level.Mean.Around(y);
        _texture = level.Texture.Around(y);
        _edges = level.Edges.Around(y);
        _curve = curve;
        _bend = bend;
        _windowEdges = windowEdges;
        _isJudged = strengths is not null;
        if (strengths is not null) _phase = strengths.Strictness(index, y, out _upper, out _lower);
    }

    public void Reference(int x)
    {
        int twice = 2 * _mean.Level[x];
        int across = _texture.AnyAcross(x) == 0 ? (short)(_mean.Level[x - 1] + _mean.Level[x + 1] - twice) : 0;
        int down = _texture.AnyDown(x) == 0 ? (short)(_mean.Above[x] + _mean.Below[x] - twice) : 0;
        (across, down) = (Math.Clamp(across, -Cap, Cap), Math.Clamp(down, -Cap, Cap));
        (_curve[x], _windowEdges[x]) = ((short)(across + down), (short)_edges.Sum(x));
        int bend = Math.Min(Math.Abs(across) + Math.Abs(down), Cap);
        if (_isJudged)
        {
            int density = LeastDensity + Fixed.Scale(_windowEdges[x], DensityPerEdge);
            bend = Fixed.Scale(Fixed.Scale(bend << Headroom, density), Fixed.Mix(_upper[x], _lower[x], _phase));
        }

        _bend[x] = (short)Math.Min(bend, Cap);
    }

    [MethodImpl(Hot.Loop)]
    public void Run<L>(nint end)
        where L : struct, ILanes<L>
    {
        L low = L.Of(-Cap), high = L.Of(Cap), phase = L.Of(_phase);
        for (nint x = 0; x < end; x += L.Count)
        {
            L twice = L.Load(_mean.Level, x) << 1, edges = _edges.Sum<L>(x);
            L across = Fixed.Clamp(L.Load(_mean.Level, x - 1) + L.Load(_mean.Level, x + 1) - twice, low, high);
            L down = Fixed.Clamp(L.Load(_mean.Above, x) + L.Load(_mean.Below, x) - twice, low, high);
            across &= L.IsSame(_texture.AnyAcross<L>(x), default);
            down &= L.IsSame(_texture.AnyDown<L>(x), default);
            L bend = L.Min(L.Abs(across) + L.Abs(down), high);
            if (_isJudged)
            {
                L density = L.Of(LeastDensity) + L.Scale(edges, L.Of(DensityPerEdge));
                L strictness = Fixed.Mix(L.Load(_upper, x), L.Load(_lower, x), phase);
                bend = L.Min(L.Scale(L.Scale(bend << Headroom, density), strictness), high);
            }

            L.Store(_curve, x, across + down);
            L.Store(_windowEdges, x, edges);
            L.Store(_bend, x, bend);
        }
    }
}
