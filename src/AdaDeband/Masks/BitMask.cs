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

    /// <summary>A row's words, lowest bit first. After writing past the width, call <see cref="ClearGuardColumns"/>.</summary>
    [MethodImpl(Hot.Inline)]
    public Span<ulong> Row(int y) => _words.AsSpan(FirstWord + y * _stride, _stride - 1);

    [MethodImpl(Hot.Inline)]
    public bool Has(int position) => (_words[position >> 6] >> position & 1) != 0;

    [MethodImpl(Hot.Inline)]
    public void Add(int position) => _words[position >> 6] |= 1UL << position;

    /// <summary>The positions of the set bits, in reading order.</summary>
    public SetBits GetEnumerator() => new(Words);

    /// <summary>Becomes a rule's verdict on each 3×3 neighbourhood of another mask.</summary>
    public void Apply<TRule>(BitMask source)
        where TRule : IMaskRule => Apply<TRule>(source, source);

    /// <summary>The same, for a rule that also reads the bit of a second mask. That one may be this mask.</summary>
    public void Apply<TRule>(BitMask source, BitMask second)
        where TRule : IMaskRule
    {
        Debug.Assert(second.Width == source.Width && second.Height == source.Height);
        Resize(source.Width, source.Height);
        ApplyToRows<TRule>(source, second, 0, Height);
        ClearGuardRows();
    }

    /// <summary>
    /// The same for some rows of masks of this size, while other threads may do other rows. It says whether the verdict differs
    /// from the source, if the rule never sets a bit that was clear.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public bool ApplyToRows<TRule>(BitMask source, BitMask second, int first, int end)
        where TRule : IMaskRule
    {
        ReadOnlySpan<ulong> around = source.Words, other = second.Words;
        Span<ulong> result = Words;
        Vector<ulong> changes = default;
        for (int stride = _stride, word = FirstWord + first * stride, last = FirstWord + end * stride; word < last;)
        {
            var neighbourhood = new Neighbourhood(around, word, stride);
            Vector<ulong> verdict = TRule.Decide(neighbourhood, other.VectorAt(word)), change = verdict ^ neighbourhood.Centre;
            if (word + Vector<ulong>.Count <= last)
            {
                result.Put(word, verdict);
            }
            else
            {
                change &= Vector.LessThan(Vector<ulong>.Indices, new((ulong)(last - word)));
                for (int lane = 0; word + lane < last; lane++) result[word + lane] = verdict[lane];
            }

            changes |= change;
            word += Vector<ulong>.Count;
        }

        ClearGuardColumns(first, end);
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

    /// <summary>Clears the guards above and below the frame.</summary>
    public void ClearGuardRows()
    {
        Words[..FirstWord].Clear();
        Words[EndWord..].Clear();
    }

    /// <summary>Clears all that lies past the width in some rows.</summary>
    [MethodImpl(Hot.Inline)]
    public void ClearGuardColumns(int first, int end)
    {
        ulong inside = ulong.MaxValue >> (-Width & 63);
        for (int y = first, guard = FirstWord + (first + 1) * _stride - 1; y < end; y++, guard += _stride)
        {
            _words[guard - 1] &= inside;
            _words[guard] = 0;
        }
    }
}
