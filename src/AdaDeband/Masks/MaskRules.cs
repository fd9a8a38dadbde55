using System.Numerics;
using System.Runtime.CompilerServices;

namespace AdaDeband.Masks;

/// <summary>Grows a mask by one pixel.</summary>
internal readonly struct Dilate : IMaskRule
{
    [MethodImpl(Hot.Inline)]
    public static Vector<ulong> Decide(in Neighbourhood around, Vector<ulong> second) => around.Any;
}

/// <summary>The second mask, and the first grown by one pixel.</summary>
internal readonly struct AddDilated : IMaskRule
{
    [MethodImpl(Hot.Inline)]
    public static Vector<ulong> Decide(in Neighbourhood around, Vector<ulong> second) => second | around.Any;
}

/// <summary>The second mask, less the first grown by one pixel.</summary>
internal readonly struct RemoveDilated : IMaskRule
{
    [MethodImpl(Hot.Inline)]
    public static Vector<ulong> Decide(in Neighbourhood around, Vector<ulong> second) => second & ~around.Any;
}

/// <summary>The second mask, less the first.</summary>
internal readonly struct Remove : IMaskRule
{
    [MethodImpl(Hot.Inline)]
    public static Vector<ulong> Decide(in Neighbourhood around, Vector<ulong> second) => second & ~around.Centre;
}

/// <summary>The pixels that are not in the mask.</summary>
internal readonly struct Invert : IMaskRule
{
    [MethodImpl(Hot.Inline)]
    public static Vector<ulong> Decide(in Neighbourhood around, Vector<ulong> second) => ~around.Centre;
}

/// <summary>Pixels with at least five of their nine set.</summary>
internal readonly struct Majority : IMaskRule
{
    [MethodImpl(Hot.Inline)]
    public static Vector<ulong> Decide(in Neighbourhood n, Vector<ulong> second)
    {
        // The nine bits are added like binary numbers, three at a time.
        Vector<ulong> onesAbove = Add(n.NorthWest, n.North, n.NorthEast, out Vector<ulong> twosAbove);
        Vector<ulong> onesLevel = Add(n.West, n.Centre, n.East, out Vector<ulong> twosLevel);
        Vector<ulong> onesBelow = Add(n.SouthWest, n.South, n.SouthEast, out Vector<ulong> twosBelow);
        Vector<ulong> one = Add(onesAbove, onesLevel, onesBelow, out Vector<ulong> two);
        Vector<ulong> anotherTwo = Add(twosAbove, twosLevel, twosBelow, out Vector<ulong> four);
        return Vector.ConditionalSelect(four, one | two | anotherTwo, one & two & anotherTwo);
    }

    [MethodImpl(Hot.Inline)]
    private static Vector<ulong> Add(Vector<ulong> a, Vector<ulong> b, Vector<ulong> c, out Vector<ulong> carry)
    {
        Vector<ulong> differ = a ^ b;
        carry = Vector.ConditionalSelect(differ, c, a);
        return differ ^ c;
    }
}
