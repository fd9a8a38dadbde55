using System.Numerics;
using System.Runtime.CompilerServices;
using AdaDeband.Rows;

namespace AdaDeband.Masks;

/// <summary>Numbers the set bits of a mask in reading order, so that facts about them fit in short arrays.</summary>
/// <remarks>It is a struct so that a loop can keep a copy in registers.</remarks>
internal struct BitRanks()
{
    private (ulong Bits, int Before)[] _words = [];

    public int Count { get; private set; }

    [MethodImpl(Hot.Loop)]
    public void Index(BitMask mask)
    {
        ReadOnlySpan<ulong> bits = mask.Words;
        Span<(ulong, int)> words = Scratch.Take(ref _words, bits.Length);
        int count = 0;
        for (int word = 0; word < bits.Length; word++)
        {
            words[word] = (bits[word], count);
            count += BitOperations.PopCount(bits[word]);
        }

        Count = count;
    }

    /// <summary>The number of the last set bit at or before a position, from 0; -1 if there is none.</summary>
    [MethodImpl(Hot.Inline)]
    public readonly int Last(int position)
    {
        ref (ulong Bits, int Before) word = ref _words[position >> 6];
        return word.Before + BitOperations.PopCount(word.Bits << ~position) - 1;
    }
}
