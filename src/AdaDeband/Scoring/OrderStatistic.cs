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

        Vector<int> lower = default;
        int count = 0, at = 0;
        for (; at <= values.Length - Vector<float>.Count; at += Vector<float>.Count)
        {
            Vector<int> isBelow = Vector.LessThan(values.VectorAt(at), new Vector<float>(low));
            lower -= isBelow;
            if (Vector.EqualsAll(isBelow, Vector.LessThanOrEqual(values.VectorAt(at), new Vector<float>(high)))) continue;
            foreach (float value in values.Slice(at, Vector<float>.Count))
            {
                candidates[count] = value;
                count += value >= low & value <= high ? 1 : 0;
            }
        }

        int below = Vector.Sum(lower);
        foreach (float value in values[at..])
        {
            if (value < low) below++;
            else if (value <= high) candidates[count++] = value;
        }

        bool isAmong = rank >= below && rank < below + count;
        return isAmong ? FindByDigits(candidates[..count], rank - below) : FindByDigits(values, rank);
    }

    [MethodImpl(Hot.Loop)]
    private static float FindByDigits(ReadOnlySpan<float> values, int rank)
    {
        // Such floats sort as their bits do, so the answer is narrowed down one group of bits at a time.
        Span<int> counts = stackalloc int[Digits];
        uint found = 0;
        for (int shift = 2 * DigitBits; shift >= 0; shift -= DigitBits)
        {
            counts.Clear();
            foreach (uint bits in MemoryMarshal.Cast<float, uint>(values))
            {
                uint candidate = (bits ^ found) >> shift;
                if (candidate < Digits) counts[(int)candidate]++;
            }

            int digit = 0;
            while (rank >= counts[digit]) rank -= counts[digit++];
            found |= (uint)digit << shift;
        }

        return BitConverter.UInt32BitsToSingle(found);
    }
}
