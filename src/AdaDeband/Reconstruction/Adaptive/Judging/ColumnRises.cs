using System.Runtime.CompilerServices;
using AdaDeband.Rows;
using AdaDeband.Vectors;
using static AdaDeband.Reconstruction.Adaptive.Judging.TileTally;

namespace AdaDeband.Reconstruction.Adaptive.Judging;

/// <summary>The sums that compare a cell with the next ones, down each column of some rows.</summary>
internal readonly ref struct ColumnRises(Cells cells, int top, int bottom, Grid sums) : IRowKernel
{
    public void Reference(int x)
    {
        (int relief, int allAcross, int allDown, int onCodes) = (0, 0, 0, 0);
        for (int y = top; y < bottom; y++)
        {
            Row highest = cells.Highest[y], highestBelow = cells.Highest[y + 1], mean = cells.Mean[y], below = cells.Mean[y + 1];
            if (highest[x] > HighestLow) continue;
            int across = highest[x + 1] > HighestLow ? 0 : Math.Clamp(mean[x + 1] - mean[x], -MostRise, MostRise);
            int down = highestBelow[x] > HighestLow ? 0 : Math.Clamp(below[x] - mean[x], -MostRise, MostRise);
            relief += Math.Min(Math.Abs(across) + Math.Abs(down), MostCodes * Correction.Code);
            bool isRough = highest[x] > HighestFine || cells.Peaks[y][x] > Cells.MostPeaksOfBands;
            if (isRough || highest[x + 1] > HighestFine) allAcross += across;
            if (isRough || highestBelow[x] > HighestFine) allDown += down;
            int fraction = mean[x] + mean[x + 1] + below[x] + below[x + 1] >> 2 & Correction.Code - 1;
            onCodes += Math.Abs(fraction - Correction.Code / 2) - ChanceDistance;
        }

        (sums[(int)TileSum.Relief][x], sums[(int)TileSum.OnWholeCodes][x]) = ((short)relief, (short)onCodes);
        (sums[(int)TileSum.RiseAcross][x], sums[(int)TileSum.RiseDown][x]) = ((short)allAcross, (short)allDown);
    }

    [MethodImpl(Hot.Kernel)]
    public void Run<L>(nint end)
        where L : struct, ILanes<L>
    {
        Row means = cells.Mean.Through(top), highests = cells.Highest.Through(top), peaks = cells.Peaks.Through(top);
        nint stride = cells.Mean.Stride, length = stride * (bottom - top);
        for (nint x = 0; x < end; x += L.Count)
        {
            L relief = default, allAcross = default, allDown = default, onCodes = default;
            for (nint at = x; at < x + length; at += stride)
            {
                means.Prefetch(at + Ahead);
                highests.Prefetch(at + Ahead);
                peaks.Prefetch(at + Ahead);
                L highest = L.Load(highests, at), mean = L.Load(means, at), low = L.IsAbove(L.Of(HighestLow + 1), highest);
                L rough = L.IsAbove(highest, L.Of(HighestFine)) | L.IsAbove(L.Load(peaks, at), L.Of(Cells.MostPeaksOfBands));
                L next = L.Load(highests, at + 1), rise = Rise(L.Load(means, at + 1) - mean, next) & low, size = L.Abs(rise);
                allAcross += rise & (rough | L.IsAbove(next, L.Of(HighestFine)));
                next = L.Load(highests, at + stride);
                rise = Rise(L.Load(means, at + stride) - mean, next) & low;
                allDown += rise & (rough | L.IsAbove(next, L.Of(HighestFine)));
                relief += L.Min(size + L.Abs(rise), L.Of(MostCodes * Correction.Code));
                L square = mean + L.Load(means, at + 1) + L.Load(means, at + stride) + L.Load(means, at + stride + 1) >> 2;
                onCodes += L.Abs((square & L.Of(Correction.Code - 1)) - L.Of(Correction.Code / 2)) - L.Of(ChanceDistance) & low;
            }

            L.Store(sums[(int)TileSum.Relief], x, relief);
            L.Store(sums[(int)TileSum.OnWholeCodes], x, onCodes);
            L.Store(sums[(int)TileSum.RiseAcross], x, allAcross);
            L.Store(sums[(int)TileSum.RiseDown], x, allDown);
        }
    }

    [MethodImpl(Hot.Inline)]
    private static L Rise<L>(L difference, L highestOfNext)
        where L : struct, ILanes<L> =>
        Fixed.Clamp(difference, L.Of(-MostRise), L.Of(MostRise)) & L.IsAbove(L.Of(HighestLow + 1), highestOfNext);
}
