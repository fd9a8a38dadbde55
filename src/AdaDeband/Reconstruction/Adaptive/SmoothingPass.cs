using System.Runtime.CompilerServices;
using AdaDeband.Reconstruction.Adaptive.Judging;
using AdaDeband.Rows;
using AdaDeband.Vectors;

namespace AdaDeband.Reconstruction.Adaptive;

/// <summary>
/// Moves each cell of the <see cref="Ground"/> towards the line through two others, across and down. Their <em>bend</em> is
/// twice its distance from that line. A bend within the tolerance counts whole, and one of twice that not at all: it is real.
/// So a straight ramp stays as it is, and beside an edge the ground is still smoothed along it.
/// </summary>
/// <remarks>
/// A smooth curve bends four times as much at twice the distance. That share is taken from the bend if it leaves less.
/// An unknown cell with the same ground on opposite sides takes that ground, so it runs on under letters and stars.
/// </remarks>
internal readonly ref struct SmoothingPass<G>(
    Cross ground, Cross far, bool keepsCurve, G guide, TileRow reach, TileRow spread, Row result) : IRowKernel
    where G : IPassGuide, allows ref struct
{
    private const int Gain = SmoothingGain.Fraction;

    private readonly Cross _ground = ground, _far = far;
    private readonly G _guide = guide;
    private readonly TileRow _reach = reach, _spread = spread;
    private readonly Row _result = result;

    public void Reference(int x)
    {
        int middle = _ground.Middle[x], reach = _reach.At(x), right = _ground.Right[x], below = _ground.Below[x];
        int left = _guide.PartsAcross(x) ? Ground.Unknown : _ground.Left[x];
        int above = _guide.PartsDown(x) ? Ground.Unknown : _ground.Above[x];
        int across = Bend(left, middle, right), down = Bend(above, middle, below);
        if (keepsCurve) across = LessCurve(across, Bend(_far.Left[x], middle, _far.Right[x]));
        if (keepsCurve) down = LessCurve(down, Bend(_far.Above[x], middle, _far.Below[x]));
        int step = Fixed.Scale(Counted(across, reach) + Counted(down, reach), Gain);
        _result[x] = (short)(middle != Ground.Unknown ? Math.Clamp(middle + step, 0, short.MaxValue)
            : Agree(left, right, _spread.At(x)) ? left + right >> 1
            : Agree(above, below, _spread.At(x)) ? above + below >> 1
            : Ground.Unknown);

        static int Bend(int a, int middle, int b) => Saturate(Saturate(a - middle) + Saturate(b - middle));
        static int Saturate(int value) => Math.Clamp(value, short.MinValue, short.MaxValue);
        static bool Agree(int a, int b, int spread) => a >= 0 && b >= 0 && Math.Abs(a - b) <= spread;
        static int LessCurve(int bend, int far) => Math.Abs(bend - (far >> 2)) < Math.Abs(bend) ? bend - (far >> 2) : bend;
        static int Counted(int bend, int reach) => Math.Sign(bend) * Math.Clamp(reach - Math.Abs(bend), 0, Math.Abs(bend));
    }

    [MethodImpl(Hot.Kernel)]
    public void Run<L>(nint end)
        where L : struct, ILanes<L>
    {
        Cross ground = _ground, far = _far;
        G guide = _guide;
        TileRow reaches = _reach;
        Row result = _result;
        L pattern = TileRow.Pattern<L>();
        for (nint x = 0; x < end; x += L.Count)
        {
            L middle = L.Load(ground.Middle, x), reach = reaches.At(x, pattern);
            L left = guide.Across(x, L.Load(ground.Left, x)), right = L.Load(ground.Right, x);
            L above = guide.Down(x, L.Load(ground.Above, x)), below = L.Load(ground.Below, x);
            L across = Bend(left, middle, right), down = Bend(above, middle, below);
            if (keepsCurve)
            {
                across = LessCurve(across, Bend(L.Load(far.Left, x), middle, L.Load(far.Right, x)));
                down = LessCurve(down, Bend(L.Load(far.Above, x), middle, L.Load(far.Below, x)));
            }

            L first = L.SubtractToZero(reach, L.Abs(across)), second = L.SubtractToZero(reach, L.Abs(down));
            L step = Fixed.Clamp(across, default(L) - first, first) + Fixed.Clamp(down, default(L) - second, second);
            L smoothed = L.Max(L.AddSaturating(middle, L.Scale(step, L.Of(Gain))), default);
            if (L.AnyNegative(middle))
            {
                L spread = _spread.At(x, pattern);
                smoothed = L.Select(middle >> 15, Between(left, right, spread, Between(above, below, spread, middle)), smoothed);
            }

            L.Store(result, x, smoothed);
        }
    }

    [MethodImpl(Hot.Inline)]
    private static L Bend<L>(L a, L middle, L b)
        where L : struct, ILanes<L> => L.AddSaturating(L.SubtractSaturating(a, middle), L.SubtractSaturating(b, middle));

    [MethodImpl(Hot.Inline)]
    private static L LessCurve<L>(L bend, L far)
        where L : struct, ILanes<L>
    {
        L rest = L.SubtractSaturating(bend, far >> 2);
        return L.Select(L.IsAbove(L.Abs(bend), L.Abs(rest)), rest, bend);
    }

    [MethodImpl(Hot.Inline)]
    private static L Between<L>(L a, L b, L spread, L otherwise)
        where L : struct, ILanes<L> => L.Select((a | b | spread - L.Abs(a - b)) >> 15, otherwise, a + b >>> 1);
}

