using System.Runtime.Intrinsics;

namespace AdaDeband.FFmpeg;

/// <summary>Transforms and quantises a block of 8×8 samples, as ITU-T T.81 defines it.</summary>
internal static class JpegBlock
{
    public const int Side = 8, Area = Side * Side;

    // The order in which a file lists a block's waves: along each diagonal, up and down by turns.
    private static readonly (int Down, int Across)[] Zigzag =
    [
        .. Enumerable.Range(0, Area).Select(index => (Down: index / Side, Across: index % Side))
            .OrderBy(wave => wave.Down + wave.Across)
            .ThenBy(wave => (wave.Down + wave.Across) % 2 == 0 ? wave.Across : wave.Down),
    ];

    // For each place in a row, the height of each wave there.
    private static readonly float[] Cosines =
    [
        .. Enumerable.Range(0, Area).Select(index => (Place: index / Side, Wave: index % Side))
            .Select(at => (float)(double.CosPi((2 * at.Place + 1) * at.Wave / 16.0) / (at.Wave == 0 ? Math.Sqrt(8) : 2))),
    ];

    /// <summary>
    /// The quantiser's steps, in the file's order. Coarser ones for the slowest waves would leave steps between blocks, and
    /// coarser ones for the others would erase the dither.
    /// </summary>
    public static byte[] Steps { get; } = Array.ConvertAll(Zigzag, wave => (byte)(wave.Down + wave.Across < 3 ? 1 : 2));

    /// <summary>Takes a block of an 8-bit plane, whose last row and column are repeated beyond its edges.</summary>
    public static void Quantise(ReadOnlyPlane plane, int left, int top, Span<short> levels)
    {
        Span<float> across = stackalloc float[Area], waves = stackalloc float[Area];
        for (int y = 0; y < Side; y++)
        {
            ReadOnlySpan<byte> row = plane.Row(Math.Min(top + y, plane.Height - 1));
            Vector256<float> sum = default;
            for (int x = 0; x < Side; x++) sum += (row[Math.Min(left + x, row.Length - 1)] - 128f) * RowOf(Cosines, x);
            sum.CopyTo(across[(y * Side)..]);
        }

        for (int down = 0; down < Side; down++)
        {
            Vector256<float> sum = default;
            for (int y = 0; y < Side; y++) sum += Cosines[y * Side + down] * RowOf(across, y);
            sum.CopyTo(waves[(down * Side)..]);
        }

        for (int i = 0; i < Area; i++) levels[i] = (short)MathF.Round(waves[Zigzag[i].Down * Side + Zigzag[i].Across] / Steps[i]);
    }

    private static Vector256<float> RowOf(ReadOnlySpan<float> block, int row) => Vector256.Create(block[(row * Side)..]);
}
