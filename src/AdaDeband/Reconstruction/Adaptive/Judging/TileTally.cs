using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using AdaDeband.Detection;
using AdaDeband.Rows;
using AdaDeband.Threads;
using AdaDeband.Vectors;

namespace AdaDeband.Reconstruction.Adaptive.Judging;

/// <summary>Sums the clues of the surveyed cells over each tile.</summary>
internal sealed class TileTally(KernelRunner runner, Level cells, Grid highest, StepSurvey steps)
{
    private const int Code = RowWindow.Code, Side = StrengthMap.TileSideInCells;

    // Each lies between two whole codes, so that a deep plane that a scaler has blurred a little counts as 8 bits do.
    private const int HighestFine = 3 * Code / 2, HighestCalm = 5 * Code / 2, HighestBand = 19 * Code / 2;

    // Grain leaves a level pixel or two by chance. A band leaves half of the cell.
    private const int MostEdges = CellSurvey.Side * CellSurvey.Side - 2;

    // A column of a tile's cells then fits a lane.
    private const int RiseCap = short.MaxValue / Side;

    // More than this between calm cells is a real slope.
    private const int ReliefCap = 4 * Correction.Code;

    private readonly PerMember<Grid> _columns = new(() => new());

    /// <summary>Sums one row of tiles. The cells' counts must not be split yet, and their borders must be filled.</summary>
    public void Sum(Stint stint, int tileRow, Span<Evidence> tiles)
    {
        Grid columns = _columns[stint];
        columns.Resize(cells.Width, (int)Clue.Sampled);
        for (int clue = 0; clue < columns.Height; clue++) columns[clue].First(cells.Width).Clear();
        int top = tileRow * Side, rows = Math.Min(Side, cells.Height - top), sampled = 0;
        for (int y = top; y < top + rows; y++)
        {
            runner.RunPadded(new AddStairs(highest.Around(y), cells.Mean.Around(y), cells.Edges[y], columns), cells.Width);
            if (y % StepSurvey.Spacing != 0) continue;
            runner.RunPadded(new AddSteps(steps, y / StepSurvey.Spacing, highest[y], columns), cells.Width);
            sampled++;
        }

        for (int clue = 0; clue < columns.Height; clue++)
        {
            Row sums = columns[clue];
            sums.From(cells.Width).First(tiles.Length * Side - cells.Width).Clear();
            for (int tile = 0; tile < tiles.Length; tile++) tiles[tile].Set((Clue)clue, Total(sums.From(tile * Side)));
        }

        for (int tile = 0; tile < tiles.Length; tile++)
            tiles[tile].Set(Clue.Sampled, sampled * Math.Min(Side, cells.Width - tile * Side));
    }

    [MethodImpl(Hot.Inline)]
    private static int Total(Row tile)
    {
        Vector128<short> first = Vector128.LoadUnsafe(ref tile[0]), second = Vector128.LoadUnsafe(ref tile[Side / 2]);
        Vector128<int> lower = Vector128.WidenLower(first) + Vector128.WidenLower(second);
        return Vector128.Sum(lower + Vector128.WidenUpper(first) + Vector128.WidenUpper(second));
    }

    private static void Add(Row sums, int x, int value) => sums[x] += (short)value;

    [MethodImpl(Hot.Inline)]
    private static void Add<L>(Row sums, nint x, L value)
        where L : struct, ILanes<L> => L.Store(sums, x, L.Load(sums, x) + value);

