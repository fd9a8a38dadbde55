using System.Runtime.CompilerServices;
using AdaDeband.Masks;
using AdaDeband.Reconstruction.Adaptive.Judging;
using AdaDeband.Rows;
using AdaDeband.Samples;
using AdaDeband.Vectors;

namespace AdaDeband.Reconstruction.Adaptive;

/// <summary>
/// Turns the smoothed cells into each pixel's correction. A <em>patch</em> is the 4×4 pixels between the centres of four
/// cells: they interpolate those cells' means, and share one weight.
/// </summary>
internal sealed class Enlarger(KernelRunner runner, Level cells, Grid ceiling, int bound, StrengthMap? strengths)
{
    private const int HalfCell = CellSurvey.Side / 2;

    // The row of patches under way: each patch's weight, and then for each column the weight, the mean at the top, and its rise.
    private const int PatchRow = 0, WeightRow = 1, TopRow = 2, RiseRow = 3;
    private readonly Grid _rows = new(), _evenCutoffs = new();

    /// <summary>
    /// No band lies further from its gradient than half a step. A pixel that does is a star or a faint line, so from 7/8 of the
    /// bound on its correction is limited to this less twice its gap, which soon comes to nothing.
    /// </summary>
    public static int CutoffFor(int bound) => 3 * bound * 7 / 8;

    public void Correct(ReadOnlyPlane plane, int first, int y, BitRow cramped, Row corrections)
    {
        (int lowerCell, int rowInPatch) = Math.DivRem(y + HalfCell, CellSurvey.Side);
        if (y == first) Start(plane.Width);
        if (y == first || rowInPatch == 0)
        {
            runner.RunPadded(new WeighPatches(cells, ceiling, lowerCell, _rows[PatchRow]), cells.Width + 1);
            runner.RunPadded(new Stretch(cells.Mean, lowerCell, _rows), plane.Width);
        }

        int phase = (2 * rowInPatch + 1) * Fixed.Eighth;
        Row cutoffs = strengths is null ? _evenCutoffs[0] : strengths.Cutoffs(y);
        runner.Run(new Approach(new SampleRow(plane, y), _rows, phase, cramped, cutoffs, corrections), plane.Width);
    }

    private void Start(int width)
    {
        _rows.Resize(width, 4);
        _evenCutoffs.Resize(width, 1);
        _evenCutoffs[0].First(width).Fill((short)CutoffFor(bound));
    }

    /// <summary>The four cells around each patch of a row.</summary>
    private readonly ref struct Corners(Grid grid, int lowerCell)
    {
        private readonly Row _upper = grid[lowerCell - 1], _lower = grid[lowerCell];

        public (int, int, int, int) At(int x) => (_upper[x - 1], _upper[x], _lower[x - 1], _lower[x]);

        [MethodImpl(Hot.Inline)]
        public void At<L>(nint x, out L a, out L b, out L c, out L d)
            where L : struct, ILanes<L> =>
            (a, b, c, d) = (L.Load(_upper, x - 1), L.Load(_upper, x), L.Load(_lower, x - 1), L.Load(_lower, x));
    }

    private readonly ref struct WeighPatches(Level cells, Grid ceiling, int lowerCell, Row patches) : IRowKernel
    {
        private readonly Corners _weight = new(cells.Weight, lowerCell), _reach = new(cells.Reach, lowerCell);
        private readonly Corners _ceiling = new(ceiling, lowerCell);
        private readonly Row _patches = patches;

        public void Reference(int x)
        {
            (int a, int b, int c, int d) = _weight.At(x);
            int weight = (a >> 2) + (b >> 2) + (c >> 2) + (d >> 2);
            (a, b, c, d) = _ceiling.At(x);
            weight = Math.Min(weight, Math.Min(Math.Min(a, b), Math.Min(c, d)));
            (a, b, c, d) = _reach.At(x);
            _patches[x] = (short)((a | b | c | d) == 0 ? DetailGuard.LeaveAlone : weight);
        }

        [MethodImpl(Hot.Loop)]
        public void Run<L>(nint end)
            where L : struct, ILanes<L>
        {
            for (nint x = 0; x < end; x += L.Count)
            {
                _weight.At(x, out L a, out L b, out L c, out L d);
                L weight = (a >> 2) + (b >> 2) + (c >> 2) + (d >> 2);
                _ceiling.At(x, out a, out b, out c, out d);
                weight = L.Min(weight, L.Min(L.Min(a, b), L.Min(c, d)));
                _reach.At(x, out a, out b, out c, out d);
                L.Store(_patches, x, L.Select(L.IsSame(a | b | c | d, default), L.Of(DetailGuard.LeaveAlone), weight));
            }
        }
    }

