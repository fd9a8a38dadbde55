using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using AdaDeband.Vectors;

namespace AdaDeband.Scoring;

/// <summary>Finds a value by its rank without sorting.</summary>
internal static class OrderStatistic
{
    private const int DigitBits = 11, Digits = 1 << DigitBits;

    /// <summary>The value that would stand at <paramref name="rank"/> if values of zero or more were sorted upwards.</summary>
    [MethodImpl(Hot.Loop)]
    public static float Find(ReadOnlySpan<float> values, int rank)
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

    /// <summary>The sum and the number of the values above a threshold.</summary>
    [MethodImpl(Hot.Loop)]
    public static (double Sum, int Count) Above(ReadOnlySpan<float> values, float threshold)
    {
        (double sum, int count) = (0, 0);
        foreach (float value in values)
        {
            int isAbove = value > threshold ? 1 : 0;
            sum += isAbove * value;
            count += isAbove;
        }

        return (sum, count);
    }
}
