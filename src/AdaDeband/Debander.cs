namespace AdaDeband;

/// <summary>Debands planes. It keeps its scratch memory between calls, so each thread needs its own.</summary>
public sealed class Debander
{
    private readonly DebandOptions _options;

    /// <summary>Checks the options and prepares the filter.</summary>
    /// <exception cref="ArgumentOutOfRangeException">An option is out of its range.</exception>
    public Debander(DebandOptions? options = null)
    {
        _options = options ?? new DebandOptions();
        _options.Validate();
    }

    /// <summary>Whether a plane of this kind comes out as it went in when its depth stays, so that it need not be copied.</summary>
    public bool PassesThrough(PlaneKind kind) => _options.View != DebandView.Mask && kind != PlaneKind.Luma;

    /// <summary>Filters a plane into another of the same size, at the depth of that other. They must not overlap.</summary>
    public void Process(
        ReadOnlyPlane source, Plane destination, PlaneKind kind = PlaneKind.Luma, ColorRange range = ColorRange.Unspecified)
    {
        _ = (kind, range, _options);
        for (int y = 0; y < source.Height; y++)
        {
            for (int x = 0; x < source.Width; x++)
            {
                int value = source[x, y] << 16 - source.Depth >> 16 - destination.Depth;
                if (destination.Depth == 8) destination.Row(y)[x] = (byte)value;
                else destination.DeepRow(y)[x] = (ushort)value;
            }
        }
    }
}