    private readonly ref struct Stretch(Grid mean, int lowerCell, Grid rows) : IRowKernel
    {
        private readonly StretchedRow _upper = new(mean[lowerCell - 1], 2), _lower = new(mean[lowerCell], 2);
        private readonly Row _patches = rows[PatchRow], _weight = rows[WeightRow], _top = rows[TopRow], _rise = rows[RiseRow];

        public void Reference(int x)
        {
            _weight[x] = _patches[x + HalfCell >> 2];
            _top[x] = (short)_upper.At(x + HalfCell);
            _rise[x] = (short)(_lower.At(x + HalfCell) - _top[x]);
        }

        [MethodImpl(Hot.Loop)]
        public void Run<L>(nint end)
            where L : struct, ILanes<L>
        {
            L columns = L.Indices + L.Of(HalfCell), fourTimes = L.Picking(columns >> 2);
            L phase = ((columns & L.Of(3)) << 13) + L.Of(Fixed.Eighth);
            for (nint x = 0; x < end; x += L.Count)
            {
                L top = _upper.At(x >> 2, fourTimes, phase), bottom = _lower.At(x >> 2, fourTimes, phase);
                L.Store(_weight, x, L.LoadRepeated(_patches, x >> 2, fourTimes));
                L.Store(_top, x, top);
                L.Store(_rise, x, bottom - top);
            }
        }
    }

    private readonly ref struct Approach(SampleRow source, Grid rows, int phase, BitRow cramped, Row cutoffs, Row corrections)
        : IRowKernel
    {
        private readonly SampleRow _source = source;
        private readonly BitRow _cramped = cramped;
        private readonly Row _weight = rows[WeightRow], _top = rows[TopRow], _rise = rows[RiseRow], _corrections = corrections;
        private readonly Row _cutoffs = cutoffs;

        public void Reference(int x)
        {
            int gap = _top[x] + Fixed.Scale(_rise[x], phase) - _source.ReadAt(x, Correction.Bits);
            bool untouched = _weight[x] < 0 || _cramped.Read(x);
            int limit = Math.Max(_cutoffs[x] - 2 * Math.Abs(gap), 0);
            _corrections[x] = untouched ? Correction.Untouched : (short)Math.Clamp(Fixed.Scale(gap, _weight[x]), -limit, limit);
        }

        [MethodImpl(Hot.Loop)]
        public void Run<L>(nint end)
            where L : struct, ILanes<L>
        {
            SampleRow source = _source;
            BitRow cramped = _cramped;
            Row weights = _weight, top = _top, rise = _rise, cutoffs = _cutoffs, corrections = _corrections;
            L largest = source.Largest<L>(), down = L.Of(phase);
            for (nint x = 0; x < end; x += L.Count)
            {
                source.Prefetch<L>(x, 1);
                L weight = L.Load(weights, x);
                L gap = L.Load(top, x) + L.Scale(L.Load(rise, x), down) - source.ReadAt(x, Correction.Bits, largest);
                L untouched = (weight | cramped.ReadSigns<L>(x)) >> 15;
                L limit = L.SubtractToZero(L.Load(cutoffs, x), L.Abs(gap) << 1);
                L correction = Fixed.Clamp(L.Scale(gap, weight), default(L) - limit, limit);
                L.Store(corrections, x, L.Select(untouched, L.Of(Correction.Untouched), correction));
            }
        }
    }
}
