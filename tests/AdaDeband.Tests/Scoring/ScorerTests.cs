using AdaDeband.Scoring;
using AdaDeband.Testing;
using CsCheck;

namespace AdaDeband.Tests.Scoring;

/// <summary>The figures for drawn frames come from a separate implementation of each score, in NumPy and OpenCV.</summary>
public class ScorerTests
{
    private static readonly Sketch Rings = new(321, 181, (x, y) => 40 + ((x - 90) * (x - 90) + 2 * (y - 60) * (y - 60)) / 2500);

    private static readonly Sketch Ragged = new(321, 181, (x, y) =>
        70 + (3 * x + 2 * y + (x / 4 * 7 + y / 4 * 13) % 23 + (x * x + 3 * y * y) % 5) / 60
        + (x > 200 && y < 70 ? x * y % 31 : 0));

    private readonly Scorer _scorer = new();

    [Theory]
    [InlineData("sky", 1.45375, 2.828571)]
    [InlineData("plant", 1.31245, 17.077414)]
    [InlineData("sky.authors", 0.283, 0.010608)]
    [InlineData("plant.authors", 0.115, 0.006957)]
    public void The_authors_frames_get_the_published_scores(string name, double bband, double cambi)
    {
        ReadOnlySpan<byte> file = File.ReadAllBytes(Checkout.SharedOrSkip($"reference/{name}.y4m"));
        var luma = new ReadOnlyPlane(file[(file.IndexOf("FRAME\n"u8) + 6)..], 1920, 1080);
        Assert.Equal(bband, _scorer.Bband(luma), bband / 100);
        Assert.Equal(cambi, _scorer.Cambi(luma), 1e-5);
    }

    [Fact]
    public void Drawn_frames_get_the_figures_of_another_implementation()
    {
        Assert.Equal(4.540605, _scorer.Bband(Rings.Plane), 1e-3);
        Assert.Equal(1.179450, _scorer.Bband(Ragged.Plane), 1e-3);
        Assert.Equal(21.592610, _scorer.Cambi(Rings.Plane), 1e-5);
        Assert.Equal(13.110777, _scorer.Cambi(Ragged.Plane), 1e-5);
        Assert.Equal(17.089152, _scorer.Psnr(Rings.Plane, Ragged.Plane), 1e-6);
        Assert.Equal(0.786008, _scorer.Ssim(Rings.Plane, Ragged.Plane), 1e-6);
    }

    [Theory]
    [InlineData(10)]
    [InlineData(12)]
    [InlineData(16)]
    public void Deep_planes_are_scored_in_eight_bit_codes(int depth)
    {
        Sketch ramp = new Sketch(321, 181, (x, y) => 200 + (x + 2 * y) / 24, Depth: 10).Deepen(depth);
        Assert.Equal(1.000118, _scorer.Cambi(ramp.Plane), 1e-5);
        Assert.Equal(4.534663, _scorer.Bband(ramp.Plane), 1e-3);
        Assert.Equal(17.089152, _scorer.Psnr(Rings.Deepen(depth).Plane, Ragged.Plane), 1e-6);
        Assert.Equal(0.786008, _scorer.Ssim(Rings.Plane, Ragged.Deepen(depth).Plane), 1e-6);
    }

    [Fact]
    public void A_staircase_whose_edges_all_tie_scores_their_visibility()
    {
        // One edge of 35 pixels with a magnitude of 4, too dark for glare and too quiet for masking.
        var step = new Sketch(64, 40, (x, _) => x < 24 ? 50 : 51);
        float[] map = new float[64 * 40];
        double visibility = 4 * Math.Sqrt(35 / Math.Sqrt(64 * 40));
        Assert.Equal(visibility, _scorer.Bband(step.Plane, map), 1e-4);
        Assert.Equal(35, map.Count(value => value != 0));
        Assert.Equal(visibility, map[20 * 64 + 23], 1e-4);
    }

    [Fact]
    public void Motion_lowers_the_weight_and_a_fade_does_not()
    {
        var grey = new Sketch(30, 10, (_, _) => 100);
        Assert.Equal(1, _scorer.BbandWeight(grey.Plane, (grey with { At = (_, _) => 130 }).Plane), 1e-9);
        Assert.Equal(1 / Math.E, _scorer.BbandWeight(grey.Plane, (grey with { At = (x, _) => 80 + x % 2 * 40 }).Plane), 1e-9);
    }

    [Fact]
    public void Any_size_is_scored_and_earlier_frames_leave_no_trace() =>
        Gen.Select(Gen.Int[1, 150], Gen.Int[1, 40], Gen.Int[0, 255]).Array[60].Sample(cases => Assert.All(cases, sample =>
        {
            (int width, int height, int level) = sample;
            var flat = new Sketch(width, height, (_, _) => level);
            Assert.Equal((0, 0), (_scorer.Bband(flat.Plane), _scorer.Cambi(flat.Plane)));
            Assert.Equal(148.13, _scorer.Psnr(flat.Plane, flat.Plane), 0.01);

            ReadOnlyPlane crop = (Ragged with { Width = width, Height = height }).Plane;
            var fresh = new Scorer();
            Assert.Equal((fresh.Bband(crop), fresh.Cambi(crop)), (_scorer.Bband(crop), _scorer.Cambi(crop)));
            Assert.Equal(1, _scorer.Ssim(crop, crop), 1e-9);
            Assert.Equal(fresh.Ssim(crop, flat.Plane), _scorer.Ssim(crop, flat.Plane));
        }), seed: "0000000000a3", iter: 1);

    [Fact]
    public void Planes_that_cannot_be_compared_are_refused()
    {
        Assert.Throws<ArgumentException>(() => _scorer.Psnr(Rings.Plane, (Rings with { Width = 320 }).Plane));
        Assert.Throws<ArgumentException>(() => _scorer.Cambi(default));
        Assert.Throws<ArgumentException>(() => _scorer.Bband(Rings.Plane, new float[3]));
    }
}
