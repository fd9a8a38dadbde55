using AdaDeband.Vectors;
using CsCheck;

namespace AdaDeband.Tests.Vectors;

public sealed class VectorWidthTests
{
    [Fact]
    public void Every_width_gives_the_bytes_of_the_scalar_reference()
    {
        Assert.SkipUnless(Filtering.VectorRunners.Any(), "This processor has no vectors.");
        Gen.Select(Scenes.Mixed, Scenes.Options, Scenes.Depths, Gen.Enum<ColorRange>()).ForAll(300, test =>
        {
            (Sketch scene, DebandOptions options, int depth, ColorRange range) = test;
            int[] reference = scene.Through(new Debander(options, new KernelRunner(0)), depth, range: range).Samples();
            foreach (KernelRunner runner in Filtering.VectorRunners)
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
}
