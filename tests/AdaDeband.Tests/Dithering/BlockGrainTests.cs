using AdaDeband.Dithering;

namespace AdaDeband.Tests.Dithering;

public sealed class BlockGrainTests
{
    private static readonly DebandOptions WithGrain = new() { Dither = DitherKind.Grain };

    [Theory]
    [InlineData(4, 1, 1.2)]
    [InlineData(8, 1, 0.7)]
    [InlineData(16, 1, 0.4)]
    [InlineData(32, 3, 1.2)]
    public void Each_block_of_the_frame_holds_few_cosines_of_the_deviation_asked_for(int side, int waves, double deviation)
    {
        var sheet = new NoiseSheet(BlockGrain.Of(new() { BlockSide = side, Deviation = deviation }), 9, NoiseTile.FractionBits);
        sheet.Cover(512, 512);
        foreach ((int left, int top) in ((int, int)[])[(0, 0), (96, 32), (160, 128), (288, 224), (416, 352), (480, 416)])
        {
            var block = new Sketch(side, side, (x, y) => sheet.Row(top + y)[left + x]);
            int[] samples = block.Samples();
            IEnumerable<double> energies = block.Pixels.Select(wave => Math.Pow(block.Pixels.Average(pixel =>
                2 * samples[pixel.Y * side + pixel.X]
                * double.CosPi(wave.X * (pixel.X + 0.5) / side) * double.CosPi(wave.Y * (pixel.Y + 0.5) / side)), 2));
            Assert.Equal(deviation, Math.Sqrt(samples.Average(value => value * value)) / NoiseTile.Code, 0.01);
            Assert.Equal(deviation, Math.Sqrt(energies.OrderDescending().Take(waves).Sum()) / NoiseTile.Code, 0.01);
            Assert.Equal(0, samples.Average() / NoiseTile.Code, 0.01);
        }
    }

    [Theory]
    [InlineData(60, 40, true)]
    [InlineData(200, 40, true)]
    [InlineData(10, 2, false)]
    public void Sparing_grain_goes_only_where_bands_are_wide_be_they_dark_or_bright(int start, int bandWidth, bool isSeen)
    {
        var stairs = new Sketch(200, 100, (x, _) => start + 16 + x / bandWidth);
        double Noise(bool isSparing)
        {
            Sketch result = stairs.Debanded(8, WithGrain with { Grain = new() { Deviation = 1, IsSparing = isSparing } });
            return Math.Sqrt(stairs.Pixels.Where(pixel => pixel.X is >= 16 and < 184)
                .Average(pixel => Math.Pow(result.Code(pixel.X, pixel.Y) - stairs.Code(pixel.X, pixel.Y), 2)));
        }

        Assert.InRange(Noise(isSparing: false), 0.95, 1.2);
        Assert.InRange(Noise(isSparing: true), isSeen ? 0.95 : 0, isSeen ? 1.2 : 0.55);
    }

    [Theory]
    [InlineData(4)]
    [InlineData(8)]
    [InlineData(16)]
    [InlineData(32)]
    public void It_is_so_fine_that_a_slight_blur_leaves_little_of_it(int side)
    {
        NoiseTile tile = BlockGrain.Of(new() { BlockSide = side, Deviation = 1 });
        double At(int x, int y) => (double)tile.Values[y * tile.Side + x] / NoiseTile.Code - 0.5;
        double Across(int x, int y) => (At(x - 1, y) + 2 * At(x, y) + At(x + 1, y)) / 4;
        IEnumerable<int> inner = Enumerable.Range(1, tile.Side - 2);

        double left = Math.Sqrt(inner.SelectMany(y => inner.Select(
            x => Math.Pow((Across(x, y - 1) + 2 * Across(x, y) + Across(x, y + 1)) / 4, 2))).Average());

        Assert.InRange(left, 0.1, 0.33);
    }

    [Fact]
    public void Grain_in_an_eight_bit_source_gets_no_more()
    {
        Sketch grainy = Scenes.Grainy(Scenes.Ramp(1, 40, 27), 0.6);
        Assert.InRange(grainy.Debanded(8, WithGrain).ShareUnchangedFrom(grainy), 0.99, 1);
    }

    [Theory]
    [InlineData(DebandMethod.Adaptive)]
    [InlineData(DebandMethod.None)]
    public void A_finely_dithered_deep_source_gets_grain_on_its_way_to_eight_bits(DebandMethod method)
    {
        Sketch deep = Scenes.Staircase(Scenes.Ramp(1, 40, 27), 1).Debanded(10);
        Sketch result = deep.Debanded(8, WithGrain with { Method = method });
        double noise =
            Math.Sqrt(deep.Pixels.Average(pixel => Math.Pow(result.Code(pixel.X, pixel.Y) - deep.Code(pixel.X, pixel.Y), 2)));
        Assert.InRange(noise, 0.68, 0.8);
    }

    [Fact]
    public void Without_a_method_or_lost_bits_there_is_no_grain()
    {
        Sketch stairs = Scenes.Staircase(Scenes.Ramp(1, 40, 27), 1, 100, 60);
        foreach (int depth in (int[])[8, 10])
            Assert.Equal(1, stairs.Debanded(depth, WithGrain with { Method = DebandMethod.None }).ShareUnchangedFrom(stairs));
    }

    [Theory]
    [InlineData(DebandMethod.Adaptive, DitherKind.Auto, false, DitherKind.Blue)]
    [InlineData(DebandMethod.Adaptive, DitherKind.Auto, true, DitherKind.Grain)]
    [InlineData(DebandMethod.None, DitherKind.Auto, true, DitherKind.Grain)]
    [InlineData(DebandMethod.Paper, DitherKind.Auto, true, DitherKind.Gaussian)]
    [InlineData(DebandMethod.Adaptive, DitherKind.Blue, true, DitherKind.Blue)]
    public void Auto_follows_the_encoder_and_a_named_dither_stays(
        DebandMethod method, DitherKind asked, bool lossy, DitherKind chosen) =>
        Assert.Equal(chosen, new DebandOptions { Method = method, Dither = asked }.WithDitherChosen(lossy ? new() : null).Dither);
}
