using CsCheck;

namespace AdaDeband.Tests.Reconstruction;

public sealed class AdaptiveMethodTests
{
    public static MatrixTheoryData<int, int> StepsAndBandWidths => new([1, 2, 3], [20, 45, 90, 150]);

    [Theory]
    [MemberData(nameof(StepsAndBandWidths))]
    public void A_staircase_becomes_its_ramp(int step, int bandWidth)
    {
        foreach (int degrees in (int[])[12, 27, 45, 70])
            AssertErrorLeft(0.4, Scenes.Ramp(step, bandWidth, degrees), step, 8, 10);
    }

    [Theory]
    [InlineData(20)]
    [InlineData(150)]
    public void Eight_bit_steps_in_a_deep_plane_go(int bandWidth) =>
        AssertErrorLeft(0.4, Scenes.Ramp(1, bandWidth, 27), 1, 10, 10);

    [Theory]
    [InlineData(20)]
    [InlineData(150)]
    public void Ten_bit_steps_go(int bandWidth) => AssertErrorLeft(0.55, Scenes.Ramp(0.25, bandWidth, 27), 0.25, 10, 16);

    [Theory]
    [InlineData(4, 110)]
    [InlineData(12, 160)]
    public void A_glow_keeps_its_shape(double height, double radius) =>
        AssertErrorLeft(0.5, (x, y) => 40 + height * Math.Exp(-Math.Pow(double.Hypot(x - 230, y - 125) / radius, 2)), 1, 8, 10);

    [Fact]
    public void A_flat_plane_is_unchanged() => Gen.Select(Scenes.Sizes, Scenes.Depths, Gen.UShort).ForAll(200, test =>
    {
        ((int width, int height), int depth, int value) = test;
        var flat = new Sketch(width, height, (_, _) => value >> 16 - depth, depth);
        Assert.Equal(flat.Samples(), flat.Debanded().Samples());
        Assert.Equal(flat.Deepen(16).Samples(), flat.Debanded(16).Samples());
    });

    [Fact]
    public void Texture_and_its_neighbours_are_unchanged()
    {
        int guarded = 0, changed = 0;
        Scenes.Mixed.Where(scene => scene.Depth <= 10).ForAll(40, scene =>
        {
            bool[] steep = [.. scene.Pixels.Select(pixel => SobelMagnitude(scene, pixel.X, pixel.Y) > 14)];
            var steepness = new Sketch(scene.Width, scene.Height, (x, y) => steep[y * scene.Width + x] ? 1 : 0);
            Sketch result = scene.Debanded(options: new() { Strength = 1 });
            changed += scene.Pixels.Count(pixel => result.At(pixel.X, pixel.Y) != scene.At(pixel.X, pixel.Y));
            foreach ((int x, int y) in scene.Pixels)
            {
                if (x == 0 || y == 0 || x == scene.Width - 1 || y == scene.Height - 1 || steepness.Window(x, y, 1).Sum() < 5)
                    continue;
                Assert.True(scene.Window(x, y, 1).SequenceEqual(result.Window(x, y, 1)), $"The texture at {x}, {y} changed.");
                guarded++;
            }
        });
        Assert.True(guarded > 1000 && changed > 1000, "The scenes must hold both texture and bands.");
    }

    [Fact]
    public void Flat_shapes_with_hard_edges_get_no_halo()
    {
        var cartoon = new Sketch(320, 180, (x, y) => double.Hypot(x - 201, y - 83) < 47 ? 150 : x + y / 3 < 97 ? 70 : 82);
        Assert.Equal(cartoon.Samples(), cartoon.Debanded().Samples());
    }

    [Fact]
    public void No_brightness_leaks_through_a_slanted_edge()
    {
        foreach (int degrees in (int[])[20, 45, 135])
        {
            bool Bright(int x, int y) =>
                (x - 243) * double.CosPi(degrees / 180.0) + (y - 130) * double.SinPi(degrees / 180.0) > 0;
            var scene = new Sketch(480, 270, (x, y) => Bright(x, y) ? 66 : double.Hypot(x - 30, y - 30) < 25 ? 61 : 60);
            Sketch result = scene.Debanded(16, new() { Dither = DitherKind.None });
            Assert.DoesNotContain(scene.Pixels, pixel => double.Hypot(pixel.X - 30, pixel.Y - 30) > 170
                && Math.Abs(result.Code(pixel.X, pixel.Y) - scene.Code(pixel.X, pixel.Y)) > 0.1);
        }
    }

