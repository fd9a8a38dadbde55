using CsCheck;

namespace AdaDeband.Tests.Reconstruction;

public sealed class ChromaMethodTests
{
    private static readonly DebandOptions Yuv = new() { Planes = DebandPlanes.Yuv };

    public static TheoryData<int, int> Subsamplings => new() { { 2, 2 }, { 2, 1 }, { 1, 1 }, { 4, 1 } };

    [Theory]
    [InlineData(2, 1, 10)]
    [InlineData(2, 1, 75)]
    [InlineData(2, 1, 150)]
    [InlineData(2, 2, 40)]
    [InlineData(2, 3, 20)]
    [InlineData(2, 3, 120)]
    [InlineData(2, 5, 40)]
    [InlineData(1, 1, 20)]
    [InlineData(1, 2, 150)]
    public void A_coloured_staircase_becomes_its_ramp(int subsampling, int step, int bandWidth)
    {
        Func<int, int, double> ramp = Scenes.Ramp(step, bandWidth, 27, start: 100);
        Sketch stairs = bandWidth > 100 ? Scenes.Staircase(ramp, step, 960, 540) : Scenes.Staircase(ramp, step);
        var luma = new Sketch(stairs.Width * subsampling, stairs.Height * subsampling, (_, _) => 90);
        Assert.InRange(Filter(luma, stairs, 10).SeenError(ramp) / stairs.SeenError(ramp), 0, 0.4);
    }

    [Fact]
    public void Coarse_bands_in_the_luma_do_not_stop_the_chroma()
    {
        Func<int, int, double> ramp = Scenes.Ramp(4, 30, 27, start: 100);
        Sketch stairs = Scenes.Staircase(ramp, 4, 240, 135), luma = Scenes.Staircase(Scenes.Ramp(6, 40, 70), 6);
        Assert.InRange(Filter(luma, stairs, 10).SeenError(ramp) / stairs.SeenError(ramp), 0, 0.3);
    }

    [Fact]
    public void An_edge_of_three_codes_in_the_chroma_alone_stays()
    {
        var chroma = new Sketch(240, 135, (x, y) => 110 + (x + y) / 40 + (x < 131 ? 0 : 3));
        Sketch result = Filter(new(480, 270, (_, _) => 90), chroma, 16);
        Assert.Equal(3, Enumerable.Range(0, 135).Average(y => result.Code(131, y) - result.Code(130, y)), 0.2);
    }

    [Theory]
    [MemberData(nameof(Subsamplings))]
    public void No_colour_crosses_an_edge_of_luma(int across, int down)
    {
        static bool Inside(int x, int y) => double.Hypot(x - 150, y - 70) < 50;
        var chroma = new Sketch(260 / across, 140 / down, (x, y) => Inside(x * across, y * down) ? 130 : 128);
        var luma = new Sketch(260, 140, (x, y) => Inside(x, y) ? 120 : 70);
        DebandOptions options = Yuv with { Strength = 1 };
        Assert.InRange(Filter(luma, chroma, 10, options).ShareUnchangedFrom(chroma), 0.95, 1);
        Assert.InRange(Filter(luma with { At = (_, _) => 70 }, chroma, 10, options).ShareUnchangedFrom(chroma), 0, 0.7);
    }

    [Theory]
    [MemberData(nameof(Subsamplings))]
    public void Bars_stay_colourless_at_any_size(int across, int down) =>
        Gen.Select(Scenes.Sizes, Gen.Int[0, 30].Array[4]).ForAll(100, test =>
    {
        ((int width, int height), int[] bar) = test;
        bool InPicture(int x, int y) => x >= bar[0] && y >= bar[1] && x < width - bar[2] && y < height - bar[3];
        var luma = new Sketch(width, height, (x, y) => InPicture(x, y) ? 17 : 16);
        var chroma = new Sketch(
            (width + across - 1) / across, (height + down - 1) / down,
            (x, y) => InPicture(x * across, y * down) ? 129 + x / 9 : 128);
        Sketch result = Filter(luma, chroma, 8);
        Assert.DoesNotContain(chroma.Pixels, pixel => chroma.At(pixel.X, pixel.Y) == 128 && result.At(pixel.X, pixel.Y) != 128);
    });

    [Fact]
    public void Chroma_passes_through_unless_it_is_asked_for()
    {
        Sketch stairs = Scenes.Staircase(Scenes.Ramp(1, 20, 27), 1, 100, 60);
        Assert.Equal(1, Filter(stairs, stairs, 8, new()).ShareUnchangedFrom(stairs));
        Assert.Equal(1, Filter(stairs, stairs, 8, Yuv with { Strength = 0 }).ShareUnchangedFrom(stairs));
        Assert.InRange(stairs.Debanded(8, Yuv, PlaneKind.Chroma).ShareUnchangedFrom(stairs), 0, 0.8);
    }

    [Fact]
    public void Chroma_of_a_size_that_luma_cannot_have_is_refused() =>
        Assert.Throws<ArgumentException>(() => Filter(new(90, 8, (_, _) => 50), new(30, 8, (_, _) => 128), 8));

    private static Sketch Filter(Sketch luma, Sketch chroma, int depth, DebandOptions? options = null)
    {
        Canvas blue = new(chroma.Width, chroma.Height, depth), red = new(chroma.Width, chroma.Height, depth);
        new Debander(options ?? Yuv).ProcessChroma(luma.Plane, chroma.Plane, chroma.Plane, blue.Plane, red.Plane);
        Assert.Equal(blue.ToSketch().Samples(), red.ToSketch().Samples());
        return red.ToSketch();
    }
}
