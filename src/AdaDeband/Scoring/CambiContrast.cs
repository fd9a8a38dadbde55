using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using AdaDeband.Masks;
using AdaDeband.Rows;
using AdaDeband.Vectors;

namespace AdaDeband.Scoring;

/// <summary>
/// CAMBI's contrast at one scale: how evenly a pixel's window is shared between its value and one that is 1 to 4 ten-bit codes
/// away. A histogram for each column slides down the frame, and is fed and read by runs of one value.
/// </summary>
internal sealed class CambiContrast
{
    private const int LargestStep = 4;

    /// <summary>For a step of 1 to 4, the highest code at which it can be seen.</summary>
    private static readonly int[] HighestVisible = [.. Enumerable.Range(1, LargestStep).Select(HighestVisibleCode)];

    private static readonly short HighestCounted = (short)(HighestVisible[^1] + LargestStep);

    // A row of counts for each value from -LargestStep on. They are whole numbers, which floats hold exactly.
    private float[] _counts = [], _contrasts = [];
    private short[] _values = [];
    private ulong[] _boundaries = [];
    private Run[][] _recentRuns = [];
    private int[] _recentRunCounts = [];
    private int _stride, _radius;

    /// <summary>The contrasts of the masked pixels that are dark enough to have any, valid until the next call.</summary>
    public ReadOnlySpan<float> Measure(PaddedPlane<short> image, PaddedPlane<short> mask, int window)
    {
        int width = image.Width, height = image.Height, count = 0;
        Prepare(width, window);
        Span<float> contrasts = Scratch.Take(ref _contrasts, width * height + Scratch.Slack);

        // Every row that is counted is taken out again, which leaves the counts at zero for the next call.
        for (int y = 0; y < height + window; y++)
        {
            if (y >= window) Count(RunsOf(y - window), -1);
            if (y < height) Count(FindRuns(image.Row(y), mask.Row(y), width, y % window), 1);
            if (y >= _radius && y < height + _radius) count += Read(RunsOf(y - _radius), contrasts[count..]);
        }

        return contrasts[..count];

        ReadOnlySpan<Run> RunsOf(int y) => _recentRuns[y % window].AsSpan(0, _recentRunCounts[y % window]);
    }

    /// <summary>A step shows while it changes the light of a BT.1886 display, from 0.01 to 300 cd/m², by over 1.9%.</summary>
    private static int HighestVisibleCode(int step)
    {
        const int Black = 64, White = 940;
        const double Gamma = 2.4;
        return Enumerable.Range(Black, White - Black + 1 - step)
            .Last(code => Light(code + step) - Light(code) > 0.019 * Light(code));

        static double Light(int code) =>
            Math.Pow(double.Lerp(Signal(0.01), Signal(300), (code - Black) / (double)(White - Black)), Gamma);
        static double Signal(double light) => Math.Pow(light, 1 / Gamma);
    }

    private void Prepare(int width, int window)
    {
        (_radius, _stride) = (window / 2, width + window + Scratch.Slack);
        Scratch.Take(ref _counts, (HighestCounted + 1 + LargestStep) * _stride);
        Scratch.Take(ref _values, width + 1 + Scratch.Slack);
        Scratch.Take(ref _boundaries, width / 64 + 1);
        Scratch.Take(ref _recentRunCounts, window);
        if (_recentRuns.Length < window || _recentRuns[0].Length <= width)
            _recentRuns = [.. Enumerable.Range(0, window).Select(_ => new Run[width + 1])];
    }

