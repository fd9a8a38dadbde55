using System.Runtime.CompilerServices;
using AdaDeband.Detection;
using AdaDeband.Rows;
using AdaDeband.Samples;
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

    private const int StepsRow = 0, TurnsRow = 1, ReversalsRow = 2, CountRow = 3;
    private readonly PerMember<Grid> _lanes = new(() => new());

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

    public void AddStrip<P>(Stint stint, Strip strip, int y)
        where P : IPacking
    {
        if (y % Spacing != 0) return;
        int width = Steps.Width, halves = 2 * RowWindow.Code / P.Code;
        Grid lanes = _lanes[stint];
        lanes.Resize(width * CellSurvey.Side / P.PerLane, 4);
        runner.RunPadded(new Measure<P>(strip, lanes), lanes.Width);
        runner.RunPadded(new AddFours<P>(lanes[StepsRow], Steps[y / Spacing], halves), width);
        runner.RunPadded(new AddFours<P>(lanes[CountRow], Count[y / Spacing]), width);
        runner.RunPadded(new AddFours<P>(lanes[TurnsRow], Turns[y / Spacing], halves), width);
        runner.RunPadded(new AddFours<P>(lanes[ReversalsRow], Reversals[y / Spacing], halves), width);
    }

    private readonly ref struct Measure<P>(Strip strip, Grid lanes) : IRowKernel
        where P : IPacking
    {
        private readonly Strip _strip = strip;
        private readonly Row _steps = lanes[StepsRow], _turns = lanes[TurnsRow], _reversals = lanes[ReversalsRow];
        private readonly Row _count = lanes[CountRow];

        public void Reference(int x)
        {
            (int steps, int count, int turns, int reversals) = (0, 0, 0, 0);
            for (int place = 0; place < Strip.Height * P.PerLane; place++)
            {
                RowTriple rows = _strip.Around(place % Strip.Height);
                int column = x * P.PerLane + place / Strip.Height;
                int pixel = P.At(rows.Level, column), right = P.At(rows.Level, column + 1), down = P.At(rows.Below, column);
                steps += Size(right - pixel) + Size(down - pixel);
                count += (right != pixel ? 1 : 0) + (down != pixel ? 1 : 0);
                turns += Size(P.At(rows.Below, column + 1) - down - (right - pixel));
                reversals += Outside(pixel, P.At(rows.Level, column - 1), right) + Outside(pixel, P.At(rows.Above, column), down);
            }

            (_steps[x], _count[x], _turns[x], _reversals[x]) = ((short)steps, (short)count, (short)turns, (short)reversals);

            static int Size(int step) => Math.Min(Math.Abs(step), P.Code);
            static int Outside(int pixel, int a, int b) => Size(pixel - Math.Clamp(pixel, Math.Min(a, b), Math.Max(a, b)));
        }

        [MethodImpl(Hot.Loop)]
        public void Run<L>(nint end)
            where L : struct, ILanes<L>
        {
            Strip strip = _strip;
            Row steps = _steps, counts = _count, turns = _turns, reversals = _reversals;
            for (nint x = 0; x < end; x += L.Count)
            {
                Column<P, L> column = default;
                column.Add(strip.Above, strip.First, strip.Second, x);
                column.Add(strip.First, strip.Second, strip.Third, x);
                column.Add(strip.Second, strip.Third, strip.Fourth, x);
                column.Add(strip.Third, strip.Fourth, strip.Below, x);
                L.Store(steps, x, P.Sum(column.Steps));
                L.Store(counts, x, P.Sum(P.Code == 1 ? column.Steps : column.Count));
                L.Store(turns, x, P.Sum(column.Turns));
                L.Store(reversals, x, P.Sum(column.Reversals));
            }
        }
    }

    private struct Column<P, L>
        where P : IPacking
        where L : struct, ILanes<L>
    {
        public L Steps, Count, Turns, Reversals;

        [MethodImpl(Hot.Inline)]
        public void Add(Row above, Row level, Row below, nint x)
        {
            L code = P.Of<L>(P.Code), pixel = P.Load<L>(level, x), right = P.Load<L>(level, x, 1), down = P.Load<L>(below, x);
            L rise = P.Excess(right, pixel), fall = P.Excess(pixel, right);
            L across = P.Min(rise | fall, code), downwards = P.Min(P.Excess(down, pixel) | P.Excess(pixel, down), code);
            Steps += across + downwards;
            if (P.Code > 1) Count += P.Min(across, P.Of<L>(1)) + P.Min(downwards, P.Of<L>(1));

            // A sum that saturates stands against nothing, so it is over a code either way.
            L diagonal = P.Load<L>(below, x, 1);
            (rise, fall) = (P.Add(rise, P.Excess(down, diagonal)), P.Add(fall, P.Excess(diagonal, down)));
            Turns += P.Min(P.Excess(rise, fall) | P.Excess(fall, rise), code);
            Reversals += P.Min(Outside(pixel, P.Load<L>(level, x, -1), right), code);
            Reversals += P.Min(Outside(pixel, P.Load<L>(above, x), down), code);
        }

        [MethodImpl(Hot.Inline)]
        private static L Outside(L pixel, L a, L b) => P.Excess(pixel, P.Max(a, b)) | P.Excess(P.Min(a, b), pixel);
    }
}
