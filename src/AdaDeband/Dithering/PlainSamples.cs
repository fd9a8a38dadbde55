using AdaDeband.Detection;
using AdaDeband.Reconstruction;
using AdaDeband.Reconstruction.Adaptive.Judging;
using AdaDeband.Rows;
using AdaDeband.Samples;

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

    /// <summary>Paints a row white where it is banded and black elsewhere.</summary>
    public static void PaintMask(Row corrections, Plane destination, int y, LegalRange legal)
    {
        var row = new SampleRow(destination, y);
        for (int x = 0; x < destination.Width; x++)
            row.Write(x, corrections[x] == Correction.Untouched ? legal.Lowest : legal.Highest);
    }

    /// <summary>Dims the white of a row of the mask to the strength that was chosen. It stays above the middle grey.</summary>
    public static void ShadeMask(StrengthMap strengths, BlackBars bars, Plane destination, int y, LegalRange legal)
    {
        const float dimmest = 0.6f;
        var row = new SampleRow(destination, y);
        for (int x = bars.Left; x < destination.Width - bars.Right; x++)
        {
            if (row.Read(x) == legal.Lowest) continue;
            float share = strengths.At(x - bars.Left, y - bars.Top).Strength / (float)DebandOptions.MaxStrength;
            row.Write(x, legal.Lowest + (int)((legal.Highest - legal.Lowest) * (dimmest + (1 - dimmest) * share)));
        }
    }
}
