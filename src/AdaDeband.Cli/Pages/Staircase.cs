namespace AdaDeband.Cli;

/// <summary>A place in a picture, and its colour in 8-bit codes.</summary>
internal readonly record struct Spot(int X, int Y, double Luma, double Blue, double Red);

/// <summary>
/// How far each cell of 8 pixels a side lies from the smooth gradient that the filter finds. On bands of one code that is up to
/// half a code, and a quarter in the mean. Texture, grain and dither have next to none.
/// </summary>
internal sealed class Staircase
{
    // Bands of one code cannot reach this.
    private const float Coarse = 0.6f;

    private readonly float[] _offsets;
    private readonly int _side, _across;

    private Staircase(ReadOnlyPlane before, ReadOnlyPlane smooth, int side)
    {
        _side = side;
        _across = (before.Width + side - 1) / side;
        _offsets = new float[_across * ((before.Height + side - 1) / side)];
        int[] sums = new int[_offsets.Length];
        for (int y = 0, shift = 16 - before.Depth; y < before.Height; y++)
        {
            Span<int> cells = sums.AsSpan(y / side * _across);
            ReadOnlySpan<ushort> row = smooth.DeepRow(y), deep = before.Depth > 8 ? before.DeepRow(y) : default;
            ReadOnlySpan<byte> shallow = before.Row(y);
            for (int x = 0; x < row.Length; x++) cells[x / side] += row[x] - ((deep.IsEmpty ? shallow[x] : deep[x]) << shift);
        }

        for (int cell = 0; cell < sums.Length; cell++) _offsets[cell] = Math.Abs(sums[cell]) / (256f * side * side);
    }

    /// <summary>In 8-bit codes.</summary>
    public double Mean => _offsets.Average();

    /// <summary>The share of the plane that lies on steps of more than one code.</summary>
    public double CoarseShare => (double)_offsets.Count(offset => offset > Coarse) / _offsets.Length;

    /// <summary>A filter for <see cref="Of"/>. It is worth keeping between pictures.</summary>
    public static Debander CreateFilter() => new(new() { Planes = DebandPlanes.Yuv, Dither = DitherKind.None });

    /// <summary>That of each plane.</summary>
    public static Staircase[] Of(Still picture, Debander filter)
    {
        // As limited range, a deeper sample is only shifted.
        Still smooth = picture.Filtered(filter, 16, ColorRange.Limited);
        return
        [
            .. Enumerable.Range(0, picture.Format.PlaneCount)
                .Select(plane => new Staircase(picture[plane], smooth[plane], picture[plane].Width < picture[0].Width ? 4 : 8)),
        ];
    }

    /// <summary>A spot among the bands: in the most banded region, one of middle brightness. Dark bands show more.</summary>
    public Spot Heart(Still picture, int plane)
    {
        const int Region = 32;
        int[] cells = [.. Enumerable.Range(0, _offsets.Length)
            .GroupBy(cell => (cell % _across / Region, cell / _across / Region))
            .MaxBy(region => region.Sum(cell => _offsets[cell] / (SpotOf(cell).Luma + 16)))!
            .OrderBy(cell => SpotOf(cell).Luma)];
        double left = cells.Sum(cell => _offsets[cell] + 1e-6) / 2;
        return SpotOf(cells.First(cell => (left -= _offsets[cell] + 1e-6) <= 0));

        Spot SpotOf(int cell)
        {
            FrameFormat format = picture.Format;
            int x = cell % _across * _side * format.Width / format.PlaneWidth(plane);
            int y = cell / _across * _side * format.Height / format.PlaneHeight(plane);
            return new(x, y, Code(0), Code(1), Code(2));

            double Code(int index) => index >= format.PlaneCount ? 128
                : ((ReadOnlyPlane)picture[index])[
                    x * format.PlaneWidth(index) / format.Width, y * format.PlaneHeight(index) / format.Height]
                    / Math.Pow(2, format.Depth - 8);
        }
    }
}
