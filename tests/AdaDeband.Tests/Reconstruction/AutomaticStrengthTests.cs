using CsCheck;

namespace AdaDeband.Tests.Reconstruction;

public sealed class AutomaticStrengthTests
{
    private static readonly DebandOptions Undithered = new() { Dither = DitherKind.None };

    public static MatrixTheoryData<int, int> CoarseStepsAndBandWidths => new([4, 6, 8], [20, 32, 48]);

    public static MatrixTheoryData<int, int> BandWidthsAndSlants => new([16, 50, 120], [0, 27, 90]);

    [Fact]
    public void It_is_the_default_of_the_adaptive_method_alone()
    {
        DebandOptions automatic = new(), one = new() { Strength = 1 };
        Assert.True(automatic.IsStrengthAutomatic && (one with { Strength = automatic.Strength }).IsStrengthAutomatic);
        Assert.False(one.IsStrengthAutomatic || (automatic with { Method = DebandMethod.Paper }).IsStrengthAutomatic);
        Assert.NotEqual(one.ToString(), automatic.ToString());
    }

    [Theory]
    [InlineData(DebandMethod.Paper)]
    [InlineData(DebandMethod.Fcdr)]
    public void The_published_methods_take_it_as_one(DebandMethod method) => Scenes.Mixed.ForAll(30, scene => Assert.Equal(
        scene.Debanded(16, new() { Method = method, Strength = 1 }).Samples(),
        scene.Debanded(16, new() { Method = method }).Samples()));

    [Theory]
    [MemberData(nameof(CoarseStepsAndBandWidths))]
    public void A_coarse_staircase_goes(int step, int bandWidth)
    {
        foreach (int degrees in (int[])[0, 27, 90]) AssertErrorLeft(0.45, Scenes.Ramp(step, bandWidth, degrees, start: 20), step);
    }

    [Theory]
    [InlineData(20)]
    [InlineData(40)]
    [InlineData(80)]
    public void Rings_of_five_codes_go(int width) =>
        AssertErrorLeft(0.5, (x, y) => 40 + double.Hypot(x - 240, y - 135) * 5 / width, 5);

    [Theory]
    [MemberData(nameof(BandWidthsAndSlants))]
    public void An_edge_of_three_codes_stays_while_the_bands_beside_it_go(int bandWidth, int degrees)
    {
        Func<int, int, double> ramp = Scenes.Ramp(1, bandWidth, degrees);
        foreach (double slant in (double[])[0, 0.4])
        {
            int Edge(int y) => 203 + (int)(slant * y);
            int Drawn(int x, int y) => x < Edge(y) ? 0 : 3;
            var scene = new Sketch(480, 270, (x, y) => (int)Math.Round(ramp(x, y)) + Drawn(x, y));
            Sketch result = scene.Debanded(16);
            double height = Enumerable.Range(0, 270).Average(y => result.Code(Edge(y) + 1, y) - result.Code(Edge(y) - 2, y));
            Assert.InRange(height, 2.4, 4);
            Assert.InRange(ErrorLeft(scene, result, (x, y) => ramp(x, y) + Drawn(x, y)), 0, 0.65);
        }
    }

    [Theory]
    [InlineData(3)]
    [InlineData(5)]
    [InlineData(8)]
    public void A_flat_drawing_is_no_staircase(int step)
    {
        var drawing = new Sketch(480, 270, (x, y) =>
            60 + (double.Hypot(x - 130, y - 120) < 80 || x + y > 520 || (x / 20 + y / 20) % 2 == 0 && y < 30 ? step : 0));
        Assert.InRange(drawing.Debanded(16, Undithered).SeenError((x, y) => drawing.At(x, y)), 0, 0.03);
    }

