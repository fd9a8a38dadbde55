using CsCheck;

namespace AdaDeband.Tests.Dithering;

public sealed class RequantiserTests
{
    private static readonly DebandOptions OnlyRequantise = new() { Method = DebandMethod.None };

    public static TheoryData<DitherKind> Noises => [.. Enum.GetValues<DitherKind>().Where(kind => kind != DitherKind.None)];

    [Fact]
    public void Chroma_is_unchanged_or_only_shifted() => Gen.Select(Scenes.Mixed, Scenes.Depths).ForAll(100, test =>
    {
        int depth = Math.Max(test.Item1.Depth, test.Item2);
        Assert.Equal(test.Item1.Deepen(depth).Samples(), test.Item1.Debanded(depth, kind: PlaneKind.Chroma).Samples());
    });

    [Fact]
    public void Going_deeper_and_back_loses_nothing() => Scenes.Mixed.ForAll(100, scene =>
        Assert.Equal(scene.Samples(), scene.Debanded(16, OnlyRequantise).Debanded(scene.Depth, OnlyRequantise).Samples()));

    [Theory]
    [InlineData(PlaneKind.Luma, 10, 8)]
    [InlineData(PlaneKind.Chroma, 10, 8)]
    [InlineData(PlaneKind.Luma, 16, 8)]
    [InlineData(PlaneKind.Luma, 16, 10)]
    [InlineData(PlaneKind.Luma, 16, 12)]
    public void Going_shallower_keeps_every_level(PlaneKind kind, int from, int to)
    {
        foreach (int quarters in (int[])[0, 1, 2, 3])
        {
            int value = (100 << from - 8) + (quarters << from - to - 2);
            Sketch result = new Sketch(128, 128, (_, _) => value, from).Debanded(to, kind: kind);
            Assert.Equal((100 << to - 8) + quarters / 4.0, result.Samples().Average(), 0.005);
        }
    }

    [Fact]
    public void Going_shallower_makes_no_new_bands()
    {
        Func<int, int, double> ramp = Scenes.Ramp(1, 60, 27);
        Sketch deep = Scenes.Staircase(ramp, 0.25, depth: 10);
        double rounded = Scenes.Staircase(ramp, 1).SeenError(ramp);
        Assert.InRange(deep.Debanded(8, OnlyRequantise).SeenError(ramp) / rounded, 0, 0.3);
        Assert.InRange(deep.Debanded(8).SeenError(ramp) / rounded, 0, 0.1);
    }

    [Fact]
    public void Going_shallower_leaves_no_calm_strips_in_a_gradient_and_no_noise_on_a_flat()
    {
        var deep = new Sketch(640, 128, (x, _) => x < 400 ? 200 + x / 25 : 400, 10);
        Sketch result = deep.Debanded(8, OnlyRequantise);
        foreach (int left in (int[])[100, 200, 300])
        {
            int[] strip = [.. result.Window(left + 12, 64, 10)];
            Assert.InRange(strip.Count(sample => sample != 50 + left / 100) / (double)strip.Length, 0.15, 0.4);
            Assert.Equal(50 + left / 100, strip.Average(), 0.03);
        }

        Assert.DoesNotContain(deep.Pixels, pixel => pixel.X >= 400 && result.At(pixel.X, pixel.Y) != 100);
    }

    [Fact]
    public void Without_dither_samples_are_rounded_to_nearest()
    {
        Sketch result = new Sketch(8, 1, (x, _) => 400 + x, 10).Debanded(8, OnlyRequantise with { Dither = DitherKind.None });
        Assert.Equal([100, 100, 101, 101, 101, 101, 102, 102], result.Samples());
    }

    [Fact]
    public void A_legal_sample_stays_legal() =>
        Gen.Select(Scenes.Mixed, Scenes.Depths, Gen.Enum<DitherKind>()).ForAll(300, test =>
    {
        (Sketch scene, int depth, DitherKind dither) = test;
        Sketch result = scene.Debanded(depth, new() { Dither = dither });
        foreach ((int x, int y) in scene.Pixels)
            if (scene.Code(x, y) is >= 16 and <= 235) Assert.InRange(result.Code(x, y), 16, 235);
    });

    [Theory]
    [MemberData(nameof(Noises))]
    public void Dither_does_not_lift_the_blacks(DitherKind dither)
    {
        foreach ((ColorRange range, int black) in ((ColorRange, int)[])[(ColorRange.Limited, 16), (ColorRange.Full, 0)])
        {
            var glow = new Sketch(400, 300, (x, y) => black + Math.Max(0, 3 - (int)double.Hypot(x - 200, y + 20) / 110));
            Sketch smooth = glow.Debanded(16, new() { Dither = DitherKind.None }, range: range);
            Sketch result = glow.Debanded(8, new() { Dither = dither }, range: range);
            (int X, int Y)[] darkest = [.. glow.Pixels.Where(pixel => smooth.Code(pixel.X, pixel.Y) < black + 0.5)];
            double code = range == ColorRange.Full ? 257 : 256;
            Assert.Equal(0, darkest.Average(pixel => result.At(pixel.X, pixel.Y) - smooth.At(pixel.X, pixel.Y) / code), 0.02);

            // Some noises are loud enough to be clipped two codes from black, which bends the mean a little.
            double tolerance = dither is DitherKind.Auto or DitherKind.Blue or DitherKind.Gaussian ? 0.01 : 0.02;
            Assert.Equal(smooth.Samples().Average() / code, result.Samples().Average(), tolerance);
        }
    }

    [Fact]
    public void Opaque_stays_opaque_at_any_depth()
    {
        var alpha = new Sketch(3, 1, (x, _) => x * 255 / 2);
        Sketch deep = alpha.Debanded(10, kind: PlaneKind.Alpha);
        Assert.Equal([0, 509, 1023], deep.Samples());
        Assert.Equal(alpha.Samples(), deep.Debanded(8, kind: PlaneKind.Alpha).Samples());
    }
}
