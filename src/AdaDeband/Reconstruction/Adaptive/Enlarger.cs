using System.Runtime.CompilerServices;
using AdaDeband.Reconstruction.Adaptive.Judging;
using AdaDeband.Rows;
using AdaDeband.Vectors;

namespace AdaDeband.Reconstruction.Adaptive;

/// <summary>
/// Turns the smoothed cells into each pixel's correction. A <em>patch</em> is the 4×4 pixels between the centres of four
/// cells: they interpolate those cells' means, and share one weight.
/// </summary>
internal sealed class Enlarger(KernelRunner runner, Cells cells, CellWeights weights, TileMap map, bool moves)
{
    /// <summary>A patch whose corners lie closer than this is level. That is a slope of one code in 256 pixels.</summary>
    public const int LeastRise = 2;

    /// <summary>Corners that lie further apart than three quarters of an edge have one between them.</summary>
    public const int MostRisePerEdge = 3 * Correction.Code / Cells.Code / 4;

    private const int HalfCell = Cells.Side / 2;

    // The row of patches under way: each patch's weight, and then the values for each column.
    private const int PatchWeights = 0, Weights = 1, Tops = 2, Rises = 3, Shifts = 4;
    private readonly Grid _rows = new();
    private ulong[] _idle = [];
    private bool _isShifted;

    private PatchRow Patches
    {
        [MethodImpl(Hot.Inline)]
        get => new(_rows[Tops], _rows[Rises], _rows[Weights], new(_idle));
    }

    /// <summary>A row's corrections, which are good until the next call. Rows follow each other from the first on.</summary>
    public GradientRow RowOf(int width, int first, int y, LumaGuide? guide)
    {
        (int lowerCell, int rowInPatch) = Math.DivRem(y + HalfCell, Cells.Side);
        if (y == first) Start(width, lowerCell);
        if (y == first || rowInPatch == 0) StepDown(width, lowerCell, guide);
        return new(Patches, (2 * rowInPatch + 1) * Fixed.Eighth, map.Cutoffs(y), _rows[Shifts], _isShifted);
    }

    private void Start(int width, int lowerCell)
    {
        _rows.Resize(width, Shifts + 1);
        Scratch.Take(ref _idle, (width + 63) / 64);

        // Whatever the rows held, their bottom is then the top of the first patches.
        runner.RunPadded(new Widen(cells.Mean[lowerCell - 1], _rows[PatchWeights], Patches), width);
    }

    private void StepDown(int width, int lowerCell, LumaGuide? guide)
    {
        Row patches = _rows[PatchWeights];
        TileRow edge = map.Edge(Math.Min(lowerCell, cells.Height - 1));
        runner.RunPadded(
            new WeighPatches(new(cells.Mean, lowerCell), new(weights.Weights, lowerCell), edge, moves, patches), cells.Width + 1);
        if (guide is not null)
            runner.RunPadded(new StopAtLuma(new(guide.Luma, lowerCell), guide.LowestEdge, patches), cells.Width + 1);
        runner.RunPadded(new Widen(cells.Mean[lowerCell], patches, Patches), width);
        _isShifted = moves && map.Shifts && (HasShift(lowerCell - 1) || HasShift(lowerCell));
        if (_isShifted) runner.RunPadded(new WidenShifts(new(weights.Shifts, lowerCell), _rows[Shifts]), width);
    }

    private bool HasShift(int cellRow) => weights.Shifts[cellRow].First(cells.Width).ContainsAnyExcept((short)0);

    /// <summary>The four cells around each patch of a row.</summary>
    private readonly ref struct Corners(Grid grid, int lowerCell)
    {
        public readonly Row Upper = grid[lowerCell - 1], Lower = grid[lowerCell];

        public int Sum(int x) => Upper[x - 1] + Upper[x] + Lower[x - 1] + Lower[x];

        public int Lowest(int x) => Math.Min(Math.Min(Upper[x - 1], Upper[x]), Math.Min(Lower[x - 1], Lower[x]));

        public int Range(int x) => Math.Max(Math.Max(Upper[x - 1], Upper[x]), Math.Max(Lower[x - 1], Lower[x])) - Lowest(x);

        [MethodImpl(Hot.Inline)]
        public L Range<L>(nint x)
            where L : struct, ILanes<L>
        {
            L a = L.Load(Upper, x - 1), b = L.Load(Upper, x), c = L.Load(Lower, x - 1), d = L.Load(Lower, x);
            return L.Max(L.Max(a, b), L.Max(c, d)) - L.Min(L.Min(a, b), L.Min(c, d));
        }
    }

