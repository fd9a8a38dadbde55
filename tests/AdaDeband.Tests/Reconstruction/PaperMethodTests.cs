using AdaDeband.Reconstruction;
using AdaDeband.Reconstruction.Paper;
using AdaDeband.Scoring;
using AdaDeband.Vectors;

namespace AdaDeband.Tests.Reconstruction;

/// <summary>The paper's method and its baseline FCDR, from plane to plane.</summary>
public class PaperMethodTests
{
    private static readonly Sketch Staircase = new(203, 97, (x, y) => 60 + (4 * x + y) / 90);

    // A sharp-edged block in the staircase, and a faint ragged pattern below it.
    private static readonly Sketch Scene = Staircase with
    {
        At = (x, y) =>
            x is > 120 and < 150 && y is > 20 and < 50 ? 180 + x * y % 40 : Staircase.At(x, y) + (y > 70 ? x / 5 % 2 : 0),
    };

    [Theory]
    [InlineData(8)]
    [InlineData(10)]
    [InlineData(16)]
    public void The_moving_average_is_the_mean_of_each_pixels_own_window_within_the_bound(int depth)
    {
        const int Bound = 3 * Correction.Code;
        Sketch sketch = Sketch.Random(37, 9, seed: 5, random => random.Next(248 << depth - 8, 1 << depth));
        sketch = sketch with { Depth = depth };
        byte[] choices = [0, 1, 1, 1, 2, 7, 64], radii = new byte[200];
        short[] corrections = new short[200];
        var average = new MovingAverage(Bound);
        for (int y = 0; y < sketch.Height; y++)
        {
            for (int x = 0; x < sketch.Width; x++) radii[x] = choices[(x / (1 + 3 * y) + y) % choices.Length];
            average.Correct(sketch.Plane, 0, y, radii, corrections);
            for (int x = 0; x < sketch.Width; x++)
            {
                double change =
                    (sketch.Window(x, y, radii[x]).Average() - sketch.At(x, y)) * Math.Pow(2, Correction.Bits - depth);
                Assert.Equal(radii[x] == 0 ? Correction.Untouched : Math.Clamp(change, -Bound, Bound), corrections[x], 1.0);
            }
        }
    }

    [Theory]
    [InlineData(DebandMethod.Paper, 0.35)]
    [InlineData(DebandMethod.Fcdr, 0.8)]
    public void A_staircase_comes_closer_to_its_ramp_and_scores_better(DebandMethod method, double errorLeft)
    {
        Sketch deep = Staircase.Debanded(16, new() { Method = method, Dither = DitherKind.None });
        Assert.InRange(Error(deep, 256) / Error(Staircase, 1), 0, errorLeft);

        var scorer = new Scorer();
        Assert.InRange(
            scorer.Bband(Staircase.Debanded(8, new() { Method = method }).Plane) / scorer.Bband(Staircase.Plane), 0, 0.5);

        static double Error(Sketch sketch, double unit) => Math.Sqrt(sketch.Pixels.Where(pixel => pixel.X is > 45 and < 160)
            .Average(pixel => Math.Pow(sketch.At(pixel.X, pixel.Y) / unit - 59.5 - (4 * pixel.X + pixel.Y) / 90.0, 2)));
    }

    [Theory]
    [InlineData(DebandMethod.Paper)]
    [InlineData(DebandMethod.Fcdr)]
    public void Texture_and_flat_frames_stay_and_nothing_moves_by_over_two_codes(DebandMethod method)
    {
        Sketch result = Scene.Debanded(8, new() { Method = method });
        Sketch plain = Scene.Debanded(8, new() { Method = method, Dither = DitherKind.None });
        Assert.All(Scene.Pixels.Where(pixel => pixel is { X: >= 120 and <= 150, Y: >= 20 and <= 50 }),
            pixel => Assert.Equal(Scene.At(pixel.X, pixel.Y), result.At(pixel.X, pixel.Y)));
        Assert.InRange(Scene.Pixels.Max(pixel => Math.Abs(plain.At(pixel.X, pixel.Y) - Scene.At(pixel.X, pixel.Y))), 1, 2);

        Sketch flat = Scene with { At = (_, _) => 77 };
        Assert.Equal(flat.Plane.Bytes, flat.Debanded(8, new() { Method = method }).Plane.Bytes);
    }

    [Theory]
    [InlineData(DebandMethod.Paper, 10)]
    [InlineData(DebandMethod.Paper, 16)]
    [InlineData(DebandMethod.Fcdr, 12)]
    public void Eight_bit_bands_in_a_deeper_plane_give_the_same_result(DebandMethod method, int depth) => Assert.Equal(
        Scene.Debanded(depth, new() { Method = method }).Plane.Bytes,
        Scene.Deepen(depth).Debanded(depth, new() { Method = method }).Plane.Bytes);

    [Theory]
    [InlineData(DebandMethod.Paper, 0)]
    [InlineData(DebandMethod.Paper, 5)]
    [InlineData(DebandMethod.Fcdr, 0)]
    public void The_result_depends_on_no_earlier_frame_and_allocates_nothing_once_running(DebandMethod method, int prefilter)
    {
        var options = new DebandOptions { Method = method, Prefilter = prefilter };
        var used = new Debander(options, new KernelRunner(0));
        foreach ((int width, int height) in ((int, int)[])[(203, 97), (1, 1), (64, 97), (2, 50), (129, 3), (65, 33), (203, 97)])
        {
            Sketch crop = Scene with { Width = width, Height = height };
            Assert.Equal(crop.Debanded(8, options).Plane.Bytes, crop.Through(used, 8).Plane.Bytes);
        }

        ReadOnlyPlane source = Scene.Plane;
        var destination = new Plane(new byte[Scene.Width * Scene.Height], Scene.Width, Scene.Height);
        Assert.Equal(0, Garbage.Of(used, source, destination));
    }

    [Fact]
    public void The_prefilter_lets_a_steep_band_edge_be_treated()
    {
        // A step of four codes is texture, until the pre-filter softens it.
        var step = new Sketch(120, 60, (x, _) => x < 60 ? 80 : 84);
        var options = new DebandOptions { Method = DebandMethod.Paper, Strength = 1, View = DebandView.Mask };
        Assert.Equal(16, step.Debanded(8, options).At(60, 30));
        Assert.Equal(235, step.Debanded(8, options with { Prefilter = 5 }).At(60, 30));
    }
}
