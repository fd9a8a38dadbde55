using AdaDeband.Vectors;

namespace AdaDeband.Tests;

/// <summary>Runs the filter on a sketch, and measures what came out.</summary>
internal static class Filtering
{
    public static Sketch Debanded(
        this Sketch source, int? depth = null, DebandOptions? options = null, PlaneKind kind = PlaneKind.Luma,
        ColorRange range = ColorRange.Unspecified) =>
        source.Through(new Debander(options), depth ?? source.Depth, kind, range);

    public static Sketch Through(
        this Sketch source, Debander debander, int depth, PlaneKind kind = PlaneKind.Luma,
        ColorRange range = ColorRange.Unspecified)
    {
        var result = new Canvas(source.Width, source.Height, depth);
        debander.Process(source.Plane, result.Plane, kind, range);
        return result.ToSketch();
    }

    public static int[] Samples(this Sketch sketch) => [.. sketch.Pixels.Select(pixel => sketch.At(pixel.X, pixel.Y))];

    /// <summary>A sample in 8-bit code values.</summary>
    public static double Code(this Sketch sketch, int x, int y) => (double)sketch.At(x, y) / (1 << sketch.Depth - 8);

    public static double ShareUnchangedFrom(this Sketch result, Sketch source) =>
        result.Pixels.Average(pixel => result.Code(pixel.X, pixel.Y) == source.Code(pixel.X, pixel.Y) ? 1.0 : 0);

    /// <summary>The RMS error against the truth, in 8-bit codes, after a blur of σ = 2 has averaged the dither away.</summary>
    public static double SeenError(this Sketch sketch, Func<int, int, double> truth)
    {
        double[] weights = [.. Enumerable.Range(-6, 13).Select(offset => Math.Exp(-offset * offset / 8.0))];
        double total = weights.Sum();
        double[] error = [.. sketch.Pixels.Select(pixel => sketch.Code(pixel.X, pixel.Y) - truth(pixel.X, pixel.Y))];
        return Math.Sqrt(Blur(Blur(error, 1, 0), 0, 1).Average(value => value * value));

        double[] Blur(double[] values, int across, int down)
        {
            double[] blurred = new double[values.Length];
            foreach ((int x, int y) in sketch.Pixels)
            {
                for (int tap = -6; tap <= 6; tap++)
                {
                    int column = Math.Clamp(x + tap * across, 0, sketch.Width - 1);
                    int row = Math.Clamp(y + tap * down, 0, sketch.Height - 1);
                    blurred[y * sketch.Width + x] += weights[tap + 6] / total * values[row * sketch.Width + column];
                }
            }

            return blurred;
        }
    }

    /// <summary>The vector widths of this processor, without the scalar reference.</summary>
    public static IEnumerable<KernelRunner> VectorRunners =>
        from bits in (int[])[128, 256, 512] where bits <= KernelRunner.Fastest.Bits select new KernelRunner(bits);
}
