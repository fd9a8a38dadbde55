using System.Numerics;
using System.Runtime.CompilerServices;
using AdaDeband.Rows;

namespace AdaDeband.Detection;

/// <summary>The 5×5 median of a map of radii.</summary>
internal static class MedianFilter
{
    public const int Radius = 2;

    private const int Side = 2 * Radius + 1;

    /// <summary>Filters one row of a map whose borders are repeated and whose values are under 128.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Filter(PaddedPlane<byte> map, int y, Span<byte> medians)
    {
        ReadOnlySpan<byte> windows = map.From(-Radius, y - Radius);
        for (int x = 0, width = map.Width, stride = map.Stride; x < width; x += Vector<byte>.Count)
        {
            // In a map of radii the centre is nearly always the median already, and checking that is cheap.
            ReadOnlySpan<byte> window = windows[x..];
            Vector<sbyte> median = Vector.AsVectorSByte(window.VectorAt(Radius * stride + Radius));
            Vector<sbyte> tooHigh = MostAreBelow(window, stride, median);
            Vector<sbyte> tooLow = ~MostAreBelow(window, stride, median + Vector<sbyte>.One);
            if ((tooHigh | tooLow) != Vector<sbyte>.Zero) median = Bisect(window, stride);
            medians.Put(x, Vector.AsVectorByte(median));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Vector<sbyte> Bisect(ReadOnlySpan<byte> window, int stride)
    {
        Vector<sbyte> median = default;
        for (sbyte step = 64; step > 0; step >>= 1)
            median |= new Vector<sbyte>(step) & ~MostAreBelow(window, stride, median | new Vector<sbyte>(step));
        return median;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<sbyte> MostAreBelow(ReadOnlySpan<byte> window, int stride, Vector<sbyte> trial)
    {
        // A comparison that holds is -1.
        Vector<sbyte> balance = new(Side * Side / 2);
        for (int y = 0; y < Side; y++)
        {
            ReadOnlySpan<byte> row = window.Slice(y * stride, Vector<byte>.Count + Side - 1);
            balance += Below(row, 0, trial) + Below(row, 1, trial) + Below(row, 2, trial)
                + Below(row, 3, trial) + Below(row, 4, trial);
        }

        return Vector.LessThan(balance, Vector<sbyte>.Zero);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<sbyte> Below(ReadOnlySpan<byte> row, int x, Vector<sbyte> trial) =>
        Vector.LessThan(Vector.AsVectorSByte(row.VectorAt(x)), trial);
}