/// <summary>How much of its bends a cell moves by.</summary>
internal static class SmoothingGain
{
    /// <summary>7/32. At a quarter, a checkerboard would only change its sign.</summary>
    public const int Fraction = 7 << 10;
}

/// <summary>Says where the cells of a <see cref="SmoothingPass{G}"/> belong to different things.</summary>
internal interface IPassGuide
{
    bool PartsAcross(int x);

    bool PartsDown(int x);

    /// <summary>A neighbour's ground, or <see cref="Ground.Unknown"/> where <see cref="PartsAcross"/>.</summary>
    L Across<L>(nint x, L ground)
        where L : struct, ILanes<L>;

    L Down<L>(nint x, L ground)
        where L : struct, ILanes<L>;
}

/// <summary>Nowhere.</summary>
internal readonly struct Unguided : IPassGuide
{
    public bool PartsAcross(int x) => false;

    public bool PartsDown(int x) => false;

    public L Across<L>(nint x, L ground)
        where L : struct, ILanes<L> => ground;

    public L Down<L>(nint x, L ground)
        where L : struct, ILanes<L> => ground;
}

/// <summary>Where luma bends by more than an edge.</summary>
internal readonly ref struct ByLuma(Cross luma, int edge) : IPassGuide
{
    private readonly Cross _luma = luma;

    public bool PartsAcross(int x) => Math.Abs((int)(short)(_luma.Left[x] + _luma.Right[x] - 2 * _luma.Middle[x])) > edge;

    public bool PartsDown(int x) => Math.Abs((int)(short)(_luma.Above[x] + _luma.Below[x] - 2 * _luma.Middle[x])) > edge;

    [MethodImpl(Hot.Inline)]
    public L Across<L>(nint x, L ground)
        where L : struct, ILanes<L> => Parted(L.Load(_luma.Left, x) + L.Load(_luma.Right, x), x, ground);

    [MethodImpl(Hot.Inline)]
    public L Down<L>(nint x, L ground)
        where L : struct, ILanes<L> => Parted(L.Load(_luma.Above, x) + L.Load(_luma.Below, x), x, ground);

    [MethodImpl(Hot.Inline)]
    private L Parted<L>(L ends, nint x, L ground)
        where L : struct, ILanes<L> =>
        L.Select(L.IsAbove(L.Abs(ends - (L.Load(_luma.Middle, x) << 1)), L.Of(edge)), L.Of(Ground.Unknown), ground);
}
