using AdaDeband.Scoring;
using CsCheck;

namespace AdaDeband.Tests.Scoring;

public class BandingGaugeTests
{
    private const int Width = 1280, Height = 256;

    private static readonly double[] Gaussian = MakeNoise();

    private readonly BandingGauge _gauge = new();

    [Theory]
    [InlineData(1, 0)]
    [InlineData(2, 0.5)]
    [InlineData(2, 1)]
    [InlineData(4, 0)]
    [InlineData(8, 0)]
    public void Steps_are_plain_when_they_are_fine_coarse_or_under_noise(int step, double noise)
    {
        Banding banding = Measure((x, y) => step * Math.Round(Sky(x, y) / step) + noise * Noise(x, y));

        Assert.InRange(banding.Brightness, Banding.Plain, 50);
        Assert.InRange(banding.Weave, 0, 1);
    }

    [Fact]
    public void Dither_grain_texture_and_drawings_are_clean()
    {
        Func<int, int, double>[] pictures =
        [
            (_, _) => 60,
            (x, y) => Sky(x, y) + 0.5 * Noise(x, y),
            (x, y) => Sky(x, y) + 4 * Noise(x, y),
            (x, y) => Sky(x, y) + Noise(x, y) + Noise(x + 1, y) + Noise(x, y + 1) + Noise(x + 1, y + 1),
            (x, y) => 90 + 60 * Math.Sin(x * y / 97.0),
            (x, y) => 40 + 30 * ((x / 90 + y / 50) % 5),
            (_, y) => y is < 40 or > 215 ? 16 : 24,
        ];

        Assert.All(pictures, picture => Assert.InRange(Measure(picture).Total, 0, Banding.Faint / 2));
    }

    [Fact]
    public void Ten_bits_are_clean_unless_they_hold_the_steps_of_eight()
    {
        Assert.InRange(Measure(Sky, depth: 10).Total, 0, Banding.Faint / 2);
        Assert.Equal(Measure(Sky), Measure((x, y) => Math.Round(Sky(x, y)), depth: 10));
    }

    [Fact]
    public void Woven_grain_is_worse_than_the_bands_that_it_hides()
    {
        // One wave of the cosine transform in each block, as grain that is made to survive an encoder has.
        static double Woven(int x, int y)
        {
            double angle = 0.4 + Noise(x / 32, y / 32) % 0.4 + 0.4;
            return Sky(x, y) + 2 * Math.Cos(1.45 * x * Math.Cos(angle)) * Math.Cos(1.45 * y * Math.Sin(angle));
        }

        Assert.InRange(new Scorer().Cambi(Draw(Woven).Plane), 0, 3);
        Assert.InRange(Measure(Woven).Weave, Measure(Sky).Total, 50);
    }

    [Fact]
    public void Weave_counts_where_an_encoder_has_left_patches_of_it_among_blocks()
    {
        // The patches cover a ninth of the picture, and so count a third.
        static double Blocks(int x, int y) => Math.Round(Sky(x, y) + 1.5 * Noise(x / 12, y / 12));
        static double Patches(int x, int y) => Blocks(x, y) + (x / 48 % 3 == 1 && y / 48 % 3 == 1 ? 2 * Wave(x, y, 1.2) : 0);

        Assert.InRange(Measure(Blocks).Weave, 0, 1);
        Assert.InRange(Measure(Patches).Weave, Banding.Plain / 3, 50);
    }

    [Fact]
    public void A_finer_weave_of_the_same_height_counts_far_less()
    {
        double coarse = Measure((x, y) => Sky(x, y) + 1.5 * Wave(x, y, 1.2)).Weave;

        Assert.InRange(coarse, Banding.Plain, 50);
        Assert.InRange(Measure((x, y) => Sky(x, y) + 1.5 * Wave(x, y, 1.65)).Weave, 0, coarse / 3);
    }

    [Fact]
    public void Steps_in_either_plane_of_colour_count()
    {
        Sketch luma = Draw((_, _) => 60), level = new(Width / 2, Height / 2, (_, _) => 128);
        Sketch steps = level with { At = (x, _) => 110 + x / 14 };

        foreach (var (blue, red) in ((Sketch, Sketch)[])[(steps, level), (level, steps)])
        {
            Banding banding = _gauge.Measure(luma.Plane, blue.Plane, red.Plane, ColorRange.Limited, LightCurve.Ordinary);
            Assert.Equal(0, banding.Brightness);
            Assert.InRange(banding.Colour, Banding.Faint, 50);
        }
    }

    [Fact]
    public void A_step_is_weighed_by_its_own_curve()
    {
        static double Highlights(int x, int y) => 200 + x / 80;

        Assert.InRange(Measure(Highlights, 10).Total, 0, Banding.Plain);
        Assert.InRange(Measure(Highlights, 10, LightCurve.Pq).Total, 2 * Banding.Plain, 50);
        Assert.InRange(Measure(Highlights, 10, LightCurve.Hlg).Total, Banding.Plain, 50);
    }

    [Fact]
    public void The_worst_place_is_where_the_bands_are()
    {
        var (x, _) = Measure((x, y) => Sky(x, y) + (x is > 800 and < 1100 ? 0 : Noise(x, y))).WorstPlace;

        Assert.InRange(x * Width, 850, 1050);
    }

    [Fact]
    public void Any_size_gets_a_number_that_does_not_depend_on_the_picture_before() =>
        Gen.Select(Gen.Int[1, 3300], Gen.Int[1, 40], Gen.Int[0, 2], Gen.Int[0, 1], Gen.Int[8, 16]).Array[25].Sample(
            cases => Assert.All(cases, each =>
            {
                var (width, height, across, down, depth) = each;
                Sketch luma = new Sketch(width, height, (x, y) => 30 + x / 19 + y / 9).Deepen(depth);
                Sketch chroma = luma with { Width = (width - 1 >> across) + 1, Height = (height - 1 >> down) + 1 };
                Banding Rate(BandingGauge gauge) =>
                    gauge.Measure(luma.Plane, chroma.Plane, chroma.Plane, ColorRange.Full, LightCurve.Ordinary);

                Assert.InRange(Rate(_gauge).Total, 0, 100);
                Assert.Equal(Rate(new()), Rate(_gauge));
            }),
            seed: "0000000000a3", iter: 1);

    private static double Sky(int x, int y) => 40 + (x + y / 2.0) / 45;

    private static double Wave(int x, int y, double step) => Math.Cos(step * x) * Math.Cos(step * y);

    private static double Noise(int x, int y) => Gaussian[y * (Width + 1) + x];

    private static double[] MakeNoise()
    {
        var random = new Random(1);
        return
        [
            .. Enumerable.Range(0, (Width + 1) * (Height + 1))
                .Select(_ => Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * double.CosPi(2 * random.NextDouble())),
        ];
    }

    private static Sketch Draw(Func<int, int, double> codes, int depth = 8) =>
        new(Width, Height, (x, y) => (int)Math.Round(codes(x, y) * (1 << depth - 8)), depth);

    private Banding Measure(Func<int, int, double> codes, int depth = 8, LightCurve curve = LightCurve.Ordinary) =>
        _gauge.Measure(Draw(codes, depth).Plane, default, default, ColorRange.Limited, curve);
}
