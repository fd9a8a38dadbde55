using System.Runtime.CompilerServices;
using AdaDeband.Detection;
using AdaDeband.Masks;
using AdaDeband.Rows;
using AdaDeband.Samples;
using AdaDeband.Vectors;

namespace AdaDeband.Reconstruction.Adaptive;

/// <summary>Takes what the <see cref="CellSurvey"/> needs from each lane of a strip, in the strip's units.</summary>
/// <param name="strip">The pixels.</param>
/// <param name="lanes">Takes the results, in the rows named here.</param>
/// <param name="uneven">Takes a bit for each lane whose pixels and their neighbours span more than the calm range.</param>
/// <param name="calmRange">In the units of a <see cref="RowWindow"/>.</param>
internal readonly ref struct StripTally<P>(Strip strip, Grid lanes, BitRow uneven, int calmRange) : IRowKernel
    where P : IPacking
{
    public const int SumRow = 0, CountRow = 1, RoughnessRow = 2, HighestRow = 3;

    private readonly Strip _strip = strip;
    private readonly BitRow _uneven = uneven;
    private readonly Row _sums = lanes[SumRow], _counts = lanes[CountRow];
    private readonly Row _roughness = lanes[RoughnessRow], _highest = lanes[HighestRow];
    private readonly int _calmRange = calmRange * P.Code / RowWindow.Code;

    private static int RoughnessCap => CellSurvey.RoughestInCodes * P.Code;

    public void Reference(int x)
    {
        (int sum, int counts, int rough, int step, int range) = (0, 0, 0, 0, 0);
        for (int column = x * P.PerLane; column < (x + 1) * P.PerLane; column++)
        {
            (bool hasPeak, int top, int bottom) = (false, 0, int.MaxValue);
            for (int row = 0; row < Strip.Height; row++)
            {
                RowTriple rows = _strip.Around(row);
                int pixel = P.At(rows.Level, column), up = P.At(rows.Above, column), down = P.At(rows.Below, column);
                int left = P.At(rows.Level, column - 1), right = P.At(rows.Level, column + 1);
                int highest = Math.Max(Math.Max(left, right), Math.Max(up, down));
                int lowest = Math.Min(Math.Min(left, right), Math.Min(up, down));
                sum += pixel;
                counts += pixel != highest || pixel != lowest ? 1 : 0;
                rough += Math.Min(Math.Abs(highest + lowest - 2 * pixel), RoughnessCap);
                step = Math.Max(step, Math.Max(highest - pixel, pixel - lowest));
                hasPeak |= pixel > highest || pixel < lowest;
                for (int beside = column - 1; beside <= column + 1; beside++)
                {
                    (int above, int below) = (P.At(rows.Above, beside), P.At(rows.Below, beside));
                    (top, bottom) = (Math.Max(top, Math.Max(above, below)), Math.Min(bottom, Math.Min(above, below)));
                }
            }

            counts += hasPeak ? CellSurvey.Peak : 0;
            range = Math.Max(range, top - bottom);
        }

        _uneven.Write(x, range > _calmRange);
        (_sums[x], _counts[x], _roughness[x], _highest[x]) = ((short)sum, (short)counts, (short)rough, (short)step);
    }

    [MethodImpl(Hot.Loop)]
    public void Run<L>(nint end)
        where L : struct, ILanes<L>
    {
        Strip strip = _strip;
        BitRow uneven = _uneven;
        Row sums = _sums, counts = _counts, roughness = _roughness, highest = _highest;
        for (nint x = 0; x < end; x += L.Count)
        {
            L a = P.Load<L>(strip.Above, x, -1), b = P.Load<L>(strip.Above, x, 1);
            L top = P.Max(a, b), bottom = P.Min(a, b);
            (a, b) = (P.Load<L>(strip.Below, x, -1), P.Load<L>(strip.Below, x, 1));
            var column = new Column<L> { Top = P.Max(top, P.Max(a, b)), Bottom = P.Min(bottom, P.Min(a, b)) };
            (a, b) = (P.Load<L>(strip.First, x), P.Load<L>(strip.Second, x));
            L c = P.Load<L>(strip.Third, x), d = P.Load<L>(strip.Fourth, x);
            L.Store(sums, x, P.Sum(a) + P.Sum(b) + P.Sum(c) + P.Sum(d));
            column.Add(strip.First, x, P.Load<L>(strip.Above, x), a, b);
            column.Add(strip.Second, x, a, b, c);
            column.Add(strip.Third, x, b, c, d);
            column.Add(strip.Fourth, x, c, d, P.Load<L>(strip.Below, x));
            L.Store(counts, x, P.Sum(column.Edges + P.Min(column.Peaks, P.Of<L>(1)) * L.Of(CellSurvey.Peak)));
            L.Store(roughness, x, P.Sum(column.Roughness));
            L.Store(highest, x, P.Largest(column.Step));
            uneven.WriteSigns(x, L.Of(_calmRange) - P.Largest(column.Top - column.Bottom));
        }
    }

    private struct Column<L>
        where L : struct, ILanes<L>
    {
        public L Edges, Peaks, Roughness, Step, Top, Bottom;

        [MethodImpl(Hot.Inline)]
        public void Add(Row row, nint x, L up, L pixel, L down)
        {
            L left = P.Load<L>(row, x, -1), right = P.Load<L>(row, x, 1);
            L highest = P.Max(P.Max(left, right), P.Max(up, down)), lowest = P.Min(P.Min(left, right), P.Min(up, down));
            (Top, Bottom) = (P.Max(Top, highest), P.Min(Bottom, lowest));
            L rise = P.Excess(highest, pixel), fall = P.Excess(pixel, lowest), step = P.Max(rise, fall);
            Step = P.Max(Step, step);
            Edges += P.Min(step, P.Of<L>(1));
            L peak = P.Excess(pixel, highest), pit = P.Excess(lowest, pixel);
            Peaks |= peak | pit;

            // A sum that saturates stands against nothing, so it is over the cap either way.
            (rise, fall) = (P.Add(rise, pit), P.Add(fall, peak));
            Roughness += P.Min(P.Excess(rise, fall) | P.Excess(fall, rise), P.Of<L>(RoughnessCap));
        }
    }
}
