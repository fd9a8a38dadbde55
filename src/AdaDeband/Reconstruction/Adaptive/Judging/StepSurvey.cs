using System.Runtime.CompilerServices;
using AdaDeband.Detection;
using AdaDeband.Rows;
using AdaDeband.Threads;
using AdaDeband.Vectors;

namespace AdaDeband.Reconstruction.Adaptive.Judging;

/// <summary>
/// Measures how the steps between pixels run, in a sample of the cells and in the units of a <see cref="RowWindow"/>. No step
/// counts for more than one code, so an edge weighs no more than a band.
/// </summary>
internal sealed class StepSurvey(KernelRunner runner)
{
    /// <summary>One row of cells in so many is measured. An odd number meets every phase of a codec's blocks.</summary>
    public const int Spacing = 3;

    private const int Code = RowWindow.Code;
    private const int StepsRow = 0, TurnsRow = 1, ReversalsRow = 2, CountRow = 3;
    private readonly PerMember<Grid> _columns = new(() => new());

    /// <summary>The sum of the steps from each pixel to the next on its right and below.</summary>
    public Grid Steps { get; } = new();

    /// <summary>How many of those are not zero.</summary>
    public Grid Count { get; } = new();

    /// <summary>The sum of how much the steps change from row to row, which is nothing along a block's side.</summary>
    public Grid Turns { get; } = new();

    /// <summary>The sum of how far each pixel stands out from both neighbours, across and down. A staircase has none.</summary>
    public Grid Reversals { get; } = new();

    public void Start(int widthInCells, int heightInCells)
    {
        foreach (Grid grid in (ReadOnlySpan<Grid>)[Steps, Count, Turns, Reversals])
            grid.Resize(widthInCells, (heightInCells + Spacing - 1) / Spacing);
    }

    public void AddStrip(Stint stint, Strip strip, int y)
    {
        if (y % Spacing != 0) return;
        int width = Steps.Width;
        Grid columns = _columns[stint];
        columns.Resize((width + 1) * CellSurvey.Side, 4);
        runner.RunPadded(new Measure(strip, columns), width * CellSurvey.Side);
        runner.RunPadded(new AddFours(columns[StepsRow], Steps[y / Spacing], 0), width);
        runner.RunPadded(new AddFours(columns[CountRow], Count[y / Spacing], 0), width);
        runner.RunPadded(new AddFours(columns[TurnsRow], Turns[y / Spacing], 0), width);
        runner.RunPadded(new AddFours(columns[ReversalsRow], Reversals[y / Spacing], 0), width);
    }

    private readonly ref struct Measure(Strip strip, Grid columns) : IRowKernel
    {
        private readonly Strip _strip = strip;
        private readonly Row _steps = columns[StepsRow], _turns = columns[TurnsRow], _reversals = columns[ReversalsRow];
        private readonly Row _count = columns[CountRow];

        public void Reference(int x)
        {
            (int steps, int count, int turns, int reversals) = (0, 0, 0, 0);
            for (int row = 0; row < Strip.Height; row++)
            {
                RowTriple rows = _strip.Around(row);
                int pixel = rows.Level[x], right = rows.Level[x + 1], down = rows.Below[x];
                steps += Size(right - pixel) + Size(down - pixel);
                count += (right != pixel ? 1 : 0) + (down != pixel ? 1 : 0);
                turns += Size(rows.Below[x + 1] - down - (right - pixel));
                reversals += Outside(pixel, rows.Level[x - 1], right) + Outside(pixel, rows.Above[x], down);
            }

            (_steps[x], _count[x], _turns[x], _reversals[x]) = ((short)steps, (short)count, (short)turns, (short)reversals);

            static int Size(int step) => Math.Min(Math.Abs(step), Code);
            static int Outside(int pixel, int a, int b) => Size(pixel - Math.Clamp(pixel, Math.Min(a, b), Math.Max(a, b)));
        }

        [MethodImpl(Hot.Loop)]
        public void Run<L>(nint end)
            where L : struct, ILanes<L>
        {
            Strip strip = _strip;
            Row allSteps = _steps, allCounts = _count, allTurns = _turns, allReversals = _reversals;
            for (nint x = 0; x < end; x += L.Count)
            {
                L steps = default, count = default, turns = default, reversals = default;
                Add(strip.Above, strip.First, strip.Second, x, ref steps, ref count, ref turns, ref reversals);
                Add(strip.First, strip.Second, strip.Third, x, ref steps, ref count, ref turns, ref reversals);
                Add(strip.Second, strip.Third, strip.Fourth, x, ref steps, ref count, ref turns, ref reversals);
                Add(strip.Third, strip.Fourth, strip.Below, x, ref steps, ref count, ref turns, ref reversals);
                L.Store(allSteps, x, steps);
                L.Store(allCounts, x, count);
                L.Store(allTurns, x, turns);
                L.Store(allReversals, x, reversals);
            }
        }

        [MethodImpl(Hot.Inline)]
        private static void Add<L>(
            Row above, Row level, Row below, nint x, ref L steps, ref L count, ref L turns, ref L reversals)
            where L : struct, ILanes<L>
        {
            L pixel = L.Load(level, x), right = L.Load(level, x + 1), down = L.Load(below, x), across = right - pixel;
            L first = Size(across), second = Size(down - pixel);
            steps += first + second;
            count += L.Min(first, L.Of(1)) + L.Min(second, L.Of(1));
            turns += Size(L.Load(below, x + 1) - down - across);
            reversals += Outside(pixel, L.Load(level, x - 1), right) + Outside(pixel, L.Load(above, x), down);
        }

        [MethodImpl(Hot.Inline)]
        private static L Size<L>(L step)
            where L : struct, ILanes<L> => L.Min(L.Abs(step), L.Of(Code));

        [MethodImpl(Hot.Inline)]
        private static L Outside<L>(L pixel, L a, L b)
            where L : struct, ILanes<L> => Size(pixel - Fixed.Clamp(pixel, L.Min(a, b), L.Max(a, b)));
    }
}
