using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using AdaDeband.Rows;
using AdaDeband.Vectors;

namespace AdaDeband.Masks;

/// <summary>
/// One bit a pixel, with clear guard bits all round the frame. A pixel's <em>position</em> is the index of its bit, so its
/// neighbours lie at ±1 and ±<see cref="StrideInBits"/>, and masks of one size share their positions.
/// </summary>
internal sealed class BitMask
{
    private ulong[] _words = [];
    private int _stride, _length;

    public int Width { get; private set; }

    public int Height { get; private set; }

    public int StrideInBits => _stride * 64;

    /// <summary>Every word, guards included.</summary>
    public Span<ulong> Words => _words.AsSpan(0, _length);

    private int FirstWord => _stride + 1;

    private int EndWord => FirstWord + Height * _stride;

    public bool this[int x, int y] => Has(Position(x, y));

    /// <summary>Sets the size. The bits are stale afterwards, and so are the guards.</summary>
    public void Resize(int width, int height)
    {
        (Width, Height, _stride) = (width, height, (width + 63) / 64 + 1);
        _length = EndWord + _stride + Vector<ulong>.Count + 1;
        Scratch.Take(ref _words, _length);
    }

    /// <summary>Sets the size and clears every bit.</summary>
    public void Reset(int width, int height)
    {
        Resize(width, height);
        Words.Clear();
    }

    public int Position(int x, int y) => (FirstWord + y * _stride) * 64 + x;

    public (int X, int Y) Locate(int position)
    {
        (int y, int x) = Math.DivRem(position - FirstWord * 64, StrideInBits);
        return (x, y);
    }

    /// <summary>The words of a row, lowest bit first. After writing past the width, call <see cref="ClearGuards"/>.</summary>
    [MethodImpl(Hot.Inline)]
    public Span<ulong> Row(int y) => _words.AsSpan(FirstWord + y * _stride, _stride - 1);

    public void ClearRows(int first, int end) => _words.AsSpan(FirstWord + first * _stride, (end - first) * _stride).Clear();

    [MethodImpl(Hot.Inline)]
    public bool Has(int position) => (_words[position >> 6] >> position & 1) != 0;

    [MethodImpl(Hot.Inline)]
    public void Add(int position) => _words[position >> 6] |= 1UL << position;

    /// <summary>Adds the bits of a mask of the same size.</summary>
    public void Include(BitMask other)
    {
        Span<ulong> words = Words, others = other.Words;
        for (int word = 0; word < words.Length; word++) words[word] |= others[word];
    }

    /// <summary>The positions of the set bits, in reading order.</summary>
    public SetBits GetEnumerator() => new(Words);

    /// <summary>
    /// Becomes a rule's verdict on each 3×3 neighbourhood of another mask, and says whether the two now differ.
    /// </summary>
    public bool Apply<TRule>(BitMask source)
        where TRule : IMaskRule => Apply<TRule>(source, source);

    /// <summary>The same, for a rule that also reads the bit of a second mask. That one may be this mask.</summary>
    [MethodImpl(Hot.Loop)]
    public bool Apply<TRule>(BitMask source, BitMask second)
        where TRule : IMaskRule
    {
        Debug.Assert(second.Width == source.Width && second.Height == source.Height);
        Resize(source.Width, source.Height);
        ReadOnlySpan<ulong> around = source.Words, other = second.Words;
        Span<ulong> result = Words;
        Vector<ulong> changes = default;
        for (int word = FirstWord, end = EndWord, stride = _stride; word < end; word += Vector<ulong>.Count)
        {
            var neighbourhood = new Neighbourhood(around, word, stride);
            Vector<ulong> verdict = TRule.Decide(neighbourhood, other.VectorAt(word));
            changes |= verdict ^ neighbourhood.Centre;
            result.Put(word, verdict);
        }

        ClearGuards();
        return changes != Vector<ulong>.Zero;
    }

    /// <summary>
    /// The same for one row of a mask of the same size, by a rule that only clears bits. It says whether that cleared any.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    public bool ApplyToRow<TRule>(BitMask source, int y)
        where TRule : IMaskRule
    {
        ReadOnlySpan<ulong> around = source._words;
        Span<ulong> result = _words;
        Vector<ulong> changes = default;
        int stride = _stride, first = FirstWord + y * stride;
        for (int word = first; word < first + stride - 1; word += Vector<ulong>.Count)
        {
            // The last vector reaches into the rows below, which must stay as they are.
            Vector<ulong> inside = Vector.LessThan(Vector<ulong>.Indices, new((ulong)(first + stride - word)));
            var neighbourhood = new Neighbourhood(around, word, stride);
            Vector<ulong> verdict = TRule.Decide(neighbourhood, default);
            changes |= (verdict ^ neighbourhood.Centre) & inside;
            result.Put(word, Vector.ConditionalSelect(inside, verdict, result.VectorAt(word)));
        }

        return changes != Vector<ulong>.Zero;
    }

    /// <summary>Dilates by a square of this radius.</summary>
    public void Grow(int radius, BitMask spare)
    {
        for (int step = 0; step < radius; step++)
        {
            spare.Apply<Dilate>(this);
            (_words, spare._words) = (spare._words, _words);
        }
    }

    [MethodImpl(Hot.Loop)]
    public void ClearGuards()
    {
        Span<ulong> words = Words;
        words[..FirstWord].Clear();
        words[EndWord..].Clear();
        ulong inside = ulong.MaxValue >> (-Width & 63);
        for (int guard = FirstWord + _stride - 1; guard < EndWord; guard += _stride)
        {
            words[guard - 1] &= inside;
            words[guard] = 0;
        }
    }
}