    [Theory]
    [InlineData(3)]
    [InlineData(40)]
    public void Stars_keep_their_brightness_and_the_sky_around_them_loses_its_bands(int brightness)
    {
        Func<int, int, double> sky = Scenes.Ramp(1, 70, 27);
        int Star(int x, int y) => x % 61 == 30 && y % 53 == 20 ? brightness : 0;
        Sketch stairs = Scenes.Staircase(sky, 1), starry = stairs with { At = (x, y) => stairs.At(x, y) + Star(x, y) };
        Sketch result = starry.Debanded(10);
        double Truth(int x, int y) => sky(x, y) + Star(x, y);
        Assert.InRange(result.SeenError(Truth) / starry.SeenError(Truth), 0, 0.6);
        double kept = starry.Pixels.Where(pixel => Star(pixel.X, pixel.Y) > 0)
            .Average(pixel => result.Code(pixel.X, pixel.Y) - sky(pixel.X, pixel.Y));
        Assert.Equal(brightness, kept, 0.1);
    }

    [Theory]
    [InlineData(1, 2)]
    [InlineData(DebandOptions.AutomaticStrength, 4.2)]
    public void No_correction_goes_beyond_its_bound(double strength, double most) => Scenes.Mixed.ForAll(100, scene =>
    {
        Sketch result = scene.Debanded(16, new() { Strength = strength, Dither = DitherKind.None });
        Assert.DoesNotContain(scene.Pixels, at => Math.Abs(result.Code(at.X, at.Y) - scene.Code(at.X, at.Y)) > most);
    });

    [Theory]
    [InlineData(0.6, 8)]
    [InlineData(1, 8)]
    [InlineData(2, 8)]
    [InlineData(0.6, 10)]
    [InlineData(0.15, 10)]
    public void Grain_is_kept(double deviation, int depth)
    {
        Sketch grainy = Scenes.Grainy(Scenes.Ramp(1, 40, 27), deviation, depth: depth);
        Assert.InRange(grainy.Debanded().ShareUnchangedFrom(grainy), 0.99, 1);
    }

    [Fact]
    public void Speckle_in_single_blocks_is_not_taken_for_grain()
    {
        var blocks =
            new Sketch(256, 128, (x, y) => 60 + x / 32 + (x % 32 is > 3 and < 28 && y % 32 is > 3 and < 28 ? x & y & 1 : 0));
        Assert.InRange(blocks.Debanded(10).ShareUnchangedFrom(blocks), 0, 0.5);
    }

    [Fact]
    public void Stripes_one_pixel_wide_keep_their_contrast()
    {
        Sketch result = new Sketch(128, 64, (x, _) => 100 + 2 * (x % 2)).Debanded(16);
        Assert.Equal(2, result.Pixels.Average(pixel => result.Code(pixel.X, pixel.Y) * (pixel.X % 2 * 4 - 2)), 0.01);
    }

    [Theory]
    [InlineData(0.5, 1, true)]
    [InlineData(0.5, 2, false)]
    [InlineData(0.75, 2, true)]
    [InlineData(0.75, 3, false)]
    [InlineData(1, 3, true)]
    [InlineData(1, 4, false)]
    [InlineData(1.5, 4, true)]
    [InlineData(0, 1, false)]
    public void The_strength_sets_the_highest_step_that_is_smoothed(double strength, int step, bool smoothed)
    {
        var edge = new Sketch(200, 60, (x, _) => x < 101 ? 90 : 90 + step);
        Sketch result = edge.Debanded(16, new() { Strength = strength });
        double jump = result.Code(101, 30) - result.Code(100, 30);
        if (smoothed) Assert.InRange(jump, -0.1, 0.1);
        else Assert.Equal(1, result.ShareUnchangedFrom(edge));
    }

    [Theory]
    [InlineData(1, 5)]
    [InlineData(0.9, 4)]
    [InlineData(0.7, 3)]
    [InlineData(0.45, 2)]
    public void The_strength_that_the_manual_names_keeps_an_edge_at_any_slant(double strength, int step)
    {
        foreach (double slope in (double[])[0, 1 / 8.0, 1 / 3.0, 1 / 2.0, 2 / 3.0, 1])
        {
            var edge = new Sketch(200, 120, (x, y) => y + slope * (x - 100) < 60 ? 60 : 60 + step);
            Sketch result = edge.Debanded(options: new() { Strength = strength, Dither = DitherKind.None });
            Assert.InRange(result.ShareUnchangedFrom(edge), 0.999, 1);
        }
    }

    private static void AssertErrorLeft(double share, Func<int, int, double> ramp, double step, int depth, int outputDepth)
    {
        Sketch stairs = Scenes.Staircase(ramp, step, depth: depth);
        Assert.InRange(stairs.Debanded(outputDepth).SeenError(ramp) / stairs.SeenError(ramp), 0, share);
    }

    private static double SobelMagnitude(Sketch scene, int x, int y)
    {
        int[] w = [.. scene.Window(x, y, 1)];
        return double.Hypot(w[2] + 2 * w[5] + w[8] - w[0] - 2 * w[3] - w[6], w[6] + 2 * w[7] + w[8] - w[0] - 2 * w[1] - w[2])
            / (1 << scene.Depth - 8);
    }
}
