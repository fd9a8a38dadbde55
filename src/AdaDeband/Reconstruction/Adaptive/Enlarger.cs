using System.Runtime.CompilerServices;
using AdaDeband.Masks;
using AdaDeband.Reconstruction.Adaptive.Judging;
using AdaDeband.Rows;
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

    // A bit for each pixel whose patch is left alone, and for each of the row under way that is banded.
    private ulong[] _idle = [], _banded = [];

    /// <summary>
    /// No band lies further from its gradient than half a step. A pixel that does is a star or a faint line, so from 7/8 of the
    /// bound on its correction is limited to this less twice its gap, which soon comes to nothing.
    /// </summary>
    public static int CutoffFor(int bound) => 3 * bound * 7 / 8;

    /// <summary>A row's corrections, which are good until the next call. Rows follow each other from the first on.</summary>
    public Approach RowOf(int width, int first, int y, ReadOnlySpan<ulong> cramped)
    {
        (int lowerCell, int rowInPatch) = Math.DivRem(y + HalfCell, CellSurvey.Side);
        if (y == first) Start(width, cramped.Length);
        Span<ulong> idle = _idle.AsSpan(0, cramped.Length), banded = _banded.AsSpan(0, cramped.Length);
        if (y == first || rowInPatch == 0)
        {
            runner.RunPadded(new WeighPatches(cells, ceiling, lowerCell, _rows[PatchRow]), cells.Width + 1);
            runner.RunPadded(new Stretch(cells.Mean, lowerCell, _rows, new(idle)), width);
        }

        for (int word = 0; word < cramped.Length; word++) banded[word] = ~(idle[word] | cramped[word]);
        Row cutoffs = strengths is null ? _evenCutoffs[0] : strengths.Cutoffs(y);
        return new(_rows[TopRow], _rows[RiseRow], (2 * rowInPatch + 1) * Fixed.Eighth, _rows[WeightRow], new(banded), cutoffs);
    }

    private void Start(int width, int words)
    {
        _rows.Resize(width, 4);
        Scratch.Take(ref _idle, words);
        Scratch.Take(ref _banded, words);
        _evenCutoffs.Resize(width / StrengthMap.TileSide + 1, 1);
        for (int tile = 0; tile < _evenCutoffs.Width; tile++) _evenCutoffs[0][tile] = (short)CutoffFor(bound);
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

    private readonly ref struct Stretch(Grid mean, int lowerCell, Grid rows, BitRow idle) : IRowKernel
    {
        private readonly BitRow _idle = idle;
        private readonly StretchedRow _upper = new(mean[lowerCell - 1], 2), _lower = new(mean[lowerCell], 2);
        private readonly Row _patches = rows[PatchRow], _weight = rows[WeightRow], _top = rows[TopRow], _rise = rows[RiseRow];

        public void Reference(int x)
        {
            _weight[x] = _patches[x + HalfCell >> 2];
            _idle.Write(x, _weight[x] < 0);
            _top[x] = (short)_upper.At(x + HalfCell);
            _rise[x] = (short)(_lower.At(x + HalfCell) - _top[x]);
        }

        [MethodImpl(Hot.Loop)]
        public void Run<L>(nint end)
            where L : struct, ILanes<L>
        {
            L columns = L.Indices + L.Of(HalfCell), fourTimes = L.Picking(columns >> 2);
            L phase = ((columns & L.Of(3)) << 13) + L.Of(Fixed.Eighth);
            StretchedRow upper = _upper, lower = _lower;
            Row patches = _patches, weights = _weight, tops = _top, rises = _rise;
            BitRow idle = _idle;
            for (nint x = 0; x < end; x += L.Count)
            {
                L top = upper.At(x >> 2, fourTimes, phase), bottom = lower.At(x >> 2, fourTimes, phase);
                L weight = L.LoadRepeated(patches, x >> 2, fourTimes);
                L.Store(weights, x, weight);
                idle.WriteSigns(x, weight);
                L.Store(tops, x, top);
                L.Store(rises, x, bottom - top);
            }
        }
    }
}
