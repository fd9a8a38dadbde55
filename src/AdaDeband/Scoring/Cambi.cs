using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using AdaDeband.Rows;
using AdaDeband.Samples;
using AdaDeband.Vectors;

namespace AdaDeband.Scoring;

/// <summary>
/// The banding score CAMBI (Tandon, Afonso, Sole and Krasula, PCS 2021), with the default settings of libvmaf.
/// </summary>
internal sealed class Cambi
{
    private const int Scales = 5, MaskRadius = 3;
    private const double PooledShare = 0.6;

    private readonly PaddedPlane<short> _still = new(MaskRadius);
    private readonly CambiContrast _contrast = new();
    private readonly OrderStatistic _order = new();
    private PaddedPlane<short> _image = new(1), _spare = new(1), _mask = new(1);
    private short[] _row = [];

    public double Score(ReadOnlyPlane luma)
    {
        int window = 65 * (luma.Width + luma.Height) / 375 >> 4 | 1;
        Scratch.Take(ref _row, luma.Width + 2 * MaskRadius + Scratch.Slack);
        _image.Load(luma, 10);
        if (luma.Depth < 10) AverageAwayDither();
        MarkStillPixels();
        MaskStillAreas();

        double score = 0;
        for (int scale = 0; scale < Scales; scale++)
        {
            if (scale > 0) Halve();
            FilterByMode();
            ReadOnlySpan<float> contrasts = _contrast.Measure(_image, _mask, window);
            score += (1 << Scales - 1 - scale) * MeanOfLargest(contrasts, (int)(PooledShare * _image.Width * _image.Height));
        }

        return score / (window * window);
    }

    /// <summary>The mean of the largest values, where those that are not listed are zero.</summary>
    private double MeanOfLargest(ReadOnlySpan<float> values, int count)
    {
        count = Math.Max(count, 1);
        (double sum, int above) = OrderStatistic.Above(values, 0);
        if (above <= count) return sum / count;
        float threshold = _order.Find(values, values.Length - count);
        (sum, above) = OrderStatistic.Above(values, threshold);
        return (sum + (double)threshold * (count - above)) / count;
    }

    /// <summary>The value that two of three share, or else the least.</summary>
    [MethodImpl(Hot.Loop)]
    private static void Mode(
        ReadOnlySpan<short> first, ReadOnlySpan<short> second, ReadOnlySpan<short> third, Span<short> modes, int width)
    {
        for (int x = 0; x < width; x += Vector<short>.Count)
        {
            Vector<short> a = first.VectorAt(x), b = second.VectorAt(x), c = third.VectorAt(x);
            Vector<short> otherwise = Vector.ConditionalSelect(Vector.Equals(b, c), b, Vector.Min(a, Vector.Min(b, c)));
            modes.Put(x, Vector.ConditionalSelect(Vector.Equals(a, b) | Vector.Equals(a, c), a, otherwise));
        }
    }

    [MethodImpl(Hot.Loop)]
    private static void Decimate(PaddedPlane<short> source, PaddedPlane<short> half)
    {
        half.Resize((source.Width + 1) / 2, (source.Height + 1) / 2);
        for (int y = 0; y < half.Height; y++)
        {
            ReadOnlySpan<int> pairs = MemoryMarshal.Cast<short, int>(source.Row(2 * y));
            Span<short> row = half.Row(y);
            for (int x = 0; x < half.Width; x += Vector<short>.Count)
                row.Put(x, Vector.Narrow(pairs.VectorAt(x), pairs.VectorAt(x + Vector<int>.Count)));
        }
    }

    [MethodImpl(Hot.Loop)]
    private void AverageAwayDither()
    {
        for (int y = 0; y < _image.Height; y++)
        {
            Span<short> row = _image.Row(y), below = _image.Row(y + 1);
            for (int x = 0; x < _image.Width; x += Vector<short>.Count)
                row.Put(x, row.VectorAt(x) + row.VectorAt(x + 1) + below.VectorAt(x) + below.VectorAt(x + 1) >> 2);
        }

        _image.RepeatBorders();
    }

    /// <summary>Marks with 1 the pixels that equal their right and their lower neighbour.</summary>
    [MethodImpl(Hot.Loop)]
    private void MarkStillPixels()
    {
        _still.Resize(_image.Width, _image.Height);
        for (int y = 0; y < _image.Height; y++)
        {
            Span<short> row = _image.Row(y), below = _image.Row(y + 1), still = _still.Row(y);
            for (int x = 0; x < _image.Width; x += Vector<short>.Count)
            {
                Vector<short> here = row.VectorAt(x);
                still.Put(x, -(Vector.Equals(here, row.VectorAt(x + 1)) & Vector.Equals(here, below.VectorAt(x))));
            }
        }

        _still.ClearBorders();
    }

    /// <summary>
    /// Masks, with all ones, the pixels with enough still pixels in their 7×7 window. Larger frames need more.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    private void MaskStillAreas()
    {
        int width = _image.Width, blocks = Math.Max((width >> 6) * (_image.Height >> 6), 1);
        var enough =
            new Vector<short>((short)(48 + 3 * (BitOperations.Log2(BitOperations.RoundUpToPowerOf2((uint)blocks)) - 11) >> 1));
        Span<short> columns = _row;
        _mask.Resize(width, _image.Height);
        columns.Clear();
        for (int y = -MaskRadius; y < _image.Height; y++)
        {
            // The window of each column slides down a row.
            ReadOnlySpan<short> entering = _still.From(-MaskRadius, y + MaskRadius);
            ReadOnlySpan<short> leaving = _still.From(-MaskRadius, Math.Max(y - MaskRadius - 1, -1));
            for (int x = 0; x < width + 2 * MaskRadius; x += Vector<short>.Count)
                columns.Put(x, columns.VectorAt(x) + entering.VectorAt(x) - leaving.VectorAt(x));
            if (y < 0) continue;
            Span<short> mask = _mask.Row(y);
            for (int x = 0; x < width; x += Vector<short>.Count) mask.Put(x, Vector.GreaterThan(SumOfSeven(columns, x), enough));
        }
    }

    [MethodImpl(Hot.Inline)]
    private static Vector<short> SumOfSeven(ReadOnlySpan<short> values, int x) =>
        values.VectorAt(x) + values.VectorAt(x + 1) + values.VectorAt(x + 2) + values.VectorAt(x + 3)
        + values.VectorAt(x + 4) + values.VectorAt(x + 5) + values.VectorAt(x + 6);

    private void Halve()
    {
        Decimate(_image, _spare);
        Decimate(_mask, _image);
        (_image, _mask, _spare) = (_spare, _image, _mask);
    }

    /// <summary>The mode across, then down. The outer columns skip the first step, and the outer rows skip both.</summary>
    private void FilterByMode()
    {
        int width = _image.Width, height = _image.Height;
        _spare.Resize(width, 3);
        for (int y = 0; y < height; y++)
        {
            Span<short> row = _image.Row(y), modes = _spare.Row(y % 3);
            Mode(_image.Row(y, -1), row, row[1..], modes, width);
            (modes[0], modes[width - 1]) = (row[0], row[width - 1]);
            if (y >= 2) Mode(_spare.Row((y - 2) % 3), _spare.Row((y - 1) % 3), modes, _image.Row(y - 1), width);
        }
    }
}
