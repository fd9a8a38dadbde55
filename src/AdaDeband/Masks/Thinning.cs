using System.Numerics;
using System.Runtime.CompilerServices;
using AdaDeband.Rows;

namespace AdaDeband.Masks;

/// <summary>Thins shapes to lines one pixel wide that connect as they did (Guo and Hall, 1989).</summary>
internal static class Thinning
{
    public static void Thin(BitMask mask, BitMask spare, ref int[] spareRows)
    {
        // For each row and the guards, the last pass that changed it. A row is settled once both kinds of pass have left it and
        // its neighbours alone, and both masks then hold it.
        Span<int> changedIn = Scratch.Take(ref spareRows, mask.Height + 2);
        changedIn.Clear();
        spare.Reset(mask.Width, mask.Height);

        // Both passes must run in every round, so the operator does not short-circuit.
        int pass = 0;
        while (Peel<FirstPass>(mask, spare, changedIn, ++pass) | Peel<SecondPass>(spare, mask, changedIn, ++pass))
        {
        }
    }

    [MethodImpl(Hot.Loop)]
    private static bool Peel<TRule>(BitMask source, BitMask result, Span<int> changedIn, int pass)
        where TRule : IMaskRule
    {
        bool changed = false;
        for (int y = 0; y < source.Height; y++)
        {
            if (Math.Max(changedIn[y], Math.Max(changedIn[y + 1], changedIn[y + 2])) < pass - 2) continue;
            if (result.ApplyToRows<TRule>(source, source, y, y + 1)) (changedIn[y + 1], changed) = (pass, true);
        }

        return changed;
    }

    /// <summary>Pixels that join no two pieces, and are neither the end of a line nor deep inside a shape.</summary>
    [MethodImpl(Hot.Inline)]
    private static Vector<ulong> Removable(in Neighbourhood n)
    {
        Vector<ulong> top = n.NorthEast | n.North, left = n.NorthWest | n.West;
        Vector<ulong> bottom = n.SouthWest | n.South, right = n.SouthEast | n.East;
        var pieces = new BitTally(top & ~n.East, left & ~n.North, bottom & ~n.West, right & ~n.South);
        var sides = new BitTally(top, left, bottom, right);
        var corners = new BitTally(n.East | n.NorthEast, n.North | n.NorthWest, n.West | n.SouthWest, n.South | n.SouthEast);
        return pieces.AtLeastOne & ~pieces.AtLeastTwo & sides.AtLeastTwo & corners.AtLeastTwo & ~(sides.All & corners.All);
    }

    private readonly struct FirstPass : IMaskRule
    {
        [MethodImpl(Hot.Inline)]
        public static Vector<ulong> Decide(in Neighbourhood n, Vector<ulong> second) =>
            n.Centre & (~Removable(n) | n.East & (n.NorthEast | n.North | ~n.SouthEast));
    }

    private readonly struct SecondPass : IMaskRule
    {
        [MethodImpl(Hot.Inline)]
        public static Vector<ulong> Decide(in Neighbourhood n, Vector<ulong> second) =>
            n.Centre & (~Removable(n) | n.West & (n.SouthWest | n.South | ~n.NorthWest));
    }
}
