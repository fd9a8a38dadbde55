using System.Numerics;
using System.Runtime.CompilerServices;
using AdaDeband.Rows;
using AdaDeband.Vectors;

namespace AdaDeband.Detection;

/// <summary>The 5×5 median of a map of radii.</summary>
internal static class MedianFilter
{
    public const int Radius = 2;

    private const int Side = 2 * Radius + 1;

    /// <summary>Filters one row of a map whose borders are repeated.</summary>
    [MethodImpl(Hot.Loop)]
    public static void Filter(PaddedPlane<byte> map, int y, Span<byte> medians)
    {
        // With the columns of a window sorted, only 13 of its 25 values can be the median, and neighbours share the columns.
        int length = map.Width + 2 * Radius, stride = map.Stride;
        Span<byte> sorted = stackalloc byte[Side * stride];
        ReadOnlySpan<byte> rows = map.From(-Radius, y - Radius);
        for (int x = 0; x < length; x += Vector<byte>.Count)
        {
            var column = new SortedFive(rows, x, stride);
            sorted.Put(x, column.A);
            sorted.Put(x + stride, column.B);
            sorted.Put(x + 2 * stride, column.C);
            sorted.Put(x + 3 * stride, column.D);
            sorted.Put(x + 4 * stride, column.E);
        }

        for (int x = 0; x < map.Width; x += Vector<byte>.Count)
        {
            // Once the rows are sorted too, the median is that of three diagonals' least, middle and greatest.
            SortedFive first = new(sorted, x, 1), second = new(sorted, x + stride, 1);
            SortedFive third = new(sorted, x + 2 * stride, 1), fourth = new(sorted, x + 3 * stride, 1);
            SortedFive fifth = new(sorted, x + 4 * stride, 1);
            Vector<byte> low = Vector.Max(Vector.Max(first.D, second.C), Vector.Max(third.B, fourth.A));
            Vector<byte> middle = new SortedFive(first.E, second.D, third.C, fourth.B, fifth.A).C;
            Vector<byte> high = Vector.Min(Vector.Min(second.E, third.D), Vector.Min(fourth.C, fifth.B));
            medians.Put(x, Vector.Max(Vector.Min(low, middle), Vector.Min(Vector.Max(low, middle), high)));
        }
    }

    /// <summary>Five values in each lane, from the least to the greatest.</summary>
    private readonly struct SortedFive
    {
        public readonly Vector<byte> A, B, C, D, E;

        [MethodImpl(Hot.Inline)]
        public SortedFive(ReadOnlySpan<byte> values, int first, int step)
            : this(values.VectorAt(first), values.VectorAt(first + step), values.VectorAt(first + 2 * step),
                values.VectorAt(first + 3 * step), values.VectorAt(first + 4 * step))
        {
        }

        [MethodImpl(Hot.Inline)]
        public SortedFive(Vector<byte> a, Vector<byte> b, Vector<byte> c, Vector<byte> d, Vector<byte> e)
        {
            (a, d, b, e) = (Vector.Min(a, d), Vector.Max(a, d), Vector.Min(b, e), Vector.Max(b, e));
            (a, c, b, d) = (Vector.Min(a, c), Vector.Max(a, c), Vector.Min(b, d), Vector.Max(b, d));
            (a, b, c, e) = (Vector.Min(a, b), Vector.Max(a, b), Vector.Min(c, e), Vector.Max(c, e));
            (b, c, d, e) = (Vector.Min(b, c), Vector.Max(b, c), Vector.Min(d, e), Vector.Max(d, e));
            (A, B, C, D, E) = (a, b, Vector.Min(c, d), Vector.Max(c, d), e);
        }
    }
}
