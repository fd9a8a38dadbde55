using AdaDeband.Detection;
using AdaDeband.Reconstruction;
using AdaDeband.Rows;
using AdaDeband.Samples;

namespace AdaDeband.Dithering;

/// <summary>The outputs that take no dither.</summary>
internal static class PlainSamples
{
    /// <summary>The share of white with which a mask shows the lowest strength.</summary>
    public const float DimmestOfMask = 0.6f;

    /// <summary>Brings opacity to another depth. A shift would not do: opaque must stay opaque.</summary>
    public static void RescaleAlpha(ReadOnlyPlane source, Plane destination)
    {
        double gain = (double)((1 << destination.Depth) - 1) / ((1 << source.Depth) - 1);
        for (int y = 0; y < source.Height; y++)
        {
            SampleRow from = new(source, y), to = new(destination, y);
            for (int x = 0; x < source.Width; x++) to.Write(x, (int)(from.Read(x) * gain + 0.5));
        }
    }

    /// <summary>Whether every sample of a luma plane is one of a lower depth, brought up to this one.</summary>
    public static bool Fit(ReadOnlyPlane plane, int depth, ColorRange range)
    {
        int lost = (1 << plane.Depth - depth) - 1;
        double gain = (double)((1 << plane.Depth) - 1) / ((1 << depth) - 1);
        for (int y = 0; y < plane.Height; y++)
        {
            int last = 0;
            foreach (ushort sample in plane.DeepRow(y))
            {
                if (range != ColorRange.Full ? (sample & lost) != 0 : sample != last && !IsScaled(last = sample)) return false;
            }
        }

        return true;

        bool IsScaled(int sample) => (int)((int)(sample / gain + 0.5) * gain + 0.5) == sample;
    }

    /// <summary>
    /// Paints a row with the highest value where it is banded, and the lowest elsewhere. With a method to ask, the highest is
    /// dimmed to the strength that it chose, but stays above the middle grey.
    /// </summary>
    public static void PaintMask(
        Row corrections, Plane destination, int y, LegalRange paint, IGradientMethod? method, BlackBars bars)
    {
        var row = new SampleRow(destination, y);
        for (int x = 0; x < destination.Width; x++)
        {
            float share = corrections[x] == Correction.Untouched ? 0
                : method is null ? 1
                : DimmestOfMask + (1 - DimmestOfMask)
                    * (method.StrengthAt(x - bars.Left, y - bars.Top) / (float)DebandOptions.MaxStrength);
            row.Write(x, paint.Lowest + (int)((paint.Highest - paint.Lowest) * share));
        }
    }
}
