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
    private readonly int _margin;

    /// <param name="runner">Runs the kernel.</param>
    /// <param name="plan">The noise.</param>
    /// <param name="depth">The output's depth.</param>
    /// <param name="bound">The largest correction.</param>
    public Requantiser(KernelRunner runner, NoisePlan plan, int depth, int bound)
    {
        (_runner, Depth) = (runner, depth);
        NoiseTile noise = plan.Tile;
        _noise = new(noise, plan.Seed, FractionBitsAt(depth));
        _thresholds = new(plan.Thresholds, plan.Seed, FractionBitsAt(depth));

        int loudest = 0;
        foreach (short value in noise.Values) loudest = Math.Max(loudest, Math.Abs(value - NoiseTile.Code / 2));

        // A result this many codes from both limits needed no clipping. At 16 bits, one that overshot has wrapped round its lane.
        int overshoot = depth == 16 ? (bound << 8) / Correction.Code : 0;
        _margin = 2 * loudest / NoiseTile.Code + 2 + overshoot;
    }

    public int Depth { get; }

    /// <summary>As fine as a lane allows beside the largest correction.</summary>
    [MethodImpl(Hot.Inline)]
    public static int FractionBitsAt(int depth) => depth > 10 ? 18 - depth : NoiseTile.FractionBits;

    /// <summary>Gets ready for a plane, whose rows any number of threads may then requantise.</summary>
    public void Prepare(int width, int height)
    {
        _thresholds.Cover(width, height);
        _noise.Cover(width, height);
    }

    /// <summary>The noise of a row, to be given to <see cref="RowOf"/>.</summary>
    public Row Noise(int y) => _noise.Row(y);

    /// <summary>The same, with each pixel's share of it in <paramref name="gains"/>.</summary>
    public Row Noise(int y, Row gains, Row result, int width)
    {
        _runner.Run(new GrainMap.Thin(_noise.Row(y), _thresholds.Row(y), gains, result), width);
        return result;
    }

    [MethodImpl(Hot.Inline)]
    public RoundingRow RowOf(SampleRow source, Plane destination, int y, Row noise, LegalRange legal) =>
        new(source, new(destination, y), _thresholds.Row(y), noise, legal);

    /// <summary>Does the first columns of a row.</summary>
    public void Requantise<C>(in RoundingRow row, C corrections, int width)
        where C : ICorrectionRow, allows ref struct
    {
        (int, int) depths = (row.Source.Depth, Depth);
        if (depths is (8, 8)) _runner.Run(new Rounding<C, EightBits>(row, corrections, _margin), width);
        else if (depths is (8, 10)) _runner.Run(new Rounding<C, EightToTenBits>(row, corrections, _margin), width);
        else if (depths is (10, 10)) _runner.Run(new Rounding<C, TenBits>(row, corrections, _margin), width);
        else _runner.Run(new Rounding<C, AnyDepths>(row, corrections, _margin), width);
    }

    /// <summary>The same, by a shorter way wherever it is open.</summary>
    /// <param name="row">The samples and the noise.</param>
    /// <param name="gradient">The corrections.</param>
    /// <param name="width">How many columns to do.</param>
    /// <param name="left">Room for a value for each whole block, and one more.</param>
    [MethodImpl(Hot.Inline)]
    public void Requantise(in RoundingRow row, in GradientRow gradient, int width, Span<int> left)
    {
        int gained = Depth - 8, margin = _margin + (gradient.LargestInCodes << gained);
        LegalRange safe = new(row.Legal.Lowest + margin + (1 << gained) - 1 >> gained, row.Legal.Highest - margin >> gained);
        bool isOpen = row.Source.Depth == 8 && Depth is 8 or 10 && safe.Lowest <= safe.Highest;
        int quick = isOpen ? width & -GradientRow.Block : 0;
        left[0] = 0;
        if (quick > 0 && Depth == 8) _runner.Run(new ByteRounding<EightBits>(row, gradient, safe, left), quick);
        else if (quick > 0) _runner.Run(new ByteRounding<EightToTenBits>(row, gradient, safe, left), quick);
        if (left[0] > 0) RequantiseBlocks(row, gradient, left.Slice(1, left[0]));
        if (quick < width) Requantise(row.From(quick), gradient.From(quick), width - quick);
    }

    private void RequantiseBlocks(in RoundingRow row, in GradientRow gradient, ReadOnlySpan<int> starts)
    {
        for (int first = 0, end = 1; first < starts.Length; first = end++)
        {
            while (end < starts.Length && starts[end] == starts[end - 1] + GradientRow.Block) end++;
            Requantise(row.From(starts[first]), gradient.From(starts[first]), (end - first) * GradientRow.Block);
        }
    }
}
