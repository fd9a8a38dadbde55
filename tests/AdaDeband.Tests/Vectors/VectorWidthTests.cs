using AdaDeband.Vectors;
using CsCheck;

namespace AdaDeband.Tests.Vectors;

public sealed class VectorWidthTests
{
    public static TheoryData<int> Widths => [128, 256, 512];

    [Theory]
    [MemberData(nameof(Widths))]
    public void Every_width_gives_the_bytes_of_the_scalar_reference(int bits)
    {
        KernelRunner runner = RunnerOrSkip(bits);
        Gen.Select(Scenes.Mixed, Scenes.Options, Scenes.Depths, Gen.Enum<ColorRange>()).ForAll(300, test =>
        {
            (Sketch scene, DebandOptions options, int depth, ColorRange range) = test;
            int[] reference = scene.Through(new Debander(options, new KernelRunner(0)), depth, range: range).Samples();
            Assert.Equal(reference, scene.Through(new Debander(options, runner), depth, range: range).Samples());
        });
    }

    [Fact]
    public void A_plane_comes_out_the_same_whatever_went_before()
    {
        var used = new Debander();
        Gen.Select(Scenes.Mixed, Scenes.Depths).ForAll(300, test =>
            Assert.Equal(test.Item1.Debanded(test.Item2).Samples(), test.Item1.Through(used, test.Item2).Samples()));
    }

    [Fact]
    public void Samples_too_large_for_their_depth_count_as_white_at_every_width()
    {
        var scene = new Sketch(70, 9, (x, y) => 1023 + 800 * (x + y), 10);
        foreach (KernelRunner runner in Filtering.VectorRunners.Append(new KernelRunner(0)))
            Assert.All(scene.Through(new Debander(new(), runner), 8).Samples(), sample => Assert.Equal(255, sample));
    }

    [Theory]
    [MemberData(nameof(Widths))]
    public void The_short_cuts_for_wide_eight_bit_planes_give_the_bytes_of_the_reference(int bits)
    {
        KernelRunner runner = RunnerOrSkip(bits);
        Gen<Sketch> wide = Scenes.MixedOf(Gen.Select(Gen.Int[190, 460], Gen.Int[5, 40])).Where(scene => scene.Depth == 8);
        Gen.Select(wide, Gen.Int[0, 70], Scenes.Options, Gen.Enum<ColorRange>(), Gen.OneOf(8, 10)).ForAll(260, test =>
        {
            (Sketch picture, int bar, DebandOptions options, ColorRange range, int depth) = test;
            var scene = new Sketch(picture.Width, picture.Height, (x, y) => x < bar / 2 * (bar % 2) ? 16 : picture.At(x, y));
            Debander reference = new(options, new KernelRunner(0)), debander = new(options, runner);
            Assert.Equal(
                scene.Through(reference, depth, range: range).Samples(), scene.Through(debander, depth, range: range).Samples());
            Assert.Equal(reference.BandedShare, debander.BandedShare);
        });
    }

    [Fact]
    public void Bytes_are_surveyed_as_the_same_picture_is_in_words() =>
        Scenes.Mixed.Where(scene => scene.Depth == 8).Select(Gen.OneOf(DebandOptions.AutomaticStrength, 1)).ForAll(150, test =>
        {
            (Sketch bytes, double strength) = test;
            var words = new Sketch(bytes.Width, bytes.Height, (x, y) => bytes.At(x, y) << 4, 12);
            var options = new DebandOptions { Strength = strength };
            Assert.Equal(words.Debanded(16, options).Samples(), bytes.Debanded(16, options).Samples());
        });

    private static KernelRunner RunnerOrSkip(int bits)
    {
        Assert.SkipUnless(bits <= KernelRunner.Fastest.Bits, $"This processor lacks vectors of {bits} bits.");
        return new(bits);
    }
}