    private readonly ref struct AddSteps(StepSurvey survey, int row, Row highest, Grid sums) : IRowKernel
    {
        private readonly Row _steps = survey.Steps[row], _turns = survey.Turns[row], _reversals = survey.Reversals[row];
        private readonly Row _highest = highest, _allSteps = sums[(int)Clue.Steps], _allReversals = sums[(int)Clue.Reversals];
        private readonly Row _calmSteps = sums[(int)Clue.CalmSteps], _calmTurns = sums[(int)Clue.CalmTurns];
        private readonly Row _calm = sums[(int)Clue.Calm], _count = survey.Count[row], _calmCount = sums[(int)Clue.CalmCount];

        public void Reference(int x)
        {
            Add(_allSteps, x, _steps[x]);
            Add(_allReversals, x, _reversals[x]);
            if (_highest[x] > HighestCalm) return;
            Add(_calm, x, 1);
            Add(_calmSteps, x, _steps[x]);
            Add(_calmTurns, x, _turns[x]);
            Add(_calmCount, x, _count[x]);
        }

        [MethodImpl(Hot.Loop)]
        public void Run<L>(nint end)
            where L : struct, ILanes<L>
        {
            for (nint x = 0; x < end; x += L.Count)
            {
                L highest = L.Load(_highest, x), calm = L.IsAbove(L.Of(HighestCalm + 1), highest);
                L steps = L.Load(_steps, x);
                Add(_allSteps, x, steps);
                Add(_allReversals, x, L.Load(_reversals, x));
                Add(_calm, x, calm >>> 15);
                Add(_calmSteps, x, steps & calm);
                Add(_calmTurns, x, L.Load(_turns, x) & calm);
                Add(_calmCount, x, L.Load(_count, x) & calm);
            }
        }
    }

    private readonly ref struct AddStairs(RowTriple highest, RowTriple mean, Row counts, Grid sums) : IRowKernel
    {
        private const int HalfCodeBits = RowWindow.Bits - 9;

        private readonly RowTriple _highest = highest, _mean = mean;
        private readonly Row _counts = counts, _plateau = sums[(int)Clue.Plateau];
        private readonly Row _coarse = sums[(int)Clue.Coarse], _coarseHeight = sums[(int)Clue.CoarseHeight];
        private readonly Row _across = sums[(int)Clue.RiseAcross], _down = sums[(int)Clue.RiseDown];
        private readonly Row _stepped = sums[(int)Clue.Stepped], _relief = sums[(int)Clue.Relief];

        public void Reference(int x)
        {
            int highest = _highest.Level[x], mean = _mean.Level[x];
            if (highest > HighestBand) return;

            // The mark of a peak is larger than any count of edges, so a cell with one has no plateau.
            int plateau = highest > 0 ? Math.Max(MostEdges - _counts[x], 0) : 0, coarse = highest > HighestFine ? plateau : 0;
            Add(_plateau, x, plateau);
            Add(_coarse, x, coarse);
            Add(_coarseHeight, x, coarse * (highest >> HalfCodeBits));
            int across = _highest.Level[x + 1] > HighestBand ? 0 : Math.Clamp(_mean.Level[x + 1] - mean, -RiseCap, RiseCap);
            int down = _highest.Below[x] > HighestBand ? 0 : Math.Clamp(_mean.Below[x] - mean, -RiseCap, RiseCap);
            Add(_across, x, across);
            Add(_down, x, down);
            if (highest is 0 or > HighestCalm) return;
            Add(_stepped, x, 1);
            Add(_relief, x, Math.Min(Math.Abs(across) + Math.Abs(down), ReliefCap));
        }

        [MethodImpl(Hot.Loop)]
        public void Run<L>(nint end)
            where L : struct, ILanes<L>
        {
            L edge = L.Of(HighestBand + 1), low = L.Of(-RiseCap), high = L.Of(RiseCap);
            for (nint x = 0; x < end; x += L.Count)
            {
                L highest = L.Load(_highest.Level, x), mean = L.Load(_mean.Level, x), band = L.IsAbove(edge, highest);
                L plateau = L.SubtractToZero(L.Of(MostEdges), L.Load(_counts, x)) & band & L.IsAbove(highest, default);
                L coarse = plateau & L.IsAbove(highest, L.Of(HighestFine));
                Add(_plateau, x, plateau);
                Add(_coarse, x, coarse);
                Add(_coarseHeight, x, coarse * (highest >> HalfCodeBits));
                L across = Fixed.Clamp(L.Load(_mean.Level, x + 1) - mean, low, high);
                L down = Fixed.Clamp(L.Load(_mean.Below, x) - mean, low, high);
                across &= band & L.IsAbove(edge, L.Load(_highest.Level, x + 1));
                down &= band & L.IsAbove(edge, L.Load(_highest.Below, x));
                Add(_across, x, across);
                Add(_down, x, down);
                L stepped = L.IsAbove(L.Of(HighestCalm + 1), highest) & L.IsAbove(highest, default);
                Add(_stepped, x, stepped >>> 15);
                Add(_relief, x, L.Min(L.Abs(across) + L.Abs(down), L.Of(ReliefCap)) & stepped);
            }
        }
    }
}
