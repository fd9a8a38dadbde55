using AdaDeband.Dithering;

namespace AdaDeband.Tests.Dithering;

public sealed class BlueNoiseTests
{
    [Fact]
    public void Every_level_between_two_codes_keeps_its_mean()
    {
        foreach (NoiseTile tile in (NoiseTile[])[BlueNoise.Thresholds, BlueNoise.Wide])
        {
            for (int level = 0; level < NoiseTile.Code; level++)
                Assert.Equal(level / 256.0, tile.Values.Average(noise => level + noise >> NoiseTile.FractionBits), 0.002);
        }
    }

    [Fact]
    public void A_blur_leaves_far_less_than_it_does_of_white_noise()
    {
        Sketch blue = Sheet(seed: 0);
        Sketch white = Sketch.Random(blue.Width, blue.Height, 1, random => random.Next(NoiseTile.Code));
        Assert.InRange(blue.SeenError((_, _) => 127.5) / white.SeenError((_, _) => 127.5), 0, 0.25);
    }

    [Theory]
    [InlineData(64, 0)]
    [InlineData(128, 0)]
    [InlineData(0, 64)]
    [InlineData(0, 128)]
    [InlineData(64, 64)]
    public void The_tile_does_not_show_its_period(int across, int down)
    {
        Sketch sheet = Sheet(seed: 0);
        var moved = new Sketch(sheet.Width - across, sheet.Height - down, (x, y) => sheet.At(x + across, y + down));
        Assert.InRange(Likeness(sheet, moved), -0.05, 0.05);
    }

    [Fact]
    public void The_noise_depends_on_the_seed_and_the_position_alone()
    {
        Assert.Equal((Sheet(seed: 5) with { Width = 90 }).Samples(), Sheet(seed: 5, width: 90).Samples());
        Assert.InRange(Likeness(Sheet(seed: 5), Sheet(seed: 6)), -0.05, 0.05);
    }

    private static Sketch Sheet(long seed, int width = 512)
    {
        var sheet = new NoiseSheet(BlueNoise.Thresholds, seed, NoiseTile.FractionBits);
        sheet.Cover(width, 384);
        return new(width, 384, (x, y) => sheet.Row(y)[x] + NoiseTile.Code / 2);
    }

    private static double Likeness(Sketch first, Sketch second) =>
        second.Pixels.Average(pixel =>
            (first.At(pixel.X, pixel.Y) - 127.5) * (second.At(pixel.X, pixel.Y) - 127.5)) / (256 * 256 / 12.0);
}
