using System.Numerics;

namespace AdaDeband.Fitting;

/// <summary>A blur of σ = 2 less one of σ = 6, in 8-bit codes. It is taken at half the size, which loses little.</summary>
internal sealed class BandPass
{
    private static readonly float[] Narrow = Bell(2), Wide = Bell(6);

    private float[] _half = [], _narrow = [], _wide = [];

    /// <summary>The first of the two blurs of the last plane.</summary>
    public ReadOnlySpan<float> Blurred => _narrow;

    /// <summary>The result is good until the next call.</summary>
    public ReadOnlySpan<float> Of(ReadOnlySpan<ushort> plane, int width, int height)
    {
        int length = width * height / 4;
        if (_half.Length != length) (_half, _narrow, _wide) = (new float[length], new float[length], new float[length]);
        for (int y = 0; y < height / 2; y++)
        {
            ReadOnlySpan<ushort> upper = plane.Slice(2 * y * width, width), lower = plane.Slice((2 * y + 1) * width, width);
            Span<float> row = _half.AsSpan(y * width / 2, width / 2);
            for (int x = 0; x < row.Length; x++)
                row[x] = (upper[2 * x] + upper[2 * x + 1] + lower[2 * x] + lower[2 * x + 1]) / 1024f;
        }

        Blur(_half, _narrow, width / 2, Narrow);
        Blur(_half, _wide, width / 2, Wide);
        for (int at = 0; at < length; at++) _wide[at] = _narrow[at] - _wide[at];
        return _wide;
    }

    /// <param name="plane">The values, in rows of at least one vector.</param>
    /// <param name="result">Takes the blurred ones.</param>
    /// <param name="width">How many a row has.</param>
    /// <param name="weights">The kernel, from its middle outwards.</param>
    public static void Blur(float[] plane, float[] result, int width, float[] weights)
    {
        (int height, int radius, int last) = (plane.Length / width, weights.Length - 1, width - Vector<float>.Count);
        Span<float> row = stackalloc float[width + 2 * radius];
        for (int y = 0; y < height; y++)
        {
            for (int start = 0; start < width; start += Vector<float>.Count)
            {
                int x = Math.Min(start, last);
                Vector<float> sum = At(plane, y * width + x) * weights[0];
                for (int tap = 1; tap <= radius; tap++)
                {
                    int above = Math.Max(y - tap, 0), below = Math.Min(y + tap, height - 1);
                    sum += (At(plane, above * width + x) + At(plane, below * width + x)) * weights[tap];
                }

                sum.CopyTo(row[(radius + x)..]);
            }

            row[..radius].Fill(row[radius]);
            row[^radius..].Fill(row[radius + width - 1]);
            for (int start = 0; start < width; start += Vector<float>.Count)
            {
                int x = radius + Math.Min(start, last);
                Vector<float> sum = At(row, x) * weights[0];
                for (int tap = 1; tap <= radius; tap++) sum += (At(row, x - tap) + At(row, x + tap)) * weights[tap];
                sum.CopyTo(result, y * width + x - radius);
            }
        }
    }

    private static Vector<float> At(Span<float> values, int index) => Vector.LoadUnsafe(ref values[index]);

    // Halving has blurred by a quarter of a square pixel already.
    private static float[] Bell(double deviation)
    {
        double variance = (deviation * deviation - 0.25) / 4;
        double[] bell = [.. Enumerable.Range(0, (int)(1.3 * deviation) + 2).Select(tap => Math.Exp(-tap * tap / (2 * variance)))];
        double total = 2 * bell.Sum() - 1;
        return Array.ConvertAll(bell, value => (float)(value / total));
    }
}
