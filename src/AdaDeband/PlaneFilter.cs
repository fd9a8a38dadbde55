using AdaDeband.Detection;
using AdaDeband.Dithering;
using AdaDeband.Reconstruction;
using AdaDeband.Vectors;

namespace AdaDeband;

/// <summary>Takes one kind of plane through a method and the requantiser, a row at a time.</summary>
internal sealed class PlaneFilter(KernelRunner runner, DebandOptions options, PlaneKind kind)
{
    private const int RowsPerCount = 8;

    private readonly Grid _corrections = new();
    private Requantiser? _requantiser;

    /// <summary>
    /// Corrects the picture within the bars, requantises the whole plane, and returns the share that was banded.
    /// </summary>
    public double Run(ReadOnlyPlane source, Plane destination, IReconstruction? method, BlackBars bars, ColorRange range)
    {
        ReadOnlyPlane picture = bars.Inside(source);
        if (picture.Width == 0 || picture.Height == 0) method = null;
        method?.Analyse(picture);

        if (_requantiser?.Depth != destination.Depth) _requantiser = new(runner, options, destination.Depth);
        _corrections.Resize(source.Width, 1);
        Span<short> corrections = _corrections[0].First(source.Width);
        var legal = LegalRange.Of(kind, range, destination.Depth);
        int firstCorrected = Math.Max(bars.Left, options.View == DebandView.Split ? source.Width / 2 : 0);
        long counted = 0, untouched = 0;
        for (int y = 0; y < source.Height; y++)
        {
            if (method is not null && y >= bars.Top && y < bars.Top + picture.Height)
            {
                method.Correct(picture, y - bars.Top, _corrections[0].From(bars.Left));
                if (firstCorrected > 0) corrections[..firstCorrected].Fill(Correction.Untouched);
                if (bars.Right > 0) corrections[^bars.Right..].Fill(Correction.Untouched);
            }
            else
            {
                corrections.Fill(Correction.Untouched);
            }

            if (y % RowsPerCount == 0)
                (counted, untouched) = (counted + source.Width, untouched + corrections.Count(Correction.Untouched));
            if (options.View == DebandView.Mask) PlainSamples.PaintMask(_corrections[0], destination, y, legal);
            else _requantiser.Requantise(source, _corrections[0], destination, y, kind, range);
        }

        return 1 - (double)untouched / counted;
    }
}
