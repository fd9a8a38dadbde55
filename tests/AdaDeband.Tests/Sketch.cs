using AdaDeband.Masks;

namespace AdaDeband.Tests;

/// <summary>A small plane drawn from a formula, in the forms that the stages of detection take.</summary>
internal sealed record Sketch(int Width, int Height, Func<int, int, int> At, int Depth = 8)
{
    private static readonly double[] Shares = [0.002, 0.02, 0.3, 0.5, 0.7, 0.95];

    /// <summary>Masks from nearly empty to nearly full, with widths on both sides of a word.</summary>
    public static IEnumerable<Sketch> RandomMasks =>
        from width in (int[])[1, 2, 17, 63, 64, 65, 139]
        from share in Shares
        let seed = width + (int)(1000 * share)
        select Random(width, 1 + seed % 23, seed, random => random.NextDouble() < share ? 1 : 0);

    public IEnumerable<(int X, int Y)> Pixels =>
        from y in Enumerable.Range(0, Height) from x in Enumerable.Range(0, Width) select (x, y);

    public ReadOnlyPlane Plane => Depth == 8
        ? new(Pixels.Select(pixel => (byte)At(pixel.X, pixel.Y)).ToArray(), Width, Height)
        : new(Pixels.Select(pixel => (ushort)At(pixel.X, pixel.Y)).ToArray(), Width, Height, Depth);

    /// <summary>The pixels that are not zero.</summary>
    public BitMask Mask
    {
        get
        {
            var mask = new BitMask();
            mask.Reset(Width, Height);
            foreach ((int x, int y) in Pixels.Where(pixel => At(pixel.X, pixel.Y) != 0)) mask.Add(mask.Position(x, y));
            return mask;
        }
    }

    public static Sketch Random(int width, int height, int seed, Func<Random, int> sample)
    {
        var random = new Random(seed);
        int[] samples = [.. Enumerable.Range(0, width * height).Select(_ => sample(random))];
        return new(width, height, (x, y) => samples[y * width + x]);
    }

    /// <summary>The sample at a pixel, or at the nearest one inside.</summary>
    public int Nearest(int x, int y) => At(Math.Clamp(x, 0, Width - 1), Math.Clamp(y, 0, Height - 1));

    public bool IsSet(int x, int y) => x >= 0 && x < Width && y >= 0 && y < Height && At(x, y) != 0;

    /// <summary>The samples of a square window, with the borders repeated.</summary>
    public IEnumerable<int> Window(int x, int y, int radius) =>
        from down in Enumerable.Range(-radius, 2 * radius + 1)
        from across in Enumerable.Range(-radius, 2 * radius + 1)
        select Nearest(x + across, y + down);

    // A record would print its plane, which cannot be boxed.
    public override string ToString() => $"{Width}x{Height} at {Depth} bits";

    public Sketch Deepen(int depth) => new(Width, Height, (x, y) => At(x, y) << depth - Depth, depth);
}
