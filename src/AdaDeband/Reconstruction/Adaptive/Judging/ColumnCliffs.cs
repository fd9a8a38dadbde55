using System.Runtime.CompilerServices;
using AdaDeband.Rows;
using AdaDeband.Vectors;
using static AdaDeband.Reconstruction.Adaptive.Judging.TileTally;

namespace AdaDeband.Reconstruction.Adaptive.Judging;

/// <summary>The same for the cells on opposite sides of each, as a codec spreads a panel's edge over a few pixels.</summary>
internal readonly ref struct ColumnCliffs(Cells cells, int top, int bottom, Grid sums) : IRowKernel
{
    public void Reference(int x)
    {
        (int allAcross, int allDown, int cliffs) = (0, 0, 0);
        for (int y = top; y < bottom; y++)
        {
            int across = Cliff(x - 1, y, x + 1, y), down = Cliff(x, y - 1, x, y + 1);
            (allAcross, allDown, cliffs) = (allAcross + across, allDown + down, cliffs + Math.Abs(across) + Math.Abs(down));
        }

        (sums[(int)TileSum.CliffAcross][x], sums[(int)TileSum.CliffDown][x]) = ((short)allAcross, (short)allDown);
        sums[(int)TileSum.Cliffs][x] = (short)cliffs;
    }

    [MethodImpl(Hot.Kernel)]
    public void Run<L>(nint end)
        where L : struct, ILanes<L>
    {
        Row means = cells.Mean.Through(top), steps = cells.Steps.Through(top), highest = cells.Highest.Through(top);
        nint stride = cells.Mean.Stride, length = stride * (bottom - top);
        for (nint x = 0; x < end; x += L.Count)
        {
            L allAcross = default, allDown = default, cliffs = default;
            for (nint at = x; at < x + length; at += stride)
            {
                steps.Prefetch(at + Ahead);
                L beside = L.Max(Roughness<L>(steps, highest, at - 1), Roughness<L>(steps, highest, at + 1));
                L across = Cliff(L.Load(means, at + 1) - L.Load(means, at - 1), beside);
                beside = L.Max(Roughness<L>(steps, highest, at - stride), Roughness<L>(steps, highest, at + stride));
                L down = Cliff(L.Load(means, at + stride) - L.Load(means, at - stride), beside);
                (allAcross, allDown, cliffs) = (allAcross + across, allDown + down, cliffs + L.Abs(across) + L.Abs(down));
            }

            L.Store(sums[(int)TileSum.CliffAcross], x, allAcross);
            L.Store(sums[(int)TileSum.CliffDown], x, allDown);
            L.Store(sums[(int)TileSum.Cliffs], x, cliffs);
        }
    }

    [MethodImpl(Hot.Inline)]
    private static L Roughness<L>(Row steps, Row highest, nint x)
        where L : struct, ILanes<L> => L.Max(L.Load(steps, x), L.Load(highest, x));

    [MethodImpl(Hot.Inline)]
    private static L Cliff<L>(L rise, L roughness)
        where L : struct, ILanes<L> => rise - Fixed.Clamp(rise, L.Of(-Correction.Code), L.Of(Correction.Code))
        & L.IsAbove(L.Of(MostStepsOfLevel + 1), roughness) & L.IsAbove(L.Of(HighestCliff + 1), L.Abs(rise));

    private int Cliff(int fromX, int fromY, int toX, int toY)
    {
        int rise = cells.Mean[toY][toX] - cells.Mean[fromY][fromX];
        bool counts = IsLevel(fromX, fromY) && IsLevel(toX, toY) && Math.Abs(rise) <= HighestCliff;
        return counts ? rise - Math.Clamp(rise, -Correction.Code, Correction.Code) : 0;
    }

    private bool IsLevel(int x, int y) => Math.Max(cells.Steps[y][x], cells.Highest[y][x]) <= MostStepsOfLevel;
}
