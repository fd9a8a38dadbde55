namespace AdaDeband.Dithering;

/// <summary>The code values from black to white, at one depth.</summary>
internal readonly record struct LegalRange(int Lowest, int Highest)
{
    public static LegalRange Of(PlaneKind kind, ColorRange range, int depth) =>
        range == ColorRange.Full
            ? new(0, (1 << depth) - 1)
            : new(16 << depth - 8, (kind == PlaneKind.Luma ? 235 : 240) << depth - 8);
}
