using AdaDeband.Masks;

namespace AdaDeband.Tests.Masks;

/// <summary>The bit-parallel steps against their plain, pixel-by-pixel definitions.</summary>
public class MaskTests
{
    // East first, then anticlockwise.
    private static readonly (int X, int Y)[] Ring = [(1, 0), (1, -1), (0, -1), (-1, -1), (-1, 0), (-1, 1), (0, 1), (1, 1)];

    [Fact]
    public void Dilation_and_the_majority_vote_count_the_nine_pixels() => Assert.All(Sketch.RandomMasks, sketch =>
    {
        BitMask dilated = new(), majority = new();
        dilated.Apply<Dilate>(sketch.Mask);
        majority.Apply<Majority>(sketch.Mask);
        foreach ((int x, int y) in sketch.Pixels)
        {
            int count = Ring.Count(step => sketch.IsSet(x + step.X, y + step.Y)) + sketch.At(x, y);
            Assert.Equal((count > 0, count >= 5), (dilated[x, y], majority[x, y]));
        }
    });

    [Fact]
    public void Thinning_follows_the_conditions_of_Guo_and_Hall() => Assert.All(Sketch.RandomMasks, sketch =>
    {
        HashSet<(int X, int Y)> alive = [.. sketch.Pixels.Where(pixel => sketch.IsSet(pixel.X, pixel.Y))];
        for (int before = -1; before != alive.Count;)
        {
            before = alive.Count;
            foreach (int turn in (int[])[0, 4]) alive.ExceptWith([.. alive.Where(pixel => IsRemoved(alive, pixel, turn))]);
        }

        BitMask mask = sketch.Mask;
        int[] spareRows = [];
        Thinning.Thin(mask, new BitMask(), ref spareRows);
        Assert.Equal(sketch.Pixels.Where(alive.Contains), sketch.Pixels.Where(pixel => mask[pixel.X, pixel.Y]));
    });

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Labelling_by_runs_agrees_with_a_flood_fill(bool acrossCorners) => Assert.All(Sketch.RandomMasks, sketch =>
    {
        BitMask mask = sketch.Mask;
        var components = new ConnectedComponents();
        components.Label(mask, acrossCorners);

        HashSet<(int X, int Y)> seen = [];
        int label = 0;
        foreach ((int X, int Y) first in sketch.Pixels.Where(pixel => sketch.IsSet(pixel.X, pixel.Y) && seen.Add(pixel)))
        {
            List<(int X, int Y)> filled = [first];
            for (int next = 0; next < filled.Count; next++)
            {
                (int x, int y) = filled[next];
                Assert.Equal(label, components.RunLabels[components.Runs.Last(mask.Position(x, y))]);
                filled.AddRange(
                    Ring.Where(step => acrossCorners || step.X * step.Y == 0).Select(step => (X: x + step.X, Y: y + step.Y))
                    .Where(pixel => sketch.IsSet(pixel.X, pixel.Y) && seen.Add(pixel)));
            }

            Assert.Equal(filled.Count, components.Sizes[label++]);
        }

        Assert.Equal(label, components.Count);
    });

    /// <summary>The second pass is the first, turned by half a circle.</summary>
    private static bool IsRemoved(HashSet<(int X, int Y)> alive, (int X, int Y) pixel, int turn)
    {
        bool[] ring =
            [.. Enumerable.Range(turn, 9).Select(i => alive.Contains((pixel.X + Ring[i % 8].X, pixel.Y + Ring[i % 8].Y)))];
        int[] sides = [0, 2, 4, 6];
        int weight = Math.Min(sides.Count(i => ring[i] || ring[i + 1]), sides.Count(i => ring[i + 1] || ring[i + 2]));
        return sides.Count(i => !ring[i] && (ring[i + 1] || ring[i + 2])) == 1
            && weight is 2 or 3 && !(ring[0] && (ring[1] || ring[2] || !ring[7]));
    }
}
