namespace AdaDeband.Native;

/// <summary>Takes floating-point samples to the 16-bit codes of their range, and back.</summary>
/// <param name="Zero">The code of 0.0.</param>
/// <param name="Span">The codes in 1.0.</param>
internal readonly unsafe record struct FloatScale(float Zero, float Span)
{
    public static FloatScale Of(PlaneKind kind, ColorRange range) => (kind, range) switch
    {
        (PlaneKind.Chroma, ColorRange.Full) => new(128 << 8, ushort.MaxValue),
        (PlaneKind.Chroma, _) => new(128 << 8, 224 << 8),
        (_, ColorRange.Full) => new(0, ushort.MaxValue),
        _ => new(16 << 8, 219 << 8),
    };

    public void Unpack(Raster source, Plane codes)
    {
        for (int y = 0; y < source.Height; y++)
        {
            Span<ushort> row = codes.DeepRow(y);
            for (int x = 0; x < row.Length; x++) row[x] = CodeOf(Read(source, x, y));
        }
    }

    /// <summary>A sample of the original keeps its exact value if its code is the same, or if no code can hold it.</summary>
    public void Pack(ReadOnlyPlane codes, Raster result, Raster original)
    {
        for (int y = 0; y < result.Height; y++)
        {
            ReadOnlySpan<ushort> row = codes.DeepRow(y);
            for (int x = 0; x < row.Length; x++)
            {
                float value = (row[x] - Zero) / Span;
                if (original.IsFloat && Read(original, x, y) is var before && (CodeOf(before) == row[x] || !HasCode(before)))
                    value = before;
                if (result.Packing.Depth == 16) *(Half*)result.At(x, y) = (Half)value;
                else *(float*)result.At(x, y) = value;
            }
        }
    }

    private static float Read(in Raster raster, int x, int y) =>
        raster.Packing.Depth == 16 ? (float)*(Half*)raster.At(x, y) : *(float*)raster.At(x, y);

    private bool HasCode(float value) => MathF.Round(Zero + Span * value) is >= 0 and <= ushort.MaxValue;

    // The cast takes NaN to 0.
    private ushort CodeOf(float value) => (ushort)Math.Clamp((int)MathF.Round(Zero + Span * value), 0, ushort.MaxValue);
}
