using System.Numerics;
using System.Runtime.CompilerServices;
using AdaDeband.Vectors;

namespace AdaDeband.Masks;

/// <summary>
/// The 3×3 surroundings of some hundreds of pixels at once: each field holds one neighbour's bit for every pixel.
/// </summary>
internal readonly struct Neighbourhood
{
    public readonly Vector<ulong> NorthWest, North, NorthEast, West, Centre, East, SouthWest, South, SouthEast;

    [MethodImpl(Hot.Inline)]
    public Neighbourhood(ReadOnlySpan<ulong> words, int word, int stride)
    {
        Read(words, word - stride, out NorthWest, out North, out NorthEast);
        Read(words, word, out West, out Centre, out East);
        Read(words, word + stride, out SouthWest, out South, out SouthEast);
    }

    /// <summary>Where any of the nine is set.</summary>
    public Vector<ulong> Any
    {
        [MethodImpl(Hot.Inline)]
        get => NorthWest | North | NorthEast | West | Centre | East | SouthWest | South | SouthEast;
    }

    /// <summary>The stretches of set pixels that one meets on a walk round the centre.</summary>
    public BitTally Branches
    {
        [MethodImpl(Hot.Inline)]
        get => new(
            Rise(East, NorthEast, North), Rise(North, NorthWest, West),
            Rise(West, SouthWest, South), Rise(South, SouthEast, East));
    }

    // Two steps of the walk cannot both go from clear to set, so one bit counts them.
    [MethodImpl(Hot.Inline)]
    private static Vector<ulong> Rise(Vector<ulong> first, Vector<ulong> second, Vector<ulong> third) =>
        second & ~first | third & ~second;

    [MethodImpl(Hot.Inline)]
    private static void Read(
        ReadOnlySpan<ulong> words, int word, out Vector<ulong> left, out Vector<ulong> middle, out Vector<ulong> right)
    {
        middle = words.VectorAt(word);
        left = middle << 1 | words.VectorAt(word - 1) >> 63;
        right = middle >> 1 | words.VectorAt(word + 1) << 63;
    }
}
