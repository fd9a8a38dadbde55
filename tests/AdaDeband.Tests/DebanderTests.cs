namespace AdaDeband.Tests;

public sealed class DebanderTests
{
    private static readonly Sketch BandsOverTexture =
        new(200, 128, (x, y) => y < 64 ? 60 + (x + y) / 30 : 100 + (x / 3 + y / 2) % 3 * 50);

    [Fact]
    public void The_mask_is_white_on_bands_and_black_on_texture()
    {
        var options = new DebandOptions { View = DebandView.Mask, Strength = 1 };
        Sketch mask = BandsOverTexture.Debanded(options: options);
        Assert.All(
            mask.Pixels.Where(pixel => pixel.Y < 48 && pixel.X >= 2), pixel => Assert.Equal(235, mask.At(pixel.X, pixel.Y)));
        Assert.All(mask.Pixels.Where(pixel => pixel.Y >= 64), pixel => Assert.Equal(16, mask.At(pixel.X, pixel.Y)));
        Assert.All(BandsOverTexture.Debanded(10, options, PlaneKind.Chroma).Samples(), sample => Assert.Equal(512, sample));
    }

    [Fact]
    public void The_split_view_has_the_input_on_the_left_and_the_result_on_the_right()
    {
        Sketch result = BandsOverTexture.Debanded();
        Sketch expected = result with { At = (x, y) => (x < 100 ? BandsOverTexture : result).At(x, y) };
        Assert.Equal(expected.Samples(), BandsOverTexture.Debanded(options: new() { View = DebandView.Split }).Samples());
        Assert.NotEqual(expected.Samples(), result.Samples());
    }

    [Fact]
    public void It_tells_the_share_that_was_banded()
    {
        var debander = new Debander();
        BandsOverTexture.Through(debander, 8);
        Assert.Equal(0.5, debander.BandedShare, 0.02);
    }

    [Fact]
    public void Nothing_is_allocated_after_the_first_plane()
    {
        var debander = new Debander();
        ReadOnlyPlane source = BandsOverTexture.Plane;
        Plane destination = new Canvas(source.Width, source.Height, 8).Plane;
        debander.Process(source, destination);

        Assert.Equal(0, Garbage.Of(debander, source, destination));
    }

    [Theory]
    [InlineData(-0.1)]
    [InlineData(4.1)]
    [InlineData(double.NaN)]
    public void A_strength_out_of_range_is_refused(double strength) =>
        Assert.Throws<ArgumentOutOfRangeException>("Strength", () => new Debander(new() { Strength = strength }));

    [Fact]
    public void Planes_that_do_not_fit_together_are_refused()
    {
        byte[] samples = new byte[16];
        Assert.Throws<ArgumentException>(() => new Debander().Process(new(samples, 4, 4), new(new byte[16], 8, 2)));
        Assert.Throws<ArgumentException>(() => new Debander().Process(new(samples, 4, 4), new(samples, 4, 4)));
        Assert.Throws<ArgumentException>(() => new ReadOnlyPlane(samples, 5, 4).Width);
    }

    [Theory]
    [InlineData(16_385, 1)]
    [InlineData(1, 16_385)]
    public void A_plane_over_the_limit_is_refused(int width, int height)
    {
        byte[] samples = new byte[width * height], result = new byte[samples.Length];
        Action[] uses =
        [
            () => new Debander().Process(new(samples, width, height), new(result, width, height)),
            () => new Debander().ProcessChroma(new(samples, width, height), default, default, default, default),
            () => new AdaDeband.Scoring.Scorer().Cambi(new(samples, width, height)),
        ];
        Assert.All(uses, use => Assert.Contains("16384 on a side", Assert.Throws<ArgumentException>(use).Message));
    }

    [Fact]
    public void Fields_and_crops_view_the_right_samples()
    {
        ReadOnlyPlane plane = new Sketch(4, 5, (x, y) => 100 * y + x, 10).Plane;
        Assert.Equal((3, 400), (plane.Field(0).Height, plane.Field(0)[0, 2]));
        Assert.Equal((2, 303), (plane.Field(1).Height, plane.Field(1)[3, 1]));
        Assert.Equal([301, 302], plane.Crop(1, 2, 2, 3).DeepRow(1).ToArray());
    }
}
