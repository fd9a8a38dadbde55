using AdaDeband.Detection;

namespace AdaDeband.Tests.Detection;

public class SelfGuidedFilterTests
{
    [Theory]
    [InlineData(8, 5)]
    [InlineData(10, 3)]
    [InlineData(16, 9)]
    public void It_is_the_mean_of_the_lines_fitted_in_each_window(int depth, int side)
    {
        double unit = 1 << depth - 8;
        Sketch sketch = Sketch.Random(23, 7, seed: 3, random => random.Next(100 << depth - 8, 106 << depth - 8));
        sketch = sketch with { Depth = depth };
        ReadOnlyPlane filtered = new SelfGuidedFilter(side).Apply(sketch.Plane);
        foreach ((int x, int y) in sketch.Pixels)
        {
            double expected = new Sketch(23, 7, (column, row) => row * 23 + column).Window(x, y, side / 2).Average(centre =>
            {
                int[] window = [.. sketch.Window(centre % 23, centre / 23, side / 2)];
                double mean = window.Average(), variance = window.Average(sample => Math.Pow((sample - mean) / unit, 2));
                return mean + variance / (variance + 4) * (sketch.At(x, y) - mean);
            });
            Assert.Equal(expected, filtered[x, y], 0.5001);
        }
    }

    [Fact]
    public void It_removes_specks_and_keeps_a_real_edge()
    {
        var clean = new Sketch(40, 20, (x, _) => x < 20 ? 60 : 180);
        Sketch speckled = clean with { At = (x, y) => clean.At(x, y) + (Math.Abs(x - 20) > 6 && (x + 3 * y) % 7 == 0 ? 1 : 0) };
        Assert.Equal(clean.Plane.Bytes, new SelfGuidedFilter(5).Apply(speckled.Plane).Bytes);
    }
}
