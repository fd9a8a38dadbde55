using System.Numerics;
using AdaDeband.Dithering;
using AdaDeband.Planning;

namespace AdaDeband.Tests.Dithering;

public class PaperNoiseTests
{
    [Theory]
    [InlineData(DitherKind.None, 0)]
    [InlineData(DitherKind.Uniform, 1.155)]
    [InlineData(DitherKind.Gaussian, 0.74)]
    [InlineData(DitherKind.RootPink, 0.74)]
    [InlineData(DitherKind.Pink, 0.74)]
    public void Each_noise_has_zero_mean_and_its_stated_deviation(DitherKind kind, double deviation)
    {
        double[] noise = Noise(kind);
        Assert.Equal(0, noise.Average(), 0.003);
        Assert.Equal(deviation, Math.Sqrt(noise.Average(value => value * value)), 0.01);
    }

    [Theory]
    [InlineData(DitherKind.Uniform, 0)]
    [InlineData(DitherKind.RootPink, 0.5)]
    [InlineData(DitherKind.Pink, 1)]
    public void Power_falls_with_frequency_by_the_stated_law(DitherKind kind, double exponent) =>
        Assert.Equal(exponent, Math.Log(Power(kind, 13) / Power(kind, 52), 4), 0.15);

    [Theory]
    [InlineData(8, 0.97)]
    [InlineData(32, 0.60)]
    [InlineData(50, 0.35)]
    public void The_Gaussian_noise_is_the_uniform_one_with_its_fine_part_damped(int cycles, double powerLeft) =>
        Assert.Equal(powerLeft, Power(DitherKind.Gaussian, cycles) / Power(DitherKind.Uniform, cycles), 0.03);

    [Fact]
    public void The_uniform_noise_fills_plus_and_minus_two_evenly() =>
        Assert.Equal([(-2, 4096), (-1, 4096), (0, 4096), (1, 4096)],
            Noise(DitherKind.Uniform).CountBy(value => (int)Math.Floor(value)).Select(bin => (bin.Key, bin.Value)).Order());

    [Fact]
    public void The_papers_method_takes_the_Gaussian_noise_by_default() =>
        Assert.Equal(PaperNoises.Gaussian.Values, TileOf(new() { Method = DebandMethod.Paper }).Values);

    private static double[] Noise(DitherKind kind) =>
        [.. TileOf(new() { Dither = kind }).Values.Select(value => (double)value / NoiseTile.Code - 0.5)];

    private static NoiseTile TileOf(DebandOptions options) =>
        new PlanePlan(options, new(PlaneKind.Luma, 8, 8, ColorRange.Limited)).Noise.Tile;

    /// <summary>The mean power of the Fourier terms within 20% of a frequency, in cycles a tile.</summary>
    private static double Power(DitherKind kind, int cycles)
    {
        double[] noise = Noise(kind);
        int side = (int)Math.Sqrt(noise.Length);
        Complex[] turns = [.. Enumerable.Range(0, side).Select(step => Complex.FromPolarCoordinates(1, Math.Tau * step / side))];
        List<double> powers = [];
        for (int across = 0; across < side / 2; across++)
        {
            Complex[] rows = [.. noise.Chunk(side).Select(row => Term(x => row[x], across))];
            powers.AddRange(
                from down in Enumerable.Range(-side / 2, side)
                where Math.Abs(double.Hypot(across, down) / cycles - 1) < 0.2
                select Math.Pow(Term(y => rows[y], down + side).Magnitude, 2));
        }

        return powers.Average();

        Complex Term(Func<int, Complex> signal, int frequency) =>
            Enumerable.Range(0, side).Aggregate(Complex.Zero, (sum, at) => sum + signal(at) * turns[frequency * at % side]);
    }
}
