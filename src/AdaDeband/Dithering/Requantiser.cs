using System.Runtime.CompilerServices;
using AdaDeband.Reconstruction;
using AdaDeband.Rows;
using AdaDeband.Samples;
using AdaDeband.Vectors;

namespace AdaDeband.Dithering;

/// <summary>
/// Adds corrections and noise to samples, and rounds them to the output's depth. A pixel that is not banded gets plain
/// thresholds instead of the noise: they leave it as it is, unless bits are dropped.
/// </summary>
internal sealed class Requantiser
{
    private readonly KernelRunner _runner;
    private readonly NoiseSheet _thresholds, _noise;
    private readonly int _fractionBits, _margin;

    /// <param name="runner">Runs the kernel.</param>
    /// <param name="options">The dither and its seed, and the strength that bounds the corrections.</param>
    /// <param name="depth">The output's depth.</param>
    public Requantiser(KernelRunner runner, DebandOptions options, int depth)
    {
        // As fine as a lane allows beside the largest correction.
        _fractionBits = Math.Min(NoiseTile.FractionBits, 18 - depth);
        (_runner, Depth) = (runner, depth);
        NoiseTile noise = NoiseTiles.For(options);
        _noise = new(noise, options.Seed, _fractionBits);
        _thresholds = new(options.Dither == DitherKind.None ? noise : BlueNoise.Thresholds, options.Seed, _fractionBits);

        int loudest = 0;
        foreach (short value in noise.Values) loudest = Math.Max(loudest, Math.Abs(value - NoiseTile.Code / 2));

        // A result this many codes from both limits needed no clipping. At 16 bits, one that overshot has wrapped round its lane.
        int bound = Correction.Bound(options.FixedStrength ?? DebandOptions.MaxStrength);
        int overshoot = depth == 16 ? (bound << 8) / Correction.Code : 0;
        _margin = 2 * loudest / NoiseTile.Code + 2 + overshoot;
    }

    public int Depth { get; }

    /// <summary>Gets ready for rows of this width, which any number of threads may then requantise.</summary>
    public void Prepare(int width)
    {
        _thresholds.Cover(width);
        _noise.Cover(width);
    }

    /// <summary>The noise of a row, to be given to <see cref="Requantise"/>.</summary>
    public Row Noise(int y) => _noise.Row(y);

    /// <summary>The same, with each pixel's share of it in <paramref name="gains"/>.</summary>
    public Row Noise(int y, Row gains, Row result, int width)
    {
        _runner.Run(new GrainMap.Thin(_noise.Row(y), _thresholds.Row(y), gains, result), width);
        return result;
    }

    public void Requantise(
        ReadOnlyPlane source, Row corrections, Row noise, Plane destination, int y, PlaneKind kind, ColorRange range, Row spare)
    {
        var samples = new SampleRow(source, y);
        if (range == ColorRange.Full && source.Depth != Depth)
        {
            _runner.Run(new FullRangeStretch(samples, kind, Depth, corrections, spare), source.Width);
            samples = new(spare, FullRangeStretch.Bits);
        }

        Row thresholds = _thresholds.Row(y);
        var legal = LegalRange.Of(kind, range, Depth);
        _runner.Run(new Kernel(this, samples, corrections, thresholds, noise, new(destination, y), legal), source.Width);
    }

