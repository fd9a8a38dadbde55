using AdaDeband.Reconstruction;
using AdaDeband.Vectors;

namespace AdaDeband.Dithering;

/// <summary>The outputs that take no dither.</summary>
internal static class PlainSamples
{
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

    /// <summary>Makes a chroma plane colourless.</summary>
    public static void FillNeutral(Plane destination)
    {
        for (int y = 0; y < destination.Height; y++)
        {
            if (destination.Depth == 8) destination.Row(y).Fill(128);
            else destination.DeepRow(y).Fill((ushort)(1 << destination.Depth - 1));
        }
    }

    /// <summary>Paints a row white where it is banded and black elsewhere.</summary>
    public static void PaintMask(Row corrections, Plane destination, int y, LegalRange legal)
    {
        var row = new SampleRow(destination, y);
        for (int x = 0; x < destination.Width; x++)
            row.Write(x, corrections[x] == Correction.Untouched ? legal.Lowest : legal.Highest);
    }
}
