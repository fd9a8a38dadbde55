using System.Runtime.CompilerServices;
using AdaDeband.Reconstruction.Adaptive.Judging;
using AdaDeband.Rows;
using AdaDeband.Threads;
using AdaDeband.Vectors;

namespace AdaDeband.Reconstruction.Adaptive;

/// <summary>Smooths one level with a window of three cells a side, as far as what lies in that window is banding.</summary>
/// <param name="runner">Runs the kernels.</param>
/// <param name="team">Shares the rows.</param>
/// <param name="strength">The strength of the whole plane.</param>
/// <param name="strengths">The strength of each tile, which takes its place if there is one.</param>
internal sealed class LevelSmoother(KernelRunner runner, Team team, double strength, StrengthMap? strengths)
{
    // A cell moves by 3/16 of its second differences, which damps every ripple that the level can hold. The part that it
    // shares with its neighbours is the gradient's own curve, and is left: or a glow would sink and its rim would rise.
    private const int StepFraction = 3 << 11;

    private const int WindowWeight = 16, Sixteenth = 1 << 11;

    // The mean second difference, in 8-bit codes, that counts as banding at the finest level, and its fall with each level.
    private const double FinestTolerance = 1.5, ToleranceDecay = 0.63;

    // Clean bands of any height pass as well, up to this many edge pixels in a cell for each pixel along its side.
    // An edge is two pixels thick, so such bands are a little over twice as wide as the cell.
    private const double EdgeTolerance = 0.875;

    // A judged strength is often low, so clean bands rely more on their few edges; but not in cells of 64 pixels or more, which
    // would flatten their curve. And it is only an estimate, so it fades slowly.
    private const double JudgedEdgeGain = 1.4, JudgedFall = 2;
    private const int WideIndex = 4;

    // A stint begins by measuring two rows that others measure too.
    private const int LeastRows = 16;

    private readonly PerMember<Rings> _rings = new(() => new(new(4), new(4), new(2)));
    private Action<Stint>? _smoothRows;
    private (Level Level, int Index, Grid Smoothed, Fade ByBend, Fade ByEdges) _job;

    // The tolerance of each level for a judged strength of 1. A codec's errors are as wide as its blocks at most, so from cells
    // of 32 pixels on it falls steeply: or a high strength would flatten real shading.
    private static ReadOnlySpan<double> JudgedTolerances => [1.4, 1.1, 0.87, 0.14, 0.05, 0.02];

    /// <summary>Smooths the level's means, and sets its weights and reach.</summary>
    /// <param name="level">The level, with its means, texture and edges.</param>
    /// <param name="index">Its place in the pyramid, from 0 for the finest.</param>
    /// <param name="halvings">How many times the plane was halved from the size of the picture.</param>
    public void Smooth(Level level, int index, int halvings)
    {
        level.Mean.ExtendBorder();
        level.Texture.MergeBorder();
        level.Edges.RepeatBorder();
        strengths?.StretchTo(runner, index, level.Width);

        // One thread can smooth in place, which is kinder to the cache.
        Grid smoothed = team.Size == 1 ? level.Mean : level.Spare;
        smoothed.Resize(level.Width, level.Height);
        (Fade byBend, Fade byEdges) = FadesOf(index, index + halvings);
        _job = (level, index, smoothed, byBend, byEdges);
        team.Share(level.Height, LeastRows, _smoothRows ??= SmoothRows);
        if (smoothed != level.Mean) (level.Mean, level.Spare) = (smoothed, level.Mean);

        level.Mean.ExtendBorder();
        level.Barrier.MergeBorder();
    }

    private (Fade ByBend, Fade ByEdges) FadesOf(int index, int indexInPicture)
    {
        const int code = WindowWeight * Correction.Code;
        double edges = EdgeTolerance * WindowWeight * Level.AllEdges / (CellSurvey.Side << index);
        if (strengths is not null)
        {
            double gain = index < WideIndex ? JudgedEdgeGain : 1;
            return (new(code * JudgedTolerances[indexInPicture], JudgedFall), new(gain * edges));
        }

        // Wider windows must be flatter: a codec's ragged bands bend less and less with the scale, and real shading does not.
        return (new(code * (strength * FinestTolerance * Math.Pow(ToleranceDecay, indexInPicture))), new(edges));
    }

