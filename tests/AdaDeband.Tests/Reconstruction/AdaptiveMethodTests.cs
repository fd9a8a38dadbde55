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
            AssertErrorLeft(0.4, Scenes.Ramp(step, bandWidth, degrees), step, 8, 10, bandWidth);
    }

    [Theory]
    [InlineData(20)]
    [InlineData(150)]
    public void Eight_bit_steps_in_a_deep_plane_go(int bandWidth) =>
        AssertErrorLeft(0.4, Scenes.Ramp(1, bandWidth, 27), 1, 10, 10, bandWidth);

    [Theory]
    [InlineData(20)]
    [InlineData(150)]
    public void Ten_bit_steps_go(int bandWidth) =>
        AssertErrorLeft(0.55, Scenes.Ramp(0.25, bandWidth, 27), 0.25, 10, 16, bandWidth);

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

    [Theory]
    [InlineData(12)]
    [InlineData(40)]
    public void Texture_is_unchanged_and_the_bands_beside_it_go(int bandWidth)
    {
        Func<int, int, double> ramp = Scenes.Ramp(1, bandWidth, 27, start: 100);
        Sketch noise = Sketch.Random(480, 270, 4, random => random.Next(-30, 31));
        static double Outside(int x, int y) => double.Hypot(x - 240, y - 135) - 70;
        var scene = new Sketch(480, 270, (x, y) => (int)Math.Round(ramp(x, y)) + (Outside(x, y) < 0 ? noise.At(x, y) : 0));
        Sketch result = scene.Debanded(16);

        Assert.DoesNotContain(scene.Pixels, at => Outside(at.X, at.Y) < -8 && result.Code(at.X, at.Y) != scene.At(at.X, at.Y));
        Assert.InRange(ErrorIn(result) / ErrorIn(scene), 0, 0.5);

        double ErrorIn(Sketch plane) => Math.Sqrt(plane.Pixels.Where(at => Outside(at.X, at.Y) is > 2 and < 14)
            .Average(at => Math.Pow(plane.Code(at.X, at.Y) - ramp(at.X, at.Y), 2)));
    }

    [Fact]
    public void Bands_between_letters_go()
    {
        Func<int, int, double> ramp = Scenes.Ramp(1, 30, 27);
        static bool IsInk(int x, int y) => y % 33 < 20 && x % 19 < 13 && (x % 19 is < 3 or > 9 || y % 33 is < 3 or > 16);
        double Truth(int x, int y) => IsInk(x, y) ? 220 : ramp(x, y);
        var scene = new Sketch(480, 270, (x, y) => (int)Math.Round(Truth(x, y)));
        Sketch result = scene.Debanded(16);

        Assert.InRange(result.SeenError(Truth) / scene.SeenError(Truth), 0, 0.5);
        Assert.DoesNotContain(scene.Pixels, at => IsInk(at.X, at.Y) && result.Code(at.X, at.Y) != 220);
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

    [Theory]
    [InlineData(1, 0.4)]
    [InlineData(1, 0.6)]
    [InlineData(2, 0.5)]
    [InlineData(2, 1)]
    public void Bands_under_grain_go_and_the_grain_stays(int step, double deviation)
    {
        Func<int, int, double> ramp = Scenes.Ramp(step, 40, 27);
        Sketch stairs = Scenes.Staircase(ramp, step, 320, 180), grainy = Scenes.Grainy((x, y) => stairs.At(x, y), deviation);
        Sketch result = grainy.Debanded(10);
        double Grain(int x, int y) => grainy.At(x, y) - stairs.At(x, y);

        Assert.InRange(result.SeenError(ramp) / grainy.SeenError(ramp), 0, 0.5);
        double kept = grainy.Pixels.Sum(at => (result.Code(at.X, at.Y) - ramp(at.X, at.Y)) * Grain(at.X, at.Y));
        Assert.InRange(kept / grainy.Pixels.Sum(at => Grain(at.X, at.Y) * Grain(at.X, at.Y)), 0.9, 1.05);
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(0.9)]
    public void So_do_bands_whose_sides_a_codec_has_softened(double deviation)
    {
        // Only a fifth of each band is level, so the ground lies little nearer to whole codes than by chance.
        Func<int, int, double> ramp = Scenes.Ramp(1, 30, 27);
        double Soft(int x, int y) => Math.Floor(ramp(x, y)) + Math.Clamp((ramp(x, y) % 1 - 0.1) / 0.8, 0, 1);
        Sketch grainy = Scenes.Grainy(Soft, deviation, 640, 360);

        Assert.InRange(grainy.Debanded(10).SeenError(ramp) / grainy.SeenError(ramp), 0, 0.65);
    }

    [Fact]
    public void Grain_over_any_smooth_ramp_is_kept() =>
        Gen.Select(Gen.Int[10, 300], Gen.OneOf(0, 90, 27, 45), Gen.OneOf(0.5, 0.6, 1, 2), Gen.Int[60, 400]).ForAll(40, test =>
    {
        (int bandWidth, int degrees, double deviation, int side) = test;
        Sketch grainy = Scenes.Grainy(Scenes.Ramp(1, bandWidth, degrees), deviation, side, side);
        Assert.InRange(grainy.Debanded().ShareUnchangedFrom(grainy), 0.99, 1);
    });

    [Fact]
    public void A_clipped_highlight_is_no_sign_of_bands_under_the_grain_around_it()
    {
        Sketch grainy = Scenes.Grainy(Scenes.Ramp(1, 40, 27), 0.6, 640, 360);
        Sketch clipped = grainy with { At = (x, y) => x is >= 250 and < 370 && y is >= 120 and < 240 ? 235 : grainy.At(x, y) };
        Assert.InRange(clipped.Debanded().ShareUnchangedFrom(clipped), 0.99, 1);
    }

    [Theory]
    [InlineData(0.15)]
    [InlineData(0.2)]
    [InlineData(0.23)]
    [InlineData(0.26)]
    [InlineData(0.3)]
    public void Bands_under_scattered_speckle_go(double deviation)
    {
        Func<int, int, double> ramp = Scenes.Ramp(1, 40, 27);
        Sketch speckled = Scenes.Grainy((x, y) => Math.Round(ramp(x, y)), deviation);
        Assert.InRange(speckled.Debanded(10).SeenError(ramp) / speckled.SeenError(ramp), 0, 0.55);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1 / 400.0)]
    [InlineData(1 / 150.0)]
    public void Grain_on_level_or_gentle_ground_is_kept(double slope)
    {
        Sketch grainy = Scenes.Grainy((x, y) => 60 + slope * x, 0.6, 640);
        Assert.Equal(1, grainy.Debanded().ShareUnchangedFrom(grainy));
    }

    [Fact]
    public void The_prefilter_lets_grain_be_smoothed()
    {
        Sketch grainy = Scenes.Grainy(Scenes.Ramp(1, 40, 27), 0.5);
        Assert.InRange(grainy.Debanded(10, new() { Prefilter = 7 }).ShareUnchangedFrom(grainy), 0, 0.4);
    }

    [Fact]
    public void Speckle_in_single_blocks_is_not_taken_for_grain()
    {
        var blocks =
            new Sketch(256, 128, (x, y) => 60 + x / 32 + (x % 32 is > 3 and < 28 && y % 32 is > 3 and < 28 ? x & y & 1 : 0));
        Assert.InRange(blocks.Debanded(10, new() { Strength = 1 }).ShareUnchangedFrom(blocks), 0, 0.5);
    }

    [Fact]
    public void Stripes_one_pixel_wide_keep_their_contrast()
    {
        Sketch result = new Sketch(128, 64, (x, _) => 100 + 2 * (x % 2)).Debanded(16);
        Assert.Equal(2, result.Pixels.Average(pixel => result.Code(pixel.X, pixel.Y) * (pixel.X % 2 * 4 - 2)), 0.1);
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
        if (smoothed) Assert.InRange(jump / step, -0.06, 0.06);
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

    // The widest passes need ground on both sides, so wide bands get a picture that holds several of them.
    private static void AssertErrorLeft(
        double share, Func<int, int, double> ramp, double step, int depth, int outputDepth, int bandWidth = 0)
    {
        int scale = bandWidth > 100 ? 2 : 1;
        Sketch stairs = Scenes.Staircase(ramp, step, 480 * scale, 270 * scale, depth);
        Assert.InRange(stairs.Debanded(outputDepth).SeenError(ramp) / stairs.SeenError(ramp), 0, share);
    }
}
