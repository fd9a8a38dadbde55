using AdaDeband.Vectors;

namespace AdaDeband.Tests.Dithering;

public sealed class FullRangeTests
{
    private static readonly DebandOptions OnlyRequantise = new() { Method = DebandMethod.None };

    public static MatrixTheoryData<PlaneKind, int> KindsAndDepths =>
        new([PlaneKind.Luma, PlaneKind.Chroma], [8, 9, 10, 12, 15, 16]);

    public static TheoryData<DebandMethod> Methods => [.. Enum.GetValues<DebandMethod>()];

    [Theory]
    [MemberData(nameof(KindsAndDepths))]
    public void Without_dither_every_value_follows_the_standard_at_every_width(PlaneKind kind, int from)
    {
        Sketch values = EveryValue(from);
        foreach (int to in (int[])[8, 10, 11, 16])
        {
            int[] expected = [.. values.Samples().Select(value => (int)Math.Round(Scaled(value, kind, from, to)))];
            foreach (KernelRunner runner in Filtering.VectorRunners.Append(new KernelRunner(0)))
            {
                var debander = new Debander(OnlyRequantise with { Dither = DitherKind.None }, runner);
                Assert.Equal(expected, values.Through(debander, to, kind, ColorRange.Full).Samples());
            }
        }
    }

    [Theory]
    [MemberData(nameof(KindsAndDepths))]
    public void Going_deeper_and_back_loses_nothing(PlaneKind kind, int deep)
    {
        foreach (int shallow in ((int[])[8, 10]).Where(depth => depth <= deep))
        {
            Sketch values = EveryValue(shallow), deeper = values.Debanded(deep, OnlyRequantise, kind, ColorRange.Full);
            Assert.Equal(values.Samples(), deeper.Debanded(shallow, OnlyRequantise, kind, ColorRange.Full).Samples());
        }
    }

    [Theory]
    [InlineData(PlaneKind.Luma, 60_000)]
    [InlineData(PlaneKind.Chroma, 60_000)]
    [InlineData(PlaneKind.Chroma, 5_000)]
    public void Going_shallower_keeps_the_level(PlaneKind kind, int value) =>
        Assert.Equal(
            Scaled(value, kind, 16, 8),
            new Sketch(128, 128, (_, _) => value, 16).Debanded(8, kind: kind, range: ColorRange.Full).Samples().Average(), 0.01);

    [Theory]
    [MemberData(nameof(Methods))]
    public void White_and_bars_keep_their_level_beside_bands(DebandMethod method)
    {
        var scene = new Sketch(300, 90, (x, y) => y < 10 ? 16 : x < 100 ? 255 : 180 + x / 40);
        Sketch result = scene.Debanded(10, new() { Method = method }, range: ColorRange.Full);
        Assert.All(scene.Pixels.Where(pixel => pixel.Y < 10), pixel => Assert.Equal(64, result.At(pixel.X, pixel.Y)));
        Assert.Equal(1023, result.At(50, 50));
        double gain = scene.Pixels.Where(pixel => pixel is { X: > 120, Y: > 20 })
            .Average(pixel => (double)result.At(pixel.X, pixel.Y) / scene.At(pixel.X, pixel.Y));
        Assert.Equal(1023.0 / 255, gain, 0.003);
    }

    [Fact]
    public void Rounding_the_scaled_codes_leaves_no_steps_in_a_gradient()
    {
        Func<int, int, double> ramp = Scenes.Ramp(1, 30, 27, start: 120);
        Sketch stairs = Scenes.Staircase(ramp, 1);
        double full = stairs.Debanded(10, range: ColorRange.Full).SeenError((x, y) => ramp(x, y) * 1023 / 1020);
        Assert.InRange(full / stairs.Debanded(10).SeenError(ramp), 0, 1.1);
    }

    private static Sketch EveryValue(int depth) => new(256, 1 << depth - 8, (x, y) => 256 * y + x, depth);

    private static double Scaled(int value, PlaneKind kind, int from, int to)
    {
        double grey = kind == PlaneKind.Chroma ? 0.5 : 0, top = (1 << to) - 1;
        return value == 0 ? 0 : Math.Min((value - grey * (1 << from)) * top / ((1 << from) - 1) + grey * (1 << to), top);
    }
}
