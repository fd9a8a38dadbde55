using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using AdaDeband.Rows;
using AdaDeband.Vectors;

namespace AdaDeband.Scoring;

/// <summary>Finds a value by its rank without sorting.</summary>
internal sealed class OrderStatistic
{
    private const int DigitBits = 11, Digits = 1 << DigitBits;

    // A rank among so many samples is off by 32 at most in one deviation, so four of those nearly always hold the value.
    private const int Samples = 4096, Leeway = 128;

    private float[] _candidates = [];
    private uint[] _kept = [];

    /// <summary>The sum and the number of the values above a threshold of zero or more.</summary>
    [MethodImpl(Hot.Loop)]
    public static (double Sum, int Count) Above(ReadOnlySpan<float> values, float threshold)
    {
        Vector<double> sums = default;
        Vector<int> counts = default;
        int at = 0;
        for (; at <= values.Length - Vector<float>.Count; at += Vector<float>.Count)
        {
            Vector<int> isAbove = Vector.GreaterThan(values.VectorAt(at), new Vector<float>(threshold));
            Vector<float> kept = values.VectorAt(at) & Vector.AsVectorSingle(isAbove);
            sums += Vector.WidenLower(kept) + Vector.WidenUpper(kept);
            counts -= isAbove;
        }

        (double sum, int count) = (Vector.Sum(sums), Vector.Sum(counts));
        foreach (float value in values[at..])
            if (value > threshold) (sum, count) = (sum + value, count + 1);
        return (sum, count);
    }

    /// <summary>The value that would stand at <paramref name="rank"/> if values of zero or more were sorted upwards.</summary>
    [MethodImpl(Hot.Loop)]
    public float Find(ReadOnlySpan<float> values, int rank)
    {
        if (values.Length < 8 * Samples) return FindByDigits(values, rank);

        // A sample of the values tells between which two the answer lies, and only those are looked at closely.
        Span<float> candidates = Scratch.Take(ref _candidates, values.Length), samples = candidates[..Samples];
        for (int index = 0; index < Samples; index++) samples[index] = values[(int)(index * 2654435761L % values.Length)];
        int guess = (int)((long)rank * Samples / values.Length);
        float low = guess < Leeway ? 0 : FindByDigits(samples, guess - Leeway);
        float high = guess + Leeway >= Samples ? float.MaxValue : FindByDigits(samples, guess + Leeway);

        // Values that tie with either may be many, so they are only counted.
        Vector<int> belows = default, upToLows = default, upToHighs = default;
        int count = 0, at = 0;
        for (; at <= values.Length - Vector<float>.Count; at += Vector<float>.Count)
        {
            Vector<float> some = values.VectorAt(at);
            Vector<int> isUpToLow = Vector.LessThanOrEqual(some, new(low));
            (belows, upToLows) = (belows - Vector.LessThan(some, new(low)), upToLows - isUpToLow);
            upToHighs -= Vector.LessThanOrEqual(some, new(high));
            for (uint lanes = (Vector.LessThan(some, new(high)) & ~isUpToLow).SignBits(); lanes != 0; lanes &= lanes - 1)
                candidates[count++] = values[at + BitOperations.TrailingZeroCount(lanes)];
        }

        (int below, int upToLow, int upToHigh) = (Vector.Sum(belows), Vector.Sum(upToLows), Vector.Sum(upToHighs));
        foreach (float value in values[at..])
        {
            below += value < low ? 1 : 0;
            upToLow += value <= low ? 1 : 0;
            upToHigh += value <= high ? 1 : 0;
            if (value > low && value < high) candidates[count++] = value;
        }

        return rank < below || rank >= upToHigh ? FindByDigits(values, rank)
            : rank < upToLow ? low
            : rank < upToLow + count ? FindByDigits(candidates[..count], rank - upToLow)
            : high;
    }

    [MethodImpl(Hot.Loop)]
    private static (uint Least, uint Most) RangeOf(ReadOnlySpan<uint> values)
    {
        Vector<uint> lows = new(values[0]), highs = lows;
        int at = 0;
        for (; at <= values.Length - Vector<uint>.Count; at += Vector<uint>.Count)
            (lows, highs) = (Vector.Min(lows, values.VectorAt(at)), Vector.Max(highs, values.VectorAt(at)));
        (uint least, uint most) = (values[0], values[0]);
        for (int lane = 0; lane < Vector<uint>.Count; lane++)
            (least, most) = (Math.Min(least, lows[lane]), Math.Max(most, highs[lane]));
        foreach (uint value in values[at..]) (least, most) = (Math.Min(least, value), Math.Max(most, value));
        return (least, most);
    }

    /// <summary>Such floats sort as their bits do. Each round cuts their range into equal parts, and keeps one.</summary>
    [MethodImpl(Hot.Loop)]
    private float FindByDigits(ReadOnlySpan<float> values, int rank)
    {
        Span<int> counts = stackalloc int[Digits];
        ReadOnlySpan<uint> left = MemoryMarshal.Cast<float, uint>(values);
        Span<uint> kept = Scratch.Take(ref _kept, values.Length);
        while (true)
        {
            (uint least, uint most) = RangeOf(left);
            if (least == most) return BitConverter.UInt32BitsToSingle(least);
            int shift = Math.Max(BitOperations.Log2(most - least) + 1 - DigitBits, 0), digit = 0, count = 0;
            counts.Clear();
            foreach (uint bits in left) counts[(int)(bits - least >> shift)]++;
            while (rank >= counts[digit]) rank -= counts[digit++];
            foreach (uint bits in left)
            {
                kept[count] = bits;
                count += bits - least >> shift == (uint)digit ? 1 : 0;
            }

            left = kept[..count];
        }
    }
}
