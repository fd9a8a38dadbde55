using System.Runtime.CompilerServices;
using AdaDeband.Rows;
using AdaDeband.Vectors;
using static AdaDeband.Reconstruction.Adaptive.Judging.TileTally;

namespace AdaDeband.Reconstruction.Adaptive.Judging;

/// <summary>The sums of what a cell holds itself, down each column of some rows.</summary>
internal readonly ref struct ColumnSteps(Cells cells, int top, int bottom, Grid sums) : IRowKernel
{
    public void Reference(int x)
    {
        for (TileSum sum = TileSum.Flat; sum < TileSum.Cells; sum++) sums[(int)sum][x] = 0;
        for (int y = top; y < bottom; y++)
        {
            (int highest, int steps, int peaks) = (cells.Highest[y][x], cells.Steps[y][x], cells.Peaks[y][x]);
            if (highest > HighestLow) continue;
            int plateau = highest > 0 && peaks == 0 ? Math.Max(MostSteps - steps / Cells.Code, 0) : 0;
            Add(highest > HighestFine ? TileSum.Coarse : TileSum.Fine, x, plateau);
            Add(highest > HighestFine ? TileSum.CoarseHeight : TileSum.FineHeight, x, plateau * highest);
            Add(TileSum.Low, x, 1);
            Add(TileSum.Flat, x, highest == 0 ? 1 : 0);
            Add(TileSum.Peaks, x, Math.Min(peaks, MostCodes * Cells.Code));
            Add(TileSum.Speckled, x, peaks > Cells.MostPeaksOfBands ? 1 : 0);
            if (highest > HighestCalm) continue;
            Add(TileSum.Calm, x, 1);
            Add(TileSum.Steps, x, steps);
            Add(TileSum.Turns, x, cells.Turns[y][x]);
        }
    }

    // All the sums at once would not fit the registers.
    [MethodImpl(Hot.Kernel)]
    public void Run<L>(nint end)
        where L : struct, ILanes<L>
    {
        Row highests = cells.Highest.Through(top), allSteps = cells.Steps.Through(top);
        Row allPeaks = cells.Peaks.Through(top), allTurns = cells.Turns.Through(top);
        nint stride = cells.Mean.Stride, length = stride * (bottom - top);
        for (nint x = 0; x < end; x += L.Count)
        {
            L plateaus = default, heights = default, coarse = default, coarseHeights = default;
            L lows = default, peakSum = default, speckled = default;
            for (nint at = x; at < x + length; at += stride)
            {
                L highest = L.Load(highests, at), low = L.IsAbove(L.Of(HighestLow + 1), highest);
                L peaks = L.Load(allPeaks, at) & low, isCoarse = L.IsAbove(highest, L.Of(HighestFine));
                L plateau = L.SubtractToZero(L.Of(MostSteps), L.Load(allSteps, at) >> 4) & low & L.IsSame(peaks, default);
                plateau &= L.IsAbove(highest, default);
                L height = plateau * highest;
                (plateaus, heights) = (plateaus + plateau, heights + height);
                (coarse, coarseHeights) = (coarse + (plateau & isCoarse), coarseHeights + (height & isCoarse));
                (lows, peakSum) = (lows - low, peakSum + L.Min(peaks, L.Of(MostCodes * Cells.Code)));
                speckled -= L.IsAbove(peaks, L.Of(Cells.MostPeaksOfBands));
            }

            Store(TileSum.Fine, x, plateaus - coarse);
            Store(TileSum.FineHeight, x, heights - coarseHeights);
            Store(TileSum.Coarse, x, coarse);
            Store(TileSum.CoarseHeight, x, coarseHeights);
            Store(TileSum.Low, x, lows);
            Store(TileSum.Peaks, x, peakSum);
            Store(TileSum.Speckled, x, speckled);

            L flat = default, calms = default, steps = default, turns = default;
            for (nint at = x; at < x + length; at += stride)
            {
                allTurns.Prefetch(at + Ahead);
                L highest = L.Load(highests, at), calm = L.IsAbove(L.Of(HighestCalm + 1), highest);
                (flat, calms) = (flat - L.IsSame(highest, default), calms - calm);
                (steps, turns) = (steps + (L.Load(allSteps, at) & calm), turns + (L.Load(allTurns, at) & calm));
            }

            Store(TileSum.Flat, x, flat);
            Store(TileSum.Calm, x, calms);
            Store(TileSum.Steps, x, steps);
            Store(TileSum.Turns, x, turns);
        }
    }

    private void Add(TileSum sum, int x, int value) => sums[(int)sum][x] += (short)value;

    [MethodImpl(Hot.Inline)]
    private void Store<L>(TileSum sum, nint x, L value)
        where L : struct, ILanes<L> => L.Store(sums[(int)sum], x, value);
}
