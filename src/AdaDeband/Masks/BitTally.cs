using System.Numerics;
using System.Runtime.CompilerServices;

namespace AdaDeband.Masks;

/// <summary>How many of four bits are set, for every pixel at once.</summary>
internal readonly struct BitTally
{
    public readonly Vector<ulong> AtLeastOne, AtLeastTwo, AtLeastThree, All;

    [MethodImpl(Hot.Inline)]
    public BitTally(Vector<ulong> a, Vector<ulong> b, Vector<ulong> c, Vector<ulong> d)
    {
        AtLeastOne = a | b | c | d;
        AtLeastTwo = a & b | c & d | (a | b) & (c | d);
        AtLeastThree = a & b & (c | d) | c & d & (a | b);
        All = a & b & c & d;
    }
}
