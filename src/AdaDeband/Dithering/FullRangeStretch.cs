using System.Runtime.CompilerServices;
using AdaDeband.Reconstruction;
using AdaDeband.Rows;
using AdaDeband.Samples;
using AdaDeband.Vectors;

namespace AdaDeband.Dithering;

/// <summary>
/// Full range goes from n bits to m by the factor (2^m - 1) / (2^n - 1), about zero for luma and about grey for chroma (ITU-T
/// H.273). This writes a row as 16-bit samples that a plain shift then brings to m bits, which is all that
/// <see cref="Requantiser"/> knows.
/// </summary>
/// <remarks>
/// A sample that is not banded lands on a whole code if it is as near to one as the deeper of the two depths can tell. So going
/// deeper rounds, and coming back needs no dither. Zero stays zero, as chroma's formula would take it out of range and not back.
/// </remarks>
internal readonly ref struct FullRangeStretch(SampleRow source, PlaneKind kind, int depth, Row corrections, Row result)
    : IRowKernel
{
    public const int Bits = 16;

    private readonly SampleRow _source = source;
    private readonly Row _corrections = corrections, _result = result;

    // One code of the source and one of the output, at 16 bits.
    private readonly int _before = 1 << Bits - source.Depth, _after = 1 << Bits - depth;
    private readonly int _largest = (1 << source.Depth) - 1, _neutral = kind == PlaneKind.Chroma ? 1 << source.Depth - 1 : 0;

    // Rounding down spares the requantiser from rounding twice, but at 16 bits it has nothing left to round.
    private int Rounding => depth == Bits ? _largest / 2 : 0;

    private int Near => Math.Max(Math.Min(_before, _after) / 2, 1);

    public void Reference(int x)
    {
        int sample = _source.Read(x);
        int value = sample * _before + DivideDown((sample - _neutral) * (_before - _after) + Rounding);
        int whole = value + _after / 2 & -_after;
        bool fits = _corrections[x] == Correction.Untouched && value - whole >= -Near && value - whole < Near;
        _result[x] = (short)(sample == 0 ? 0 : fits ? whole : value);
    }

    [MethodImpl(Hot.Kernel)]
    public void Run<L>(nint end)
        where L : struct, ILanes<L>
    {
        // The lanes divide unsigned numbers, so a falling line is counted from its far end, and whole multiples are set aside.
        SampleRow source = _source;
        int slope = _before - _after, first = slope < 0 ? _largest : 0;
        int dividend = (first - _neutral) * slope + Rounding, quotient = DivideDown(dividend);
        int remainder = dividend - quotient * _largest, factor = Math.Abs(slope), bits = source.Depth;
        L largest = source.Largest<L>(), start = L.Of(first), before = L.Of(_before), setAside = L.Of(quotient);
        L half = L.Of(_after / 2), wholeBits = L.Of(-_after), near = L.Of(Near), least = L.Of(-Near - 1);
        for (nint x = 0; x < end; x += L.Count)
        {
            L sample = source.Read(x, largest), distance = L.SubtractToZero(sample, start) | L.SubtractToZero(start, sample);
            L value = sample * before + setAside + L.MultiplyDivide(distance, factor, remainder, bits);
            L whole = value + half & wholeBits, gap = value - whole;
            L fits = L.IsSame(L.Load(_corrections, x), L.Of(Correction.Untouched)) & L.IsAbove(gap, least) & L.IsAbove(near, gap);
            L.Store(_result, x, L.Select(L.IsSame(sample, default), default, L.Select(fits, whole, value)));
        }
    }

    private int DivideDown(int dividend) => (dividend < 0 ? dividend - _largest + 1 : dividend) / _largest;
}
