using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using AdaDeband.Rows;
using AdaDeband.Samples;
using AdaDeband.Vectors;

namespace AdaDeband.Detection;

/// <summary>
/// The paper's pre-filter: a guided filter (He, Sun and Tang, 2010) whose guide is the frame itself. It flattens faint noise,
/// which would cut bands into crumbs, and keeps real edges.
/// </summary>
/// <param name="side">The side of its window, which is rounded up to an odd number. At 1, the filter is off.</param>
internal sealed class SelfGuidedFilter(int side)
{
    // A window whose variance, in squared 8-bit codes, is well under this is flattened, and one well over it is kept.
    private const double Smoothing = 4;

    private readonly SeparableFilter _mean = SeparableFilter.Box(side | 1), _meanSquare = SeparableFilter.Box(side | 1);
    private readonly SeparableFilter _gain = SeparableFilter.Box(side | 1), _offset = SeparableFilter.Box(side | 1);
    private byte[] _samples = [];
    private double[] _row = [];

    /// <summary>The filtered plane, at the depth of the source. It is valid until the next call.</summary>
    public ReadOnlyPlane Apply(ReadOnlyPlane source)
    {
        if (_mean.Radius == 0) return source;
        int width = source.Width, height = source.Height, stride = width * source.BytesPerSample, written = 0;
        var result = new Plane(Scratch.Take(ref _samples, stride * height), width, height, stride, source.Depth);
        Scratch.Take(ref _row, width);
        foreach (SeparableFilter filter in (ReadOnlySpan<SeparableFilter>)[_mean, _meanSquare, _gain, _offset])
            filter.Start(width, height);
        for (int y = 0; y < height; y++)
        {
            source.ReadRow(y, _mean.Input);
            _meanSquare.PushProduct(_mean.Input, _mean.Input);
            _mean.Push();
            while (_mean.HasOutput)
            {
                FitLines(width);
                while (_gain.HasOutput) WriteRow(source, written++, result);
            }
        }

        return result;
    }

    /// <summary>Fits, in each window of a row, the line from a sample to its filtered value.</summary>
    [MethodImpl(Hot.Loop)]
    private void FitLines(int width)
    {
        ReadOnlySpan<double> means = _mean.Pull(), meanSquares = _meanSquare.Pull();
        Span<double> gains = _gain.Input, offsets = _offset.Input;
        for (int x = 0; x < width; x += Vector<double>.Count)
        {
            Vector<double> mean = means.VectorAt(x), variance = meanSquares.VectorAt(x) - mean * mean;
            Vector<double> gain = variance / (variance + new Vector<double>(Smoothing));
            gains.Put(x, gain);
            offsets.Put(x, mean - gain * mean);
        }

        _gain.Push();
        _offset.Push();
    }

    [MethodImpl(Hot.Loop)]
    private void WriteRow(ReadOnlyPlane source, int y, Plane result)
    {
        ReadOnlySpan<double> gains = _gain.Pull(), offsets = _offset.Pull();
        source.ReadRow(y, _row);
        double codeSize = 1 << source.Depth - 8;
        Span<byte> bytes = result.Row(y);
        Span<ushort> words = MemoryMarshal.Cast<byte, ushort>(bytes);
        for (int x = 0; x < source.Width; x++)
        {
            // The result is a weighted mean of samples, so it needs no clamp.
            int sample = double.ConvertToIntegerNative<int>((gains[x] * _row[x] + offsets[x]) * codeSize + 0.5);
            if (source.Depth == 8) bytes[x] = (byte)sample;
            else words[x] = (ushort)sample;
        }
    }
}