    [MethodImpl(Hot.Loop)]
    private ReadOnlySpan<Run> FindRuns(ReadOnlySpan<short> row, ReadOnlySpan<short> mask, int width, int slot)
    {
        // A pixel that does not count gets the value -1, and so do the places before and after the row.
        Span<short> values = _values;
        Span<ulong> boundaries = _boundaries.AsSpan(0, width / 64 + 1);
        var highest = new Vector<short>(HighestCounted);
        for (int x = 0; x < width; x += Vector<short>.Count)
            values.Put(x + 1, row.VectorAt(x) | ~mask.VectorAt(x) | Vector.GreaterThan(row.VectorAt(x), highest));
        values[0] = -1;
        for (int x = width + 1; x <= width + 1 + 64; x += Vector<short>.Count) values.Put(x, Vector<short>.AllBitsSet);
        for (int x = 0; x < 64 * boundaries.Length; x += Vector<short>.Count)
            boundaries.PutBits(x, ~Vector.Equals(values.VectorAt(x), values.VectorAt(x + 1)));

        Span<Run> runs = _recentRuns[slot];
        int count = 0, start = 0;
        foreach (int end in new SetBits(boundaries))
        {
            runs[count] = new(start, end - start, values[end]);
            count += values[end] >= 0 ? 1 : 0;
            start = end;
        }

        return runs[..(_recentRunCounts[slot] = count)];
    }

    /// <summary>A run adds a trapezium to the counts of its value: its overlap with the window of each column.</summary>
    [MethodImpl(Hot.Loop)]
    private void Count(ReadOnlySpan<Run> runs, float sign)
    {
        int window = 2 * _radius + 1;
        foreach (Run run in runs)
        {
            Span<float> counts = _counts.AsSpan((run.Value + LargestStep) * _stride + run.Start);
            Vector<float> rising = Vector<float>.Indices + Vector<float>.One, span = new(run.Length + window);
            var plateau = Vector.MinNative(new Vector<float>(run.Length), new(window));
            for (int x = 0; x < run.Length + window - 1; x += Vector<float>.Count)
            {
                Vector<float> overlap =
                    Vector.MinNative(Vector.MinNative(rising, plateau), Vector.MaxNative(span - rising, default));
                counts.Put(x, counts.VectorAt(x) + overlap * sign);
                rising += new Vector<float>(Vector<float>.Count);
            }
        }
    }

    /// <summary>Lists the contrasts of a row's pixels, and returns how many they are.</summary>
    [MethodImpl(Hot.Loop)]
    private int Read(ReadOnlySpan<Run> runs, Span<float> contrasts)
    {
        ReadOnlySpan<float> counts = _counts;
        ReadOnlySpan<int> highestVisible = HighestVisible;
        int listed = 0, stride = _stride;
        foreach (Run run in runs)
        {
            if (run.Value > highestVisible[^1]) continue;
            int first = (run.Value + LargestStep) * stride + _radius + run.Start;
            Vector<float> ofOne = Gain(run, 1), ofTwo = Gain(run, 2), ofThree = Gain(run, 3), ofFour = Gain(run, 4);
            for (int x = 0; x < run.Length; x += Vector<float>.Count)
            {
                int at = first + x;
                contrasts.Put(listed + x, Vector.MaxNative(
                    Vector.MaxNative(Contrast(counts, at, stride, ofOne), Contrast(counts, at, 2 * stride, ofTwo)),
                    Vector.MaxNative(Contrast(counts, at, 3 * stride, ofThree), Contrast(counts, at, 4 * stride, ofFour))));
            }

            listed += run.Length;
        }

        return listed;
    }

    [MethodImpl(Hot.Inline)]
    private static Vector<float> Gain(Run run, int step) => new(run.Value <= HighestVisible[step - 1] ? step : 0f);

    [MethodImpl(Hot.Inline)]
    private static Vector<float> Contrast(ReadOnlySpan<float> counts, int at, int distance, Vector<float> gain)
    {
        Vector<float> own = counts.VectorAt(at);
        Vector<float> other = Vector.MaxNative(counts.VectorAt(at + distance), counts.VectorAt(at - distance));
        return own * other * gain / (own + other);
    }

    [StructLayout(LayoutKind.Auto)]
    private readonly record struct Run(int Start, int Length, int Value);
}
