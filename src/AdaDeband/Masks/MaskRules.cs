using System.Numerics;
using System.Runtime.CompilerServices;
using AdaDeband.Vectors;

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
        var sides = new BitTally(n.North, n.East, n.South, n.West);
        var corners = new BitTally(n.NorthEast, n.SouthEast, n.SouthWest, n.NorthWest);
        Vector<ulong> four = sides.All | sides.AtLeastThree & corners.AtLeastOne | sides.AtLeastTwo & corners.AtLeastTwo
            | sides.AtLeastOne & corners.AtLeastThree | corners.All;
        Vector<ulong> five = sides.All & corners.AtLeastOne | sides.AtLeastThree & corners.AtLeastTwo
            | sides.AtLeastTwo & corners.AtLeastThree | sides.AtLeastOne & corners.All;
        return five | four & n.Centre;
    }
}