    [Theory]
    [InlineData(2, 22)]
    [InlineData(2, 40)]
    [InlineData(3, 27)]
    public void The_stripes_of_a_table_stay_and_gain_no_noise(int step, int pitch)
    {
        static bool IsInk(int x, int y) => x is > 120 and < 260 && x % 7 < 2 && y % 22 is > 6 and < 16;
        var table = new Sketch(480, 270, (x, y) => IsInk(x, y) ? 190 : 34 + (x > 90 ? y / pitch % 2 * step : 0));
        Assert.InRange(table.Debanded().ShareUnchangedFrom(table), 0.99, 1);
    }

    [Fact]
    public void The_top_of_a_hill_is_no_panel()
    {
        static double Hill(int x, int y) => 90 - double.Hypot(x - 240, y - 135) / 15;
        Sketch stairs = Scenes.Staircase(Hill, 2), result = stairs.Debanded(16, Undithered);
        Assert.InRange(Enumerable.Range(170, 140).Max(x => Math.Abs(result.Code(x + 1, 135) - result.Code(x, 135))), 0, 0.6);
    }

    [Fact]
    public void The_strength_has_no_cliff_as_a_picture_turns_to_blocks()
    {
        Func<int, int, double> ramp = Scenes.Ramp(1, 6, 27);
        Sketch dice = Sketch.Random(60, 34, 3, random => random.Next(40));
        double[] strengths = [.. Enumerable.Range(0, 41).Select(blocks =>
        {
            var debander = new Debander();
            int At(int x, int y) => (int)Math.Round(dice.At(x / 8, y / 8) < blocks ? ramp(x & -8, y & -8) : ramp(x, y));
            new Sketch(480, 270, At).Through(debander, 8);
            return debander.ChosenStrength;
        })];

        Assert.InRange(strengths[^1] / strengths[0], 1.5, 10);
        Assert.All(strengths.Zip(strengths[1..]), pair => Assert.InRange(pair.Second / pair.First, 0.9, 1.12));
    }

    [Fact]
    public void Coarse_bands_go_from_one_half_of_a_frame_and_a_faint_edge_stays_in_the_other()
    {
        static int Value(int x, int y) => x < 400 ? 40 + (x + y) / 50 + (x < 101 ? 0 : 3) : 100 + (x + y) / 40 * 5;
        var scene = new Sketch(800, 270, Value);
        Sketch result = scene.Debanded(16, Undithered);
        Assert.Equal(3, Enumerable.Range(0, 270).Average(y => result.Code(101, y) - result.Code(100, y)), 0.2);
        Assert.InRange(Enumerable.Range(580, 200).Max(x => result.Code(x + 1, 135) - result.Code(x, 135)), 0, 0.8);

        Sketch mask = scene.Debanded(options: new() { View = DebandView.Mask });
        Assert.InRange(mask.At(40, 135), 140, mask.At(700, 135) - 5);
        Assert.InRange(mask.At(700, 135), 190, 235);
        Assert.Equal(16, mask.At(400, 135));
    }

    [Fact]
    public void The_blocks_of_a_starved_codec_go()
    {
        Func<int, int, double> ramp = Scenes.Ramp(1, 6, 27);
        Sketch errors = Sketch.Random(61, 35, 3, random => random.Next(-1, 2));
        int Block(int column, int row) => (int)Math.Round(ramp(8 * column, 8 * row - 1)) + errors.At(column, row);
        var blocks = new Sketch(480, 270, (x, y) => Block((x + 3) / 8, (y + 5) / 8));
        Sketch result = blocks.Debanded(16, Undithered);
        Assert.InRange(ErrorLeft(blocks, result, ramp), 0, 0.6);
        Assert.InRange(Unevenness(result) / Unevenness(blocks), 0, 0.4);

        double Unevenness(Sketch plane) => Enumerable.Range(0, 479)
            .Average(x => Math.Abs(plane.Code(x + 1, 99) - plane.Code(x, 99) - (ramp(1, 0) - ramp(0, 0))));
    }

