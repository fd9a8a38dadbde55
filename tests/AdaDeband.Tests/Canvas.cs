namespace AdaDeband.Tests;

/// <summary>A plane to write to, with marked gaps between its rows that show a write beyond the width.</summary>
internal sealed class Canvas(int width, int height, int depth)
{
    private const byte Mark = 0xA5;
    private const int Gap = 70;

    private readonly int _rowInBytes = width * (depth > 8 ? 2 : 1);
    private readonly byte[] _bytes = [.. Enumerable.Repeat(Mark, (width * (depth > 8 ? 2 : 1) + Gap) * height)];

    public Plane Plane => new(_bytes, width, height, _rowInBytes + Gap, depth);

    public Sketch ToSketch()
    {
        int[] samples = new int[width * height];
        ReadOnlyPlane plane = Plane;
        for (int y = 0; y < height; y++)
        {
            Assert.False(_bytes.AsSpan(y * plane.StrideInBytes + _rowInBytes, Gap).ContainsAnyExcept(Mark), $"Row {y} overran.");
            for (int x = 0; x < width; x++) samples[y * width + x] = plane[x, y];
        }

        return new(width, height, (x, y) => samples[y * width + x], depth);
    }
}
