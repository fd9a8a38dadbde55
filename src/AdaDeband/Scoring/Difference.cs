using System.Numerics;
using System.Runtime.CompilerServices;
using AdaDeband.Rows;
using AdaDeband.Samples;
using AdaDeband.Vectors;

namespace AdaDeband.Scoring;

/// <summary>
/// The mean and the mean square of the difference between two planes, in 8-bit codes. Their depths may differ.
/// </summary>
internal sealed class Difference
{
    private ushort[] _first = [], _second = [];

    public (double Mean, double MeanSquare) Measure(ReadOnlyPlane first, ReadOnlyPlane second) =>
        first.Depth == 8 && second.Depth == 8 ? MeasureBytes(first, second) : MeasureAtSixteenBits(first, second);

    [MethodImpl(Hot.Loop)]
    private static (double Mean, double MeanSquare) MeasureBytes(ReadOnlyPlane first, ReadOnlyPlane second)
    {
        // So many squares of up to 255² fit an int.
        const int Stretch = 1 << 15;
        long sum = 0, squares = 0;
        for (int y = 0; y < first.Height; y++)
        {
            ReadOnlySpan<byte> a = first.Row(y), b = second.Row(y);
            int x = 0;
            while (x <= a.Length - Vector<byte>.Count)
            {
                Vector<int> sums = default, rowSquares = default;
                for (int last = Math.Min(a.Length, x + Stretch) - Vector<byte>.Count; x <= last; x += Vector<byte>.Count)
                {
                    Vector<short> left = Vector.AsVectorInt16(a.VectorAt(x)), right = Vector.AsVectorInt16(b.VectorAt(x));
                    Vector<short> even = (left << 8 >>> 8) - (right << 8 >>> 8), odd = (left >>> 8) - (right >>> 8);
                    Vector<int> pairs = Vector.AsVectorInt32(even + odd);
                    sums += (pairs << 16 >> 16) + (pairs >> 16);
                    rowSquares += AddUnsignedPairs(even * even) + AddUnsignedPairs(odd * odd);
                }

                (sum, squares) = (sum + Vector.Sum(sums), squares + Vector.Sum(rowSquares));
            }

            for (; x < a.Length; x++) (sum, squares) = (sum + a[x] - b[x], squares + (a[x] - b[x]) * (a[x] - b[x]));
        }

        double pixels = (double)first.Width * first.Height;
        return (sum / pixels, squares / pixels);
    }

    [MethodImpl(Hot.Loop)]
    private (double Mean, double MeanSquare) MeasureAtSixteenBits(ReadOnlyPlane first, ReadOnlyPlane second)
    {
        int width = first.Width;
        Span<ushort> a = Scratch.Take(ref _first, width + Scratch.Slack), b = Scratch.Take(ref _second, width + Scratch.Slack);
        a.Clear();
        b.Clear();

        // At 16 bits a square fits in 32 and the sum of a frame's squares in 64, so the sums are exact.
        Vector<ulong> squares = default;
        long sum = 0;
        for (int y = 0; y < first.Height; y++)
        {
            first.ReadRow(y, a);
            second.ReadRow(y, b);
            for (int x = 0; x < width; x += Vector<ushort>.Count)
            {
                Vector<ushort> left = a.VectorAt(x) << 16 - first.Depth, right = b.VectorAt(x) << 16 - second.Depth;
                Vector<int> lower = Vector.AsVectorInt32(Vector.WidenLower(left) - Vector.WidenLower(right));
                Vector<int> upper = Vector.AsVectorInt32(Vector.WidenUpper(left) - Vector.WidenUpper(right));
                sum += Vector.Sum(lower + upper);
                squares += SquaresOf(lower) + SquaresOf(upper);
            }
        }

        double pixels = (double)width * first.Height;
        return (sum / pixels / 256, Vector.Sum(squares) / pixels / (256 * 256));
    }

    [MethodImpl(Hot.Inline)]
    private static Vector<ulong> SquaresOf(Vector<int> differences)
    {
        Vector<uint> squares = Vector.AsVectorUInt32(differences * differences);
        return Vector.WidenLower(squares) + Vector.WidenUpper(squares);
    }

    [MethodImpl(Hot.Inline)]
    private static Vector<int> AddUnsignedPairs(Vector<short> values) =>
        (Vector.AsVectorInt32(values) << 16 >>> 16) + (Vector.AsVectorInt32(values) >>> 16);
}
