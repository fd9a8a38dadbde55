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

    [MethodImpl(Hot.Loop)]
    public (double Mean, double MeanSquare) Measure(ReadOnlyPlane first, ReadOnlyPlane second)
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
}
