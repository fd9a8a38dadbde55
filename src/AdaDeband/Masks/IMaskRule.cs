using System.Numerics;

namespace AdaDeband.Masks;

/// <summary>Decides each pixel of a mask from its neighbourhood in one mask and its own bit in a second.</summary>
internal interface IMaskRule
{
    static abstract Vector<ulong> Decide(in Neighbourhood around, Vector<ulong> second);
}