    /// <summary>
    /// A sample is split into a whole code of the output and a fine offset from it, which alone needs fraction bits.
    /// Near black or white, what the noise has beyond the threshold is clipped alike on both sides. That keeps the sample
    /// in its range and keeps its mean, where clamping the result would lift the blacks.
    /// </summary>
    private readonly ref struct Kernel(
        Requantiser owner, SampleRow source, Row corrections, Row thresholds, Row noise, SampleRow destination, LegalRange legal)
        : IRowKernel
    {
        private readonly SampleRow _source = source, _destination = destination;
        private readonly Row _corrections = corrections, _thresholds = thresholds, _noise = noise;
        private readonly int _gained = Math.Max(destination.Depth - source.Depth, 0);
        private readonly int _lost = Math.Max(source.Depth - destination.Depth, 0);
        private readonly int _fraction = owner._fractionBits, _margin = owner._margin;

        private int CorrectionShift => _destination.Depth + _fraction - Correction.Bits;

        // A limit further off than this many codes cannot be reached, and two such distances still fit a lane.
        private int Far => (1 << 14 - _fraction) - 1;

        // Noise and threshold rise together, so a close clip would distort the threshold. Within half a code there is only that.
        private int LeastRoom => 1 << _fraction - 1;

        public void Reference(int x)
        {
            int sample = _source.Read(x), whole = sample << _gained >> _lost;
            bool banded = _corrections[x] != Correction.Untouched;
            int offset = ((sample & (1 << _lost) - 1) << _fraction - _lost) + (banded ? _corrections[x] << CorrectionShift : 0);

            int lowest = whole >= legal.Lowest ? legal.Lowest : 0;
            int highest = whole <= legal.Highest ? legal.Highest : (1 << _destination.Depth) - 1;
            int below = Math.Min(whole - lowest, Far) << _fraction, above = Math.Min(highest - whole, Far) << _fraction;
            offset = Math.Clamp(offset, -below, above);
            int room = Math.Min(below + offset, above - offset);
            int excess = banded && room > LeastRoom ? Math.Clamp(_noise[x] - _thresholds[x], -room, room) : 0;
            _destination.Write(x, whole + Fixed.Shrink(offset + excess + _thresholds[x], _fraction));
        }

        [MethodImpl(Hot.Loop)]
        public void Run<L>(nint end)
            where L : struct, ILanes<L>
        {
            SampleRow source = _source, destination = _destination;
            Row corrections = _corrections, thresholds = _thresholds, noise = _noise;
            int lost = _lost, fraction = _fraction;

            // Multiplying stands in for shifting: the JIT moves a variable shift count into a vector register on every turn.
            L gain = L.Of(1 << _gained), correctionGain = L.Of(1 << CorrectionShift), code = L.Of(1 << fraction);
            L perCode = L.Of(1 << 15 - fraction), leastRoom = L.Of(LeastRoom);
            L largest = source.Largest<L>(), lowest = L.Of(legal.Lowest), highest = L.Of(legal.Highest);
            L top = destination.Largest<L>(), far = L.Of(Far);
            L safeStart = L.Of(legal.Lowest + _margin), safeLength = L.Of(legal.Highest - legal.Lowest - 2 * _margin);
            for (nint x = 0; x < end; x += L.Count)
            {
                L whole = source.Read(x, largest), correction = L.Load(corrections, x);
                L untouched = L.IsSame(correction, L.Of(Correction.Untouched));

                // The gain is even, so it turns the mark of an untouched pixel into 0.
                L offset = correction * correctionGain, added;
                if (lost > 0)
                {
                    (offset, whole) = (offset + (whole << 16 - lost >>> 16 - fraction), whole >>> lost);
                    added = L.Select(untouched, L.Load(thresholds, x), L.Load(noise, x));
                }
                else
                {
                    // No threshold moves a whole code, so they can stay out of the cache.
                    whole *= gain;
                    added = L.Select(untouched, default, L.Load(noise, x));
                }

                L result = whole + L.Scale(offset + added, perCode);
                if (L.AnyAboveUnsigned(result - safeStart, safeLength))
                {
                    L threshold = L.Load(thresholds, x);
                    L below = L.MinUnsigned(L.MinUnsigned(whole - lowest, whole), far) * code;
                    L above = L.MinUnsigned(L.MinUnsigned(highest - whole, top - whole), far) * code;
                    offset = Fixed.Clamp(offset, default(L) - below, above);
                    L room = L.Min(below + offset, above - offset);
                    room &= leastRoom - room >> 15;
                    added = threshold + Fixed.Clamp(added - threshold, default(L) - room, room);
                    result = whole + L.Scale(offset + added, perCode);
                }

                destination.Write(x, result);
                destination.Prefetch<L>(x, 1);
            }
        }
    }
}
