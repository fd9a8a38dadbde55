using System.Numerics;
using AdaDeband.Detection;
using AdaDeband.Masks;
using AdaDeband.Reconstruction.Paper;
using AdaDeband.Rows;
using AdaDeband.Vectors;

namespace AdaDeband.Tests.Detection;

/// <summary>
/// Widths and radii worked out by hand on frames of 64×40. A step from top to bottom is a ridge in rows 2 to 37, of which
/// thinning takes the top one, so every edge here is 35 pixels long.
/// </summary>
public class WindowMapTests
{
    private const int MiddleRow = 20;

    [Fact]
    public void A_step_is_one_thin_edge()
    {
        var stages = new Stages(Columns(x => x < 24 ? 100 : 101));
        Assert.Equal(
            Enumerable.Range(3, 35).Select(y => (23, y)), stages.Edges.Select(pixel => stages.Texture.Locate(pixel.Position)));
        Assert.All(stages.Edges, pixel => Assert.Equal((stages.Edges[0].Edge, 35), (pixel.Edge, pixel.Length)));
    }

    [Fact]
    public void A_band_with_one_edge_is_four_times_its_area_over_that_edge()
    {
        var stages = new Stages(Columns(x => x < 24 ? 100 : 101));

        // 4 × 24 × 40 / 35 = 109.7, and ⌊108.7 / 2⌋ = 54. 4 × 40 × 40 / 35 = 182.9, whose radius of 90 is capped.
        Assert.Equal([109, 182], stages.Widths);
        Assert.Equal(Runs((24, 54), (40, 64)), stages.Radii);
    }

    [Fact]
    public void A_band_with_several_edges_is_its_area_over_the_shortest()
    {
        // Texture in the last 10 rows on the right keeps candidates above row 25, and so cuts the second edge to rows 3 to 24.
        var stages = new Stages(new Sketch(64, 40, (x, y) => x >= 31 && y >= 30 ? 200 : x < 10 ? 100 : x < 31 ? 101 : 102));
        Assert.Equal([35, 22], stages.Edges.Select(pixel => pixel.Length).Distinct());

        // The middle band has 21 × 40 pixels, less the 10 textured ones in column 30: 830 / 22 = 37.7, and ⌊36.7 / 2⌋ = 18.
        Assert.Equal(37, stages.Widths[1]);
        Assert.Equal(18, stages.Windows.Row(5)[20]);
    }

    [Fact]
    public void Each_band_of_a_staircase_has_its_own_radius()
    {
        var stages = new Stages(Columns(x => x < 10 ? 100 : x < 31 ? 101 : 102));

        // 4 × 400 / 35 = 45.7; 840 / 35 = 24; 4 × 1320 / 35 = 150.9.
        Assert.Equal([45, 24, 150], stages.Widths);
        Assert.Equal(Runs((10, 22), (21, 11), (33, 64)), stages.Radii);
    }

    [Fact]
    public void A_radius_is_halved_until_its_window_is_clear_of_texture()
    {
        // Columns 49 and 50 are texture, so column x has room for 48 - x. No edge frames the band beyond them.
        var stages = new Stages(Columns(x => x < 10 ? 100 : x < 50 ? 101 : 200));
        Assert.Equal([45, 178, null], stages.Widths);
        Assert.Equal(Runs((10, 22), (7, 32), (16, 16), (8, 8), (4, 4), (2, 2), (1, 1), (16, 0)), stages.Radii);
    }

    [Fact]
    public void An_edge_under_ten_pixels_frames_nothing()
    {
        Assert.Empty(new Stages(new Sketch(64, 14, (x, _) => x < 24 ? 100 : 101)).Edges);
        Assert.Equal(10, new Stages(new Sketch(64, 15, (x, _) => x < 24 ? 100 : 101)).Edges.Length);
    }

    [Fact]
    public void Room_is_one_less_than_the_chessboard_distance_to_texture() => Assert.All(Sketch.RandomMasks, texture =>
    {
        var room = new RoomMap();
        room.Measure(texture.Mask);
        (int X, int Y)[] textured = [.. texture.Pixels.Where(pixel => texture.IsSet(pixel.X, pixel.Y))];
        foreach ((int x, int y) in texture.Pixels)
        {
            int distance = textured.Select(other => Math.Max(Math.Abs(other.X - x), Math.Abs(other.Y - y))).Append(int.MaxValue)
                .Min();
            Assert.Equal(Math.Clamp(distance - 1, 0, RoomMap.Limit), RoomMap.At(room.Row(y), x)[0]);
        }
    });

    [Theory]
    [InlineData(1, 1, 65)]
    [InlineData(71, 9, 65)]
    [InlineData(71, 9, 2)]
    public void The_median_is_the_thirteenth_of_twenty_five(int width, int height, int levels)
    {
        var sketch = Sketch.Random(width, height, seed: 7, random => random.Next(levels));
        var map = new PaddedPlane<byte>(MedianFilter.Radius);
        map.Resize(width, height);
        foreach ((int x, int y) in sketch.Pixels) map.Row(y)[x] = (byte)sketch.At(x, y);
        map.RepeatBorders();

        byte[] medians = new byte[width + Vector<byte>.Count];
        foreach ((int x, int y) in sketch.Pixels)
        {
            MedianFilter.Filter(map, y, medians);
            Assert.Equal(sketch.Window(x, y, 2).Order().ElementAt(12), medians[x]);
        }
    }

    private static Sketch Columns(Func<int, int> value) => new(64, 40, (x, _) => value(x));

    private static byte[] Runs(params (int Length, byte Radius)[] runs) =>
        [.. runs.SelectMany(run => Enumerable.Repeat(run.Radius, run.Length))];

    private sealed class Stages
    {
        private readonly PaperMethod _method = new(KernelRunner.Fastest, new(DebandMethod.Paper, new(1)));

        public Stages(Sketch sketch) => _method.Analyse(sketch.Plane);

        public BitMask Texture => _method.EdgeMap.Texture;

        public EdgePixel[] Edges => _method.EdgeMap.Edges.ToArray();

        public WindowMap Windows => _method.WindowMap;

        public int?[] Widths => [.. Enumerable.Range(0, _method.BandMap.Bands.Count).Select(_method.BandMap.Width)];

        public byte[] Radii => Windows.Row(MiddleRow)[..Texture.Width].ToArray();
    }
}
