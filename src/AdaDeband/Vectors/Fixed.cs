using System.Runtime.CompilerServices;

namespace AdaDeband.Vectors;

/// <summary>Fixed-point arithmetic. A <em>fraction</em> runs from 0 to just under 1, in units of 2^-15.</summary>
internal static class Fixed
{
    public const int Quarter = 1 << 13, Eighth = 1 << 12;

    /// <summary>A value times a fraction, rounded to nearest.</summary>
    [MethodImpl(Hot.Inline)]
    public static short Scale(int value, int fraction) => (short)((short)value * fraction + (1 << 14) >> 15);

    /// <summary>A value over 2^<paramref name="shift"/>, rounded to nearest.</summary>
    [MethodImpl(Hot.Inline)]
    public static short Shrink(int value, int shift) => (short)(value + (1 << shift >> 1) >> shift);

    /// <summary>The point that lies a fraction of the way from one value to another.</summary>
    [MethodImpl(Hot.Inline)]
    public static short Mix(int from, int to, int fraction) => (short)(from + Scale(to - from, fraction));

    [MethodImpl(Hot.Inline)]
    public static L Mix<L>(L from, L to, L fraction)
        where L : struct, ILanes<L> => from + L.Scale(to - from, fraction);

    [MethodImpl(Hot.Inline)]
    public static L Clamp<L>(L value, L low, L high)
        where L : struct, ILanes<L> => L.Min(L.Max(value, low), high);
}