    private readonly ref struct WeighPatches(Corners means, Corners weights, TileRow edge, bool moves, Row patches) : IRowKernel
    {
        private readonly Corners _means = means, _weights = weights;
        private readonly TileRow _edge = edge;
        private readonly Row _patches = patches;

        // From the sum of four weights to a fraction. The least fraction moves nothing, but takes the noise.
        private readonly int _gain = moves ? 32 : 0;

        public void Reference(int x)
        {
            int rise = _means.Range(x), sum = _weights.Sum(x), weight = sum & CellWeights.Uneven - 1;
            bool isBanded = _weights.Lowest(x) >= 0 && weight > 0 && rise <= _edge.At(x) * MostRisePerEdge
                && (sum >= CellWeights.Uneven || rise >= LeastRise);
            _patches[x] = (short)(isBanded ? weight * _gain + 1 : 0);
        }

        [MethodImpl(Hot.Kernel)]
        public void Run<L>(nint end)
            where L : struct, ILanes<L>
        {
            L pattern = TileRow.Pattern<L>(), gain = L.Of(_gain);
            for (nint x = 0; x < end; x += L.Count)
            {
                L a = L.Load(_weights.Upper, x - 1), b = L.Load(_weights.Upper, x);
                L c = L.Load(_weights.Lower, x - 1), d = L.Load(_weights.Lower, x);
                L rise = _means.Range<L>(x), sum = a + b + c + d, weight = sum & L.Of(CellWeights.Uneven - 1);
                L banded = L.IsAbove(a | b | c | d | _edge.At(x, pattern) * L.Of(MostRisePerEdge) - rise, L.Of(-1))
                    & L.IsAbove(weight, default) & (L.IsAbove(sum, weight) | L.IsAbove(rise, L.Of(LeastRise - 1)));
                L.Store(_patches, x, weight * gain + L.Of(1) & banded);
            }
        }
    }

    private readonly ref struct StopAtLuma(Corners luma, int edge, Row patches) : IRowKernel
    {
        private readonly Corners _luma = luma;
        private readonly Row _patches = patches;

        public void Reference(int x) => _patches[x] = _luma.Range(x) > edge ? default : _patches[x];

        [MethodImpl(Hot.Kernel)]
        public void Run<L>(nint end)
            where L : struct, ILanes<L>
        {
            for (nint x = 0; x < end; x += L.Count)
                L.Store(_patches, x, L.Load(_patches, x) & L.IsAbove(L.Of(edge + 1), _luma.Range<L>(x)));
        }
    }

    /// <summary>Moves a row of patches down, so that its bottom becomes its top.</summary>
    private readonly ref struct Widen(Row lowerCells, Row weights, PatchRow patches) : IRowKernel
    {
        private readonly Row _lower = lowerCells.From(-1), _weights = weights;
        private readonly PatchRow _patches = patches;

        public void Reference(int x)
        {
            (int patch, int column) = Math.DivRem(x + HalfCell, Cells.Side);
            _patches.Weight[x] = _weights[patch];
            _patches.Idle.Write(x, _weights[patch] == 0);
            _patches.Top[x] += _patches.Rise[x];
            int bottom = Fixed.Mix(_lower[patch], _lower[patch + 1], (2 * column + 1) * Fixed.Eighth);
            _patches.Rise[x] = (short)(bottom - _patches.Top[x]);
        }

        [MethodImpl(Hot.Kernel)]
        public void Run<L>(nint end)
            where L : struct, ILanes<L>
        {
            L columns = L.Indices + L.Of(HalfCell), fourTimes = L.Picking(columns >> 2);
            L phase = ((columns & L.Of(3)) << 13) + L.Of(Fixed.Eighth);
            Row lower = _lower, weights = _weights;
            PatchRow patches = _patches;
            for (nint x = 0; x < end; x += L.Count)
            {
                L top = L.Load(patches.Top, x) + L.Load(patches.Rise, x), weight = L.LoadRepeated(weights, x >> 2, fourTimes);
                L left = L.LoadRepeated(lower, x >> 2, fourTimes);
                L bottom = Fixed.Mix(left, L.LoadRepeated(lower, (x >> 2) + 1, fourTimes), phase);
                L.Store(patches.Rise, x, bottom - top);
                L.Store(patches.Top, x, top);
                L.Store(patches.Weight, x, weight);
                patches.Idle.WriteSigns(x, weight - L.Of(1));
            }
        }
    }

    private readonly ref struct WidenShifts(Corners shifts, Row result) : IRowKernel
    {
        private readonly Corners _shifts = shifts;
        private readonly Row _result = result;

        public void Reference(int x) => _result[x] = Fixed.Shrink(_shifts.Sum(x + HalfCell >> 2), 2);

        [MethodImpl(Hot.Kernel)]
        public void Run<L>(nint end)
            where L : struct, ILanes<L>
        {
            L fourTimes = L.Picking(L.Indices + L.Of(HalfCell) >> 2);
            for (nint x = 0; x < end; x += L.Count)
            {
                L sum = L.LoadRepeated(_shifts.Upper, (x >> 2) - 1, fourTimes) + L.LoadRepeated(_shifts.Upper, x >> 2, fourTimes)
                    + L.LoadRepeated(_shifts.Lower, (x >> 2) - 1, fourTimes) + L.LoadRepeated(_shifts.Lower, x >> 2, fourTimes);
                L.Store(_result, x, sum + L.Of(2) >> 2);
            }
        }
    }
}
