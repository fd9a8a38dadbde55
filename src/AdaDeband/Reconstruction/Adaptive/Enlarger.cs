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

    // The row of patches under way: each patch's weight, and then the values for each column.
    private const int PatchWeights = 0, Weights = 1, Tops = 2, Rises = 3;
    private readonly Grid _rows = new(), _evenCutoffs = new();
    private ulong[] _idle = [];

    /// <summary>
    /// No band lies further from its gradient than half a step. A pixel that does is a star or a faint line, so from 7/8 of the
    /// bound on its correction is limited to this less twice its gap, which soon comes to nothing.
    /// </summary>
    public static int CutoffFor(int bound) => 3 * bound * 7 / 8;

    /// <summary>A row's corrections, which are good until the next call. Rows follow each other from the first on.</summary>
    public Approach RowOf(int width, int first, int y, BitRow cramped)
    {
        (int lowerCell, int rowInPatch) = Math.DivRem(y + HalfCell, CellSurvey.Side);
        if (y == first) Start(width, lowerCell);
        if (y == first || rowInPatch == 0) StepDown(width, lowerCell);
        Row cutoffs = strengths is null ? _evenCutoffs[0] : strengths.Cutoffs(y);
        return new(Patches, (2 * rowInPatch + 1) * Fixed.Eighth, cramped, cutoffs);
    }

    private PatchRow Patches
    {
        [MethodImpl(Hot.Inline)]
        get => new(_rows[Tops], _rows[Rises], _rows[Weights], new(_idle));
    }

    private void Start(int width, int lowerCell)
    {
        _rows.Resize(width, 4);
        Scratch.Take(ref _idle, (width + 63) / 64);
        _evenCutoffs.Resize(width / StrengthMap.TileSide + 1, 1);
        for (int tile = -1; tile < _evenCutoffs.Width; tile++) _evenCutoffs[0][tile] = (short)CutoffFor(bound);

        // Whatever the rows held, their bottom is then the top of the first patches.
        runner.RunPadded(new Stretch(cells.Mean[lowerCell - 1], _rows[PatchWeights], Patches), width);
    }

    private void StepDown(int width, int lowerCell)
    {
        runner.RunPadded(new WeighPatches(cells, ceiling, lowerCell, _rows[PatchWeights]), cells.Width + 1);
        runner.RunPadded(new Stretch(cells.Mean[lowerCell], _rows[PatchWeights], Patches), width);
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

    /// <summary>Moves a row of patches down, so that its bottom becomes its top.</summary>
    private readonly ref struct Stretch(Row lowerCells, Row weights, PatchRow patches) : IRowKernel
    {
        private readonly StretchedRow _lower = new(lowerCells, 2);
        private readonly Row _weights = weights;
        private readonly PatchRow _patches = patches;

        public void Reference(int x)
        {
            _patches.Weight[x] = _weights[x + HalfCell >> 2];
            _patches.Idle.Write(x, _patches.Weight[x] < 0);
            _patches.Top[x] += _patches.Rise[x];
            _patches.Rise[x] = (short)(_lower.At(x + HalfCell) - _patches.Top[x]);
        }

        [MethodImpl(Hot.Loop)]
        public void Run<L>(nint end)
            where L : struct, ILanes<L>
        {
            L columns = L.Indices + L.Of(HalfCell), fourTimes = L.Picking(columns >> 2);
            L phase = ((columns & L.Of(3)) << 13) + L.Of(Fixed.Eighth);
            StretchedRow lower = _lower;
            Row weights = _weights;
            PatchRow patches = _patches;
            for (nint x = 0; x < end; x += L.Count)
            {
                L top = L.Load(patches.Top, x) + L.Load(patches.Rise, x), weight = L.LoadRepeated(weights, x >> 2, fourTimes);
                L.Store(patches.Rise, x, lower.At(x >> 2, fourTimes, phase) - top);
                L.Store(patches.Top, x, top);
                L.Store(patches.Weight, x, weight);
                patches.Idle.WriteSigns(x, weight);
            }
        }
    }
}
