namespace AdaDeband.Scoring;

/// <summary>
/// Rates how plain a picture's banding is when it fills a screen, without a reference and without the filter's help. It keeps its
/// scratch memory, so each thread needs its own. Its constants are not fitted; scripts/judge-gauge shows how it ranks files.
/// </summary>
internal sealed class BandingGauge
{
    // The finest cells are about so many along the picture, whatever its size. Weave is sought in up to twice so many pixels.
    private const int CellsAlong = 640, PixelsAlong = 1920;

    private const int Scales = 3, TileSide = 8;

    // A picture with cells of this size is larger than full HD. It is looked at more closely, and so gets a finer scale too.
    private const int SideToSplit = 4;

    // The eye is less keen on colour than on brightness, and a pattern that fills an area is plainer than lines across it.
    private const float OfBrightness = 8.5f, OfColour = 2.6f, OfWeave = 55;

    private readonly CellMeans[] _luma = [.. Enumerable.Range(0, Scales).Select(_ => new CellMeans())];
    private readonly CellMeans _chroma = new(), _pixels = new();
    private readonly StepMeter _steps = new();
    private readonly WeaveMeter _weaves = new();
    private readonly Tiles _brightness = new(), _blue = new(), _red = new(), _colour = new(), _weave = new();
    private readonly Tiles _sensitivity = new(), _around = new();

    /// <summary>The banding of each place in the last picture. The root of its mean square is the total.</summary>
    public Tiles Map { get; } = new();

    /// <param name="luma">It must have pixels.</param>
    /// <param name="blue">Cb, or an empty plane for a grey picture.</param>
    /// <param name="red">Cr, likewise.</param>
    /// <param name="range">Which codes are black and white.</param>
    /// <param name="curve">How luma becomes light.</param>
    /// <param name="sideOfWhole">Where this is a part of a picture, the longer side of that.</param>
    public Banding Measure(
        ReadOnlyPlane luma, ReadOnlyPlane blue, ReadOnlyPlane red, ColorRange range, LightCurve curve, int? sideOfWhole = null)
    {
        int longer = sideOfWhole ?? Math.Max(luma.Width, luma.Height), shorter = Math.Min(luma.Width, luma.Height);
        bool isFull = range == ColorRange.Full;
        int side = Math.Clamp((longer + CellsAlong / 2) / CellsAlong, 1, shorter);
        if (side >= SideToSplit) side &= -2;
        _luma[0].Read(luma, luma, side, isFull);
        foreach (Tiles tiles in (ReadOnlySpan<Tiles>)[_brightness, _blue, _red, _colour, _weave, _sensitivity, Map])
            tiles.Clear((_luma[0].Width + TileSide - 1) / TileSide, (_luma[0].Height + TileSide - 1) / TileSide);
        FindSensitivity(curve);
        for (int scale = 0; scale < Scales; scale++)
        {
            if (scale > 0) _luma[scale].Halve(_luma[scale - 1]);
            _steps.Measure(_luma[scale], _luma[scale], TileSide >> scale, _sensitivity, _brightness);
        }

        if (side >= SideToSplit)
        {
            _pixels.Read(luma, luma, side / 2, isFull);
            _steps.Measure(_pixels, _pixels, 2 * TileSide, _sensitivity, _brightness);
        }

        if (blue.Width > 0)
        {
            _chroma.Read(blue, luma, 2 * side, isFull);
            _steps.Measure(_chroma, _luma[1], TileSide / 2, _sensitivity, _blue);
            _chroma.Read(red, luma, 2 * side, isFull);
            _steps.Measure(_chroma, _luma[1], TileSide / 2, _sensitivity, _red);
        }

        int pixelSide = Math.Clamp(longer / PixelsAlong, 1, shorter);
        _pixels.Read(luma, luma, pixelSide, isFull);
        _weaves.Measure(_pixels, longer / pixelSide);
        Weigh();
        return new(_brightness.RootMeanSquare(), _colour.RootMeanSquare(), _weave.RootMeanSquare(), FindWorstPlace());
    }

    private void FindSensitivity(LightCurve curve)
    {
        CellMeans cells = _luma[0];
        for (int y = 0; y < Map.Height; y++)
        {
            Span<float> lumas = cells.Cells.Row(Math.Min(y * TileSide + TileSide / 2, cells.Height - 1));
            for (int x = 0; x < Map.Width; x++)
                _sensitivity[x, y] = Sensitivity.At(lumas[Math.Min(x * TileSide + TileSide / 2, cells.Width - 1)], curve);
        }
    }

    private void Weigh()
    {
        Tiles weaves = _weaves.Heights;
        for (int y = 0; y < Map.Height; y++)
        {
            for (int x = 0; x < Map.Width; x++)
            {
                float brightness = _brightness[x, y] *= OfBrightness;
                float colour = _colour[x, y] = OfColour * Length(_blue[x, y], _red[x, y]);
                float weave = _weave[x, y] =
                    OfWeave * _sensitivity[x, y] * weaves[x * weaves.Width / Map.Width, y * weaves.Height / Map.Height];
                Map[x, y] = Length(brightness, Length(colour, weave));
            }
        }

        static float Length(float one, float other) => MathF.Sqrt(one * one + other * other);
    }

    // A wide area of bands is worse than a small spot of higher ones.
    private (float X, float Y) FindWorstPlace()
    {
        const int Passes = 6;
        _around.CopyFrom(Map);
        for (int pass = 0; pass < Passes; pass++) _around.Spread();
        (int X, int Y) worst = (Map.Width / 2, Map.Height / 2);
        for (int y = 0; y < Map.Height; y++)
            for (int x = 0; x < Map.Width; x++) worst = _around[x, y] > _around[worst.X, worst.Y] ? (x, y) : worst;
        return ((worst.X + 0.5f) / Map.Width, (worst.Y + 0.5f) / Map.Height);
    }
}
