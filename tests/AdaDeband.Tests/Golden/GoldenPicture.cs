namespace AdaDeband.Tests.Golden;

/// <summary>A 4:2:0 picture with alpha that is drawn in whole numbers alone, so it is the same on any machine.</summary>
internal sealed class GoldenPicture : IPicturePair
{
    /// <summary>Each gives 256ths of an 8-bit code at a place in the luma. Their sizes are odd in different ways.</summary>
    public static readonly Dictionary<string, (int Width, int Height, Func<int, int, int> At)> Scenes = new()
    {
        // A glow between bars, with stars, a building and a patch of grain.
        ["night"] = (334, 203, (x, y) =>
            y is < 12 or > 190 ? 16 << 8
            : Noise(x, y, 900) == 0 ? 200 << 8
            : x is > 40 and < 90 && y > 120 ? 90 + Noise(x / 3, y / 3, 60) << 8
            : (44 << 8) - ((x - 200) * (x - 200) + (y - 60) * (y - 60)) / 12 + (x > 260 && y > 110 ? Noise(x, y, 900) : 0)),

        // A bright slope in blocks that are each a little off, as a starved codec leaves it.
        ["blocks"] = (259, 150, (x, y) => (205 << 8) + x / 8 * 190 + y / 8 * 120 + Noise(x / 8, y / 8, 500)),

        // Steps of four codes, in a picture that is smaller than the widest window.
        ["poster"] = (101, 70, (x, y) => 60 + (2 * x + y) / 40 * 4 << 8),
    };

    private readonly Sketch[] _sources;
    private readonly Canvas[] _results;

    public GoldenPicture(string scene, int depth, int resultDepth)
    {
        (int width, int height, Func<int, int, int> at) = Scenes[scene];
        (int across, int down, int unused) = ((width + 1) / 2, (height + 1) / 2, 16 - depth);
        _sources =
        [
            new(width, height, (x, y) => at(x, y) >> unused, depth),
            new(across, down, (x, y) => (100 << 8) + at(2 * x, 2 * y) / 4 + 9 * x >> unused, depth),
            new(across, down, (x, y) => (170 << 8) - at(2 * x, 2 * y) / 4 - 13 * y >> unused, depth),
            new(width, height, (x, y) => Math.Min(300 * x + y, ushort.MaxValue) >> unused, depth),
        ];
        _results = [.. _sources.Select(source => new Canvas(source.Width, source.Height, resultDepth))];
    }

    public int PlaneCount => _sources.Length;

    public PlaneKind KindOf(int plane) => plane == 0 ? PlaneKind.Luma : plane < 3 ? PlaneKind.Chroma : PlaneKind.Alpha;

    public bool Wants(int plane) => true;

    public ReadOnlyPlane Source(int plane) => _sources[plane].Plane;

    public Plane Result(int plane) => _results[plane].Plane;

    public int[] ResultSamples(int plane) => _results[plane].ToSketch().Samples();

    private static int Noise(int x, int y, uint limit)
    {
        uint mixed = (uint)x * 0x9E3779B1 ^ (uint)y * 0x85EBCA77;
        return (int)(((mixed ^ mixed >> 15) * 0x2C1B3C6D >> 12) % limit);
    }
}
