using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using AdaDeband.Detection;
using AdaDeband.Rows;
using AdaDeband.Samples;
using AdaDeband.Vectors;

namespace AdaDeband.Reconstruction.Paper;

/// <summary>
/// The paper's reconstruction: the mean over each pixel's own window, as a <see cref="Correction"/>. An integral image makes
/// its cost independent of the radius, and only the rows that the widest window spans are kept.
/// </summary>
/// <param name="bound">The largest correction either way.</param>
internal sealed class MovingAverage(int bound)
{
    private const int Margin = WindowMap.MaxRadius, RingRows = 2 * Margin + 2;

    private static readonly float[] InverseAreas =
        [.. Enumerable.Range(0, Margin + 1).Select(radius => 1f / ((2 * radius + 1) * (2 * radius + 1)))];

    // For each radius, where the window of the current row's first pixel has its left corners.
    private readonly (int Top, int Bottom)[] _corners = new (int, int)[Margin + 1];

    // The sums wrap round, which does no harm: that of a window, 129² samples of 15 bits, fits.
    private int[] _integral = [];
    private short[] _samples = [];
    private int _stride;

    /// <summary>Corrects the rows of a plane in order, from the first on. Radii and corrections have slack after them.</summary>
    public void Correct(ReadOnlyPlane plane, int first, int y, ReadOnlySpan<byte> radii, Span<short> corrections)
    {
        if (y == first)
        {
            _stride = plane.Width + 2 * Margin + Scratch.Slack;
            Scratch.Take(ref _integral, RingRows * _stride).Slice(SumsAbove(y - Margin), _stride).Clear();
            Scratch.Take(ref _samples, _stride);
            for (int row = y - Margin; row < y + Margin; row++) Accumulate(plane, row);
        }

        Accumulate(plane, y + Margin);
        for (int radius = 0; radius <= Margin; radius++)
            _corners[radius] = (SumsAbove(y - radius) + Margin - radius, SumsAbove(y + radius + 1) + Margin - radius);
        plane.ReadRow(y, Correction.Bits, _samples);
        Average(plane.Width, radii, corrections);
    }

    [MethodImpl(Hot.Inline)]
    private static Vector<int> Means(ReadOnlySpan<int> integral, int top, int bottom, int side, float inverseArea)
    {
        Vector<int> sums =
            integral.VectorAt(bottom + side) - integral.VectorAt(bottom) - integral.VectorAt(top + side) + integral.VectorAt(top);
        return Vector.ConvertToInt32Native(Vector.ConvertToSingle(sums) * inverseArea + new Vector<float>(0.5f));
    }

    /// <summary>Where the ring holds the sums of all that lies above a row, which may be one in the margin.</summary>
    private int SumsAbove(int y) => (y + Margin) % RingRows * _stride;

    [MethodImpl(Hot.Loop)]
    private void Accumulate(ReadOnlyPlane plane, int y)
    {
        Span<short> samples = _samples.AsSpan(0, plane.Width + 2 * Margin + Vector128<short>.Count);
        plane.ReadRow(Math.Clamp(y, 0, plane.Height - 1), Correction.Bits, _samples.AsSpan(Margin));
        samples[..Margin].Fill(samples[Margin]);
        samples[(Margin + plane.Width)..].Fill(samples[Margin + plane.Width - 1]);

        _integral[SumsAbove(y + 1)] = 0;
        ReadOnlySpan<Vector128<int>> above = MemoryMarshal.Cast<int, Vector128<int>>(_integral.AsSpan(SumsAbove(y) + 1));
        Span<Vector128<int>> sums = MemoryMarshal.Cast<int, Vector128<int>>(_integral.AsSpan(SumsAbove(y + 1) + 1));
        Vector128<int> total = default;
        int next = 0;
        foreach (Vector128<short> eight in MemoryMarshal.Cast<short, Vector128<short>>(samples))
        {
            sums[next] = above[next++] + RunningSums(Vector128.WidenLower(eight), ref total);
            sums[next] = above[next++] + RunningSums(Vector128.WidenUpper(eight), ref total);
        }
    }

    /// <summary>Carries a running total through four values. A shuffle's index of 4 gives a zero.</summary>
    [MethodImpl(Hot.Inline)]
    private static Vector128<int> RunningSums(Vector128<int> values, ref Vector128<int> total)
    {
        values += Vector128.Shuffle(values, Vector128.Create(4, 0, 1, 2));
        values += Vector128.Shuffle(values, Vector128.Create(4, 4, 0, 1));
        Vector128<int> sums = total + values;
        total += Vector128.Shuffle(values, Vector128.Create(3));
        return sums;
    }

    /// <summary>
    /// Works out a vector of pixels with the radius of its first, and moves on past those that share that radius.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    private void Average(int width, ReadOnlySpan<byte> radii, Span<short> corrections)
    {
        ReadOnlySpan<float> inverseAreas = InverseAreas;
        ReadOnlySpan<short> samples = _samples;
        ReadOnlySpan<int> integral = _integral;
        Vector<short> highest = new((short)bound), lowest = -highest;
        for (int x = 0; x < width;)
        {
            int radius = radii[x], side = 2 * radius + 1;
            var correction = new Vector<short>(Correction.Untouched);
            if (radius > 0)
            {
                int top = _corners[radius].Top + x, bottom = _corners[radius].Bottom + x;
                Vector<short> means = Vector.Narrow(
                    Means(integral, top, bottom, side, inverseAreas[radius]),
                    Means(integral, top + Vector<int>.Count, bottom + Vector<int>.Count, side, inverseAreas[radius]));
                correction = Vector.Clamp(means - samples.VectorAt(x), lowest, highest);
            }

            corrections.Put(x, correction);
            uint same = Vector128.Equals(Vector128.Create(radii[x..]), Vector128.Create((byte)radius))
                .ExtractMostSignificantBits();
            x += BitOperations.TrailingZeroCount(~same | 1u << Math.Min(Vector<short>.Count, Vector128<byte>.Count));
        }
    }
}
