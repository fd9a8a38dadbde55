namespace AdaDeband.Tests;

public sealed class LinearLightTests
{
    [Theory]
    [InlineData(ColorRange.Full, 16)]
    [InlineData(ColorRange.Full, 12)]
    [InlineData(ColorRange.Limited, 16)]
    [InlineData(ColorRange.Limited, 10)]
    public void An_edge_in_the_dark_stays_exactly(ColorRange range, int depth)
    {
        Sketch strips = Light((x, y) => x / 40 % 2 == 0 ? 20 : 30, range, depth);

        Assert.Equal(strips.Samples(), Filtered(strips, depth, range).Samples());
        Assert.NotEqual(strips.Samples(), strips.Debanded(options: new() { Strength = 1 }, range: range).Samples());
    }

    [Theory]
    [InlineData(20)]
    [InlineData(230)]
    public void Bands_go_in_the_dark_and_in_the_bright(int start)
    {
        Sketch truth = Light((x, y) => start + x / 30.0, ColorRange.Full, 16);
        Sketch bands = Light((x, y) => Math.Round(start + x / 30.0), ColorRange.Full, 16);

        Assert.InRange(Filtered(bands, 16, ColorRange.Full).SeenError(truth.Code), 0, bands.SeenError(truth.Code) / 3);
    }

    private static Sketch Filtered(Sketch source, int depth, ColorRange range)
    {
        var result = new Canvas(source.Width, source.Height, depth);
        new Debander().InLinearLight.Process(source.Plane, result.Plane, range);
        return result.ToSketch();
    }

    /// <summary>The light of a picture that is given in 8-bit codes of sRGB, above 10.</summary>
    private static Sketch Light(Func<int, int, double> codes, ColorRange range, int depth)
    {
        (int black, int span) = range == ColorRange.Full ? (0, (1 << depth) - 1) : (16 << depth - 8, 219 << depth - 8);
        return new(320, 64, (x, y) => black + (int)Math.Round(span * Math.Pow((codes(x, y) / 255 + 0.055) / 1.055, 2.4)), depth);
    }
}
