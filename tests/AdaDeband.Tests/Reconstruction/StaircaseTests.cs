using CsCheck;

namespace AdaDeband.Tests.Reconstruction;

/// <summary>A gradient that lies too far from its pixels turns each of their steps into the tooth of a saw.</summary>
public sealed class StaircaseTests
{
    private static readonly DebandOptions Noiseless = new() { Dither = DitherKind.None, Planes = DebandPlanes.Yuv };

    // The last are just over a whole number of the widest cells.
    private static readonly Gen<int> Sides = Gen.Frequency(
        (1, Gen.Int[1, 12]), (3, Gen.Int[13, 128]), (1, Gen.Int[129, 300]), (1, Gen.OneOf(65, 67, 129, 132, 257, 260)));

    private static readonly Gen<Stairs> AnyStairs = Gen.Select(
        Sides, Sides, Gen.OneOf(1, 1, 1, 2, 3, 4, 8), Gen.Double[2, 8],
        Gen.Frequency((1, Gen.OneOf(0, 90)), (3, Gen.Int[0, 359])), Gen.Int[17, 255],
        (width, height, step, octaves, degrees, middle) =>
            new Stairs(width, height, step, Math.Pow(2, octaves), degrees, middle));

    [Fact]
    public void No_staircase_of_any_size_comes_out_with_a_higher_step() =>
        Gen.Select(AnyStairs.Where(stairs => stairs.IsPlain), Gen.OneOf(DebandOptions.AutomaticStrength, 0.45, 1, 2, 4))
            .ForAll(800, test =>
            {
                Sketch source = test.Item1.Draw();
                Sketch result = source.Debanded(16, Noiseless with { Strength = test.Item2 });
                Assert.InRange(HighestStep(result), 0, HighestStep(source));
            });

    [Fact]
    public void Nor_does_one_in_chroma() => AnyStairs.Where(stairs => stairs.IsPlain).ForAll(150, stairs =>
    {
        Sketch chroma = stairs.Draw(), luma = new(2 * chroma.Width, 2 * chroma.Height, (x, y) => 120);
        Canvas blue = new(chroma.Width, chroma.Height, 16), red = new(chroma.Width, chroma.Height, 16);
        new Debander(Noiseless).ProcessChroma(luma.Plane, chroma.Plane, chroma.Plane, blue.Plane, red.Plane);
        Assert.InRange(HighestStep(blue.ToSketch()), 0, HighestStep(chroma));
    });

    [Theory]
    [InlineData(192, 108, 12, 27)]
    [InlineData(108, 192, 12, 63)]
    [InlineData(48, 40, 9, 200)]
    [InlineData(113, 67, 9, 92)]
    [InlineData(1000, 6, 100, 0)]
    [InlineData(3, 1000, 100, 90)]
    public void A_small_or_thin_picture_is_debanded_as_a_large_one_is(int width, int height, double bandWidth, int degrees) =>
        Assert.InRange(HighestStep(new Stairs(width, height, 1, bandWidth, degrees, 90).Draw().Debanded(16, Noiseless)), 0, 0.4);

    /// <summary>The largest difference between two neighbours, in 8-bit codes.</summary>
    private static double HighestStep(Sketch sketch) =>
        sketch.Pixels.Max(pixel => Math.Max(
            Math.Abs(sketch.At(pixel.X, pixel.Y) - sketch.Nearest(pixel.X - 1, pixel.Y)),
            Math.Abs(sketch.At(pixel.X, pixel.Y) - sketch.Nearest(pixel.X, pixel.Y - 1)))) / (double)(1 << sketch.Depth - 8);

    /// <summary>Straight bands that rise by some codes each, around a level in the middle of the picture.</summary>
    private sealed record Stairs(int Width, int Height, int Step, double BandWidth, int Degrees, int Middle)
    {
        /// <summary>
        /// Whether it stays between a bar's black and white. In a strip of three cells, a high step that slants across is
        /// no staircase to the filter.
        /// </summary>
        public bool IsPlain =>
            (Step == 1 || Math.Min(Width, Height) > 12)
            && ((int[])[At(0, 0), At(Width, 0), At(0, Height), At(Width, Height)]).All(level => level is > 16 and <= 255);

        public Sketch Draw()
        {
            int[] samples = new Sketch(Width, Height, At).Samples();
            return new(Width, Height, (x, y) => samples[y * Width + x]);
        }

        private int At(int x, int y)
        {
            (double down, double across) = double.SinCosPi(Degrees / 180.0);
            return Middle + Step * (int)Math.Round(((x - Width / 2) * across + (y - Height / 2) * down) / BandWidth);
        }
    }
}
