using System.Runtime.CompilerServices;
using AdaDeband.Reconstruction;
using AdaDeband.Rows;
using AdaDeband.Samples;
using AdaDeband.Vectors;

namespace AdaDeband.Dithering;

/// <summary>The rows and the limits of one run of the <see cref="Requantiser"/>'s kernel.</summary>
/// <param name="source">The samples.</param>
/// <param name="destination">Takes the results.</param>
/// <param name="thresholds">What is added to a pixel that is not banded.</param>
/// <param name="noise">What is added to one that is.</param>
/// <param name="legal">The destination's legal values.</param>
internal readonly ref struct RoundingRow(SampleRow source, SampleRow destination, Row thresholds, Row noise, LegalRange legal)
{
    public readonly SampleRow Source = source, Destination = destination;
    public readonly Row Thresholds = thresholds, Noise = noise;
    public readonly LegalRange Legal = legal;

    /// <summary>The same, numbered from column <paramref name="x"/>.</summary>
    public RoundingRow From(int x) => new(Source.From(x), Destination.From(x), Thresholds.From(x), Noise.From(x), Legal);
}

/// <summary>
/// A sample is split into a whole code of the output and a fine offset from it, which alone needs fraction bits.
/// Near black or white, what the noise has beyond the threshold is clipped alike on both sides. That keeps the sample
/// in its range and keeps its mean, where clamping the result would lift the blacks.
/// </summary>
/// <param name="row">The samples and the noise.</param>
/// <param name="corrections">What is added to the samples.</param>
/// <param name="margin">A result this many codes from both limits needed no clipping.</param>
internal readonly ref struct Rounding<C, D>(RoundingRow row, C corrections, int margin) : IRowKernel
    where C : ICorrectionRow, allows ref struct
    where D : IDepths
{
    private readonly RoundingRow _row = row;
    private readonly C _corrections = corrections;

    private int SourceDepth => D.From > 0 ? D.From : _row.Source.Depth;

    private int Depth => D.To > 0 ? D.To : _row.Destination.Depth;

    public void Reference(int x)
    {
        int lost = Math.Max(SourceDepth - Depth, 0), fraction = Requantiser.FractionBitsAt(Depth);
        int sample = _row.Source.Read(x), whole = sample << Math.Max(Depth - SourceDepth, 0) >> lost;
        int correction = _corrections.At(x, _row.Source.ReadAt(x, Correction.Bits)), threshold = _row.Thresholds[x];
        bool banded = correction != Correction.Untouched;
        int offset = ((sample & (1 << lost) - 1) << fraction - lost) + (banded ? correction << CorrectionShift(Depth) : 0);

        int lowest = whole >= _row.Legal.Lowest ? _row.Legal.Lowest : 0;
        int highest = whole <= _row.Legal.Highest ? _row.Legal.Highest : (1 << Depth) - 1;
        int below = Math.Min(whole - lowest, Far(fraction)) << fraction;
        int above = Math.Min(highest - whole, Far(fraction)) << fraction;
        offset = Math.Clamp(offset, -below, above);
        int room = Math.Min(below + offset, above - offset);
        int excess = banded && room > LeastRoom(fraction) ? Math.Clamp(_row.Noise[x] - threshold, -room, room) : 0;
        _row.Destination.Write(x, whole + Fixed.Shrink(offset + excess + threshold, fraction));
    }

    [MethodImpl(Hot.Kernel)]
    public void Run<L>(nint end)
        where L : struct, ILanes<L>
    {
        C corrections = _corrections;
        SampleRow source = _row.Source, destination = _row.Destination;
        Row noise = _row.Noise;
        int sourceDepth = SourceDepth, depth = Depth, fraction = Requantiser.FractionBitsAt(depth);
        int lost = sourceDepth > depth ? sourceDepth - depth : 0, gained = depth + lost - sourceDepth;

        // Multiplying stands in for shifting: the JIT moves a variable shift count into a vector register on every turn.
        L gain = L.Of(1 << gained), toSixteenBits = L.Of(1 << 16 - sourceDepth), largest = L.Of((1 << sourceDepth) - 1);
        L correctionGain = L.Of(1 << CorrectionShift(depth)), code = L.Of(1 << fraction), perCode = L.Of(1 << 15 - fraction);
        L lowest = L.Of(_row.Legal.Lowest), highest = L.Of(_row.Legal.Highest);
        L safeStart = L.Of(_row.Legal.Lowest + margin), safeLength = L.Of(_row.Legal.Highest - _row.Legal.Lowest - 2 * margin);
        for (nint x = 0; x < end; x += L.Count)
        {
            source.Lanes.Check(x, L.Count);
            destination.Lanes.Check(x, L.Count, writes: true);
            source.Prefetch<L>(sourceDepth == 8 ? x : 2 * x, 1);
            destination.Prefetch<L>(depth == 8 ? x : 2 * x, 1);
            L whole = sourceDepth == 8 ? L.LoadBytes(ref source.Lanes.Bytes, x) : L.MinUnsigned(L.Load(source.Lanes, x), largest);
            L sample = D.From > 0 ? whole << Correction.Bits - D.From : whole * toSixteenBits >>> 1;
            L correction = corrections.At(x, sample, out L banded), added = L.Load(noise, x), result;
            L offset = D.To > 0 ? correction << CorrectionShift(D.To) : correction * correctionGain;
            if (lost > 0)
            {
                (offset, whole) = ((offset & banded) + (whole << 16 - lost >>> 16 - fraction), whole >>> lost);
                added = L.Select(banded, added, L.Load(_row.Thresholds, x));
                result = whole + L.Scale(offset + added, perCode);
            }
            else
            {
                // No threshold moves a whole code, so they can stay out of the cache.
                whole = D.To > 0 ? whole << D.To - D.From : whole * gain;
                result = whole + L.Scale(offset + added & banded, perCode);
            }

            if (L.AnyAboveUnsigned(result - safeStart, safeLength))
            {
                if (lost == 0) (offset, added) = (offset & banded, added & banded);
                L threshold = L.Load(_row.Thresholds, x), far = L.Of(Far(fraction));
                L below = L.MinUnsigned(L.MinUnsigned(whole - lowest, whole), far) * code;
                L above = L.MinUnsigned(L.MinUnsigned(highest - whole, L.Of((1 << depth) - 1) - whole), far) * code;
                offset = Fixed.Clamp(offset, default(L) - below, above);
                L room = L.Min(below + offset, above - offset);
                room &= L.IsAbove(room, L.Of(LeastRoom(fraction)));
                added = threshold + Fixed.Clamp(added - threshold, default(L) - room, room);
                result = whole + L.Scale(offset + added, perCode);
            }

            if (depth == 8) L.StoreBytes(ref destination.Lanes.Bytes, x, result);
            else L.Store(destination.Lanes, x, result);
        }
    }

    [MethodImpl(Hot.Inline)]
    private static int CorrectionShift(int depth) => depth + Requantiser.FractionBitsAt(depth) - Correction.Bits;

    // A limit further off than this many codes cannot be reached, and two such distances still fit a lane.
    [MethodImpl(Hot.Inline)]
    private static int Far(int fraction) => (1 << 14 - fraction) - 1;

    // Noise and threshold rise together, so a close clip would distort the threshold. Within half a code there is only that.
    [MethodImpl(Hot.Inline)]
    private static int LeastRoom(int fraction) => 1 << fraction - 1;
}
