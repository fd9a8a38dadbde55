using AdaDeband.Tests.Golden;

namespace AdaDeband.Tests;

/// <summary>What the options make of each plane of a picture.</summary>
public sealed class PlanTests
{
    private static readonly DebandOptions AllPlanes = new() { Planes = DebandPlanes.Yuv };

    public static TheoryData<double?, double?> Strengths =>
        new() { { null, 0.4 }, { 0.4, null }, { 0, 2 }, { 2, 0 }, { 0.2, 3 } };

    [Theory]
    [MemberData(nameof(Strengths))]
    public void Luma_and_chroma_each_come_out_as_at_their_own_strength(double? luma, double? chroma)
    {
        int[][] both = Filtered(new() { LumaStrength = new(luma), ChromaStrength = new DebandStrength(chroma) });
        int[][] asLuma = Filtered(AllPlanes with { LumaStrength = new(luma) });
        int[][] asChroma = Filtered(AllPlanes with { LumaStrength = new(chroma) });
        Assert.Equal([asLuma[0], asChroma[1], asChroma[2]], both);
        Assert.NotEqual(asLuma[1], asChroma[1]);
    }

    [Fact]
    public void A_strength_for_chroma_asks_for_all_planes_unless_they_are_chosen()
    {
        Assert.Equal(DebandPlanes.Yuv, new DebandOptions { ChromaStrength = 1 }.Planes);
        Assert.True(new Debander(new() { ChromaStrength = 1, Planes = DebandPlanes.Y }).PassesThrough(PlaneKind.Chroma));
        Assert.Throws<ArgumentOutOfRangeException>(() => new Debander(new() { ChromaStrength = 4.1 }));
    }

    [Fact]
    public void The_released_constant_and_the_plain_way_ask_for_the_same()
    {
        Assert.Equal(new DebandOptions(), new() { Strength = 1.0000000000000002 });
        Assert.Equal(new DebandOptions(), new DebandOptions { Strength = 2 } with { LumaStrength = DebandStrength.Automatic });
        Assert.Equal(new DebandOptions { Strength = 2 }, new() { LumaStrength = 2 });
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_call_for_a_whole_picture_gives_the_bytes_of_every_host(bool isInterlaced)
    {
        var picture = new GoldenPicture("night", 8, 10);
        new Debander(AllPlanes).ProcessPicture(
            picture.Source(0), picture.Source(1), picture.Source(2), picture.Result(0), picture.Result(1), picture.Result(2),
            ColorRange.Limited, isInterlaced);
        Assert.Equal(Filtered(AllPlanes, isInterlaced), SamplesOf(picture));
    }

    [Fact]
    public void The_matte_merges_the_source_and_the_result_into_the_result()
    {
        int[][] matte = Filtered(AllPlanes with { View = DebandView.Matte }), result = Filtered(AllPlanes);
        int[][] source = Filtered(new() { Strength = 0 });
        for (int plane = 0; plane < 3; plane++)
        {
            Assert.Equal([0, 1023], matte[plane].Distinct().Order());
            Assert.Equal(result[plane], matte[plane].Select((value, at) => (value == 0 ? source : result)[plane][at]));
        }

        Assert.All(Filtered(new() { View = DebandView.Matte })[1], value => Assert.Equal(0, value));
    }

    private static int[][] Filtered(DebandOptions options, bool isInterlaced = false)
    {
        var picture = new GoldenPicture("night", 8, 10);
        new Debander(options).ProcessPicture(picture, ColorRange.Limited, isInterlaced);
        return SamplesOf(picture);
    }

    private static int[][] SamplesOf(GoldenPicture picture) => [.. Enumerable.Range(0, 3).Select(picture.ResultSamples)];
}
