using System.Runtime.CompilerServices;
using AdaDeband.Detection;
using AdaDeband.Rows;
using AdaDeband.Samples;
using AdaDeband.Vectors;

namespace AdaDeband.Reconstruction.Adaptive;

/// <summary>Takes what the <see cref="Cells"/> hold from each lane of a strip, in the strip's units.</summary>
/// <param name="strip">The pixels.</param>
/// <param name="lanes">Takes the results, in the rows named here.</param>
internal readonly ref struct StripTally<P>(Strip strip, Grid lanes) : IRowKernel
    where P : IPacking
{
    public const int SumRow = 0, HighestRow = 1, StepsRow = 2, TurnsRow = 3, PeaksRow = 4, Rows = 5;

    private readonly Strip _strip = strip;
    private readonly Row _sums = lanes[SumRow], _highest = lanes[HighestRow];
    private readonly Row _steps = lanes[StepsRow], _turns = lanes[TurnsRow], _peaks = lanes[PeaksRow];

    public void Reference(int x)
    {
        (int sum, int highest, int steps, int turns, int peaks) = (0, 0, 0, 0, 0);
        for (int place = 0; place < Strip.Height * P.PerLane; place++)
        {
            RowTriple rows = _strip.Around(place % Strip.Height);
            int column = x * P.PerLane + place / Strip.Height;
            int pixel = P.At(rows.Level, column), up = P.At(rows.Above, column), down = P.At(rows.Below, column);
            int across = P.At(rows.Level, column + 1) - pixel;
            sum += pixel;
            highest = Math.Max(highest, Math.Max(Math.Abs(across), Math.Abs(down - pixel)));
            steps += Size(across) + Size(down - pixel);
            turns += Size(P.At(rows.Below, column + 1) - down - across);
            peaks += Size(pixel - Math.Clamp(pixel, Math.Min(up, down), Math.Max(up, down)));
        }

        (_sums[x], _highest[x]) = ((short)sum, (short)highest);
        (_steps[x], _turns[x], _peaks[x]) = ((short)steps, (short)turns, (short)peaks);

        static int Size(int step) => Math.Min(Math.Abs(step), P.Code);
    }

    [MethodImpl(Hot.Kernel)]
    public void Run<L>(nint end)
        where L : struct, ILanes<L>
    {
        Strip strip = _strip;
        Row sums = _sums, highest = _highest, steps = _steps, turns = _turns, peaks = _peaks;
        for (nint x = 0; x < end; x += L.Count)
        {
            var column = new Column<L>(strip.Above, strip.First, x);
            column.StepDown(strip.Second, x);
            column.StepDown(strip.Third, x);
            column.StepDown(strip.Fourth, x);
            column.StepDown(strip.Below, x);
            L.Store(sums, x, column.Sum);
            L.Store(highest, x, P.Largest(column.Highest));
            L.Store(steps, x, P.Sum(column.Steps));
            L.Store(turns, x, P.Sum(column.Turns));
            L.Store(peaks, x, P.Sum(column.Peaks));
        }
    }

    /// <summary>Walks down the strip. Each difference is kept as a rise and a fall, of which one is 0.</summary>
    private struct Column<L>
        where L : struct, ILanes<L>
    {
        public L Sum, Highest, Steps, Turns, Peaks;
        private L _pixel, _riseAcross, _fallAcross, _riseDown, _fallDown;

        [MethodImpl(Hot.Inline)]
        public Column(Row above, Row first, nint x)
        {
            L up = P.Load<L>(above, x), right = P.Load<L>(first, x, 1);
            _pixel = P.Load<L>(first, x);
            (_riseAcross, _fallAcross) = (P.Excess(right, _pixel), P.Excess(_pixel, right));
            (_riseDown, _fallDown) = (P.Excess(_pixel, up), P.Excess(up, _pixel));
        }

        [MethodImpl(Hot.Inline)]
        public void StepDown(Row below, nint x)
        {
            L code = P.Of<L>(P.Code), down = P.Load<L>(below, x), diagonal = P.Load<L>(below, x, 1);
            L rise = P.Excess(down, _pixel), fall = P.Excess(_pixel, down);
            L across = _riseAcross | _fallAcross, downwards = rise | fall;
            Sum += P.Sum(_pixel);
            Highest = P.Max(Highest, P.Max(across, downwards));
            Steps += P.Min(across, code) + P.Min(downwards, code);
            Peaks += P.Min(P.Min(_riseDown, fall) | P.Min(_fallDown, rise), code);
            (_pixel, _riseDown, _fallDown) = (down, rise, fall);

            // A sum that saturates stands against nothing, so it is over a code either way.
            (rise, fall) = (P.Excess(diagonal, down), P.Excess(down, diagonal));
            L more = P.Add(rise, _fallAcross), less = P.Add(fall, _riseAcross);
            Turns += P.Min(P.Excess(more, less) | P.Excess(less, more), code);
            (_riseAcross, _fallAcross) = (rise, fall);
        }
    }
}
