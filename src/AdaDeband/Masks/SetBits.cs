using System.Numerics;
using System.Runtime.CompilerServices;

namespace AdaDeband.Masks;

/// <summary>Enumerates the indices of the set bits of some words, lowest first.</summary>
internal ref struct SetBits(ReadOnlySpan<ulong> words)
{
    private readonly ReadOnlySpan<ulong> _words = words;
    private int _word = -1;
    private ulong _left;

    public readonly int Current => _word * 64 + BitOperations.TrailingZeroCount(_left);

    public readonly SetBits GetEnumerator() => this;

    [MethodImpl(Hot.Inline)]
    public bool MoveNext()
    {
        _left &= _left - 1;
        while (_left == 0)
        {
            if ((uint)++_word >= (uint)_words.Length) return false;
            _left = _words[_word];
        }

        return true;
    }
}