    private void SmoothRows(Stint stint)
    {
        (Level level, int index, Grid smoothed, Fade byBend, Fade byEdges) = _job;
        Rings rings = _rings[stint];
        foreach (RowRing ring in (ReadOnlySpan<RowRing>)[rings.Curve, rings.Bend, rings.Edges])
            ring.Resize(level.Width, level.Height);
        for (int y = Math.Max(stint.First - 1, 0); y <= stint.First; y++) Measure(rings, y);
        for (int y = stint.First; y < stint.End; y++)
        {
            // The next row is measured before this one's means move.
            if (y + 1 < level.Height) Measure(rings, y + 1);
            runner.RunPadded(new Weigh(level, y, rings, smoothed[y], byBend, byEdges, index == 0), level.Width);
        }

        level.Weight.RepeatBorder(stint.First, stint.End);
    }

    private void Measure(Rings rings, int y)
    {
        Row curve = rings.Curve[y], bend = rings.Bend[y];
        int width = _job.Level.Width;
        runner.RunPadded(new MeasureBend(_job.Level, _job.Index, y, strengths, curve, bend, rings.Edges[y]), width);
        curve.RepeatEnds(width);
        bend.RepeatEnds(width);
    }

    /// <summary>The last rows that <see cref="MeasureBend"/> made.</summary>
    private sealed record Rings(RowRing Curve, RowRing Bend, RowRing Edges);

    /// <summary>
    /// Applies the step, and says how far finer cells may follow. They interpolate between a cell and its neighbours, so
    /// those must be free of texture too. For the finest level, <see cref="Enlarger"/> sees to that more tightly.
    /// </summary>
    private readonly ref struct Weigh(Level level, int y, Rings rings, Row smoothed, Fade byBend, Fade byEdges, bool finest)
        : IRowKernel
    {
        private readonly RowTriple _curve = rings.Curve.Around(y), _bend = rings.Bend.Around(y);
        private readonly RowTriple _texture = level.Texture.Around(y);
        private readonly Row _mean = level.Mean[y], _weight = level.Weight[y], _reach = level.Reach[y];
        private readonly Row _barrier = level.Barrier[y], _edges = rings.Edges[y], _smoothed = smoothed;

        public void Reference(int x)
        {
            int edges = _edges[x], weight = Math.Max(byBend.Of(_bend.Sum(x)), byEdges.Of(edges));
            bool textured = _texture.Level[x] != 0, besideTexture = _texture.AnyAround(x) != 0;
            bool room = finest || !(textured || besideTexture);
            _barrier[x] = (short)(textured && besideTexture ? 1 : 0);
            int ripple = _curve.Level[x] - Fixed.Scale(_curve.Sum(x), Sixteenth);
            int step = Fixed.Scale(ripple, Fixed.Scale(weight, StepFraction));
            _smoothed[x] = (short)Math.Clamp(_mean[x] + step, 0, short.MaxValue);
            _weight[x] = (short)(room ? weight : 0);
            _reach[x] = (short)(room && edges > 0 ? Level.InReach : 0);
        }

        [MethodImpl(Hot.Loop)]
        public void Run<L>(nint end)
            where L : struct, ILanes<L>
        {
            L anywhere = L.Of(finest ? -1 : 0);
            Fade.InLanes<L> ofBend = byBend.Spread<L>(), ofEdges = byEdges.Spread<L>();
            for (nint x = 0; x < end; x += L.Count)
            {
                L edges = L.Load(_edges, x), weight = L.Max(ofBend.Of(_bend.Sum<L>(x)), ofEdges.Of(edges));
                L texture = L.Load(_texture.Level, x), around = _texture.AnyAround<L>(x);
                L room = L.IsSame(texture | around, default) | anywhere;
                L.Store(_barrier, x, L.Min(L.Min(texture, around), L.Of(1)));
                L ripple = L.Load(_curve.Level, x) - L.Scale(_curve.Sum<L>(x), L.Of(Sixteenth));
                L step = L.Scale(ripple, L.Scale(weight, L.Of(StepFraction)));
                L.Store(_smoothed, x, L.Max(L.AddSaturating(L.Load(_mean, x), step), default));
                L.Store(_weight, x, weight & room);
                L.Store(_reach, x, L.IsAbove(edges & room, default) & L.Of(Level.InReach));
            }
        }
    }
}