    [Theory]
    [InlineData(10, 0.75)]
    [InlineData(10, 0.4)]
    [InlineData(16, 0.75)]
    public void Faint_texture_in_a_clean_deep_picture_stays(int depth, double deviation)
    {
        Sketch noise = Sketch.Random(320, 180, 5, random => random.Next(-1000, 1001));
        double[] texture = [.. noise.Pixels.Select(at => noise.Window(at.X, at.Y, 2).Sum() * deviation / (5 * 577))];
        var scene = new Sketch(320, 180, (x, y) => (int)Math.Round((30 + texture[y * 320 + x]) * (1 << depth - 8)), depth);
        double[] result = [.. scene.Debanded().Samples().Select(sample => (double)sample / (1 << depth - 8) - 30)];
        Assert.InRange(result.Zip(texture, (a, b) => a * b).Sum() / texture.Sum(value => value * value), 0.75, 1.01);
    }

    [Theory]
    [InlineData(0.11, 0.8)]
    [InlineData(0.26, 0.5)]
    [InlineData(0.86, 0.3)]
    public void Steps_of_a_converted_photo_go(double step, double left) =>
        AssertErrorLeft(left, Scenes.Ramp(step, 30, 27), step, 16);

    [Fact]
    public void Video_that_was_shifted_to_sixteen_bits_comes_out_as_it_would_from_eight() =>
        Scenes.Mixed.Where(scene => scene.Depth == 8).ForAll(60, scene =>
            Assert.Equal(scene.Debanded(16).Samples(), scene.Deepen(16).Debanded().Samples()));

    [Fact]
    public void Bands_go_between_dense_stars_and_lines()
    {
        Func<int, int, double> sky = Scenes.Ramp(1, 60, 27);
        Sketch dice = Sketch.Random(240, 135, 9, random => random.Next(150));
        int Mark(int x, int y) => dice.At(x / 2, y / 2) == 0 || y % 70 == 30 ? 60 : 0;
        var scene = new Sketch(480, 270, (x, y) => (int)Math.Round(sky(x, y)) + Mark(x, y));
        Sketch result = scene.Debanded(16);
        Assert.InRange(ErrorLeft(scene, result, (x, y) => sky(x, y) + Mark(x, y)), 0, 0.5);
        Assert.DoesNotContain(scene.Pixels, at => Mark(at.X, at.Y) > 0 && result.Code(at.X, at.Y) != scene.At(at.X, at.Y));
    }

    [Fact]
    public void The_filter_tells_the_strength_that_it_used()
    {
        Sketch fine = Scenes.Staircase(Scenes.Ramp(1, 40, 27), 1), coarse = Scenes.Staircase(Scenes.Ramp(6, 40, 27), 6);
        Assert.InRange(Chosen(fine, new()), 0.1, 2.2);
        Assert.InRange(Chosen(coarse, new()), 3, DebandOptions.MaxStrength);
        Assert.Equal(1.5, Chosen(coarse, new() { Strength = 1.5 }));
        Assert.Equal(0.5, Chosen(coarse, new() { StrengthLimit = 0.5 }));
        Assert.Equal(1.5, Chosen(coarse, new() { Strength = 1.5, StrengthLimit = 0.5 }));
        Assert.Equal(1, Chosen(coarse, new() { Method = DebandMethod.Paper }));
        Assert.Equal(0, Chosen(coarse with { At = (_, _) => 16 }, new()));

        static double Chosen(Sketch scene, DebandOptions options)
        {
            var debander = new Debander(options);
            scene.Through(debander, 8);
            return debander.ChosenStrength;
        }
    }

    private static double ErrorLeft(Sketch scene, Sketch result, Func<int, int, double> truth) =>
        result.SeenError(truth) / scene.SeenError(truth);

    private static void AssertErrorLeft(double share, Func<int, int, double> truth, double step, int depth = 8)
    {
        Sketch stairs = Scenes.Staircase(truth, step, depth: depth);
        Assert.InRange(ErrorLeft(stairs, stairs.Debanded(), truth), 0, share);
    }
}
