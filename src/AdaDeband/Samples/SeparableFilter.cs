using System.Numerics;
using System.Runtime.CompilerServices;
using AdaDeband.Rows;
using AdaDeband.Vectors;

namespace AdaDeband.Samples;

/// <summary>
/// Blurs with the same odd kernel across and down, and repeats the borders. Rows go in one by one, and it keeps only as many
/// as the kernel is tall, so a chain of these filters stays in cache.
/// </summary>
internal sealed class SeparableFilter(double[] weights)
{
    private readonly int[] _tapOffsets = new int[weights.Length];
    private double[] _input = [], _ring = [], _output = [];
    private int _width, _height, _stride, _rowsIn, _rowsOut;

    public int Radius => weights.Length / 2;

    /// <summary>Where the next row goes before <see cref="Push"/>.</summary>
    public Span<double> Input => _input.AsSpan(Radius);

    /// <summary>Whether every row that the next output row needs has gone in. Pull it before the next push.</summary>
    public bool HasOutput => _rowsOut < _height && _rowsIn >= Math.Min(_rowsOut + Radius + 1, _height);

    public static SeparableFilter Box(int side) => new([.. Enumerable.Repeat(1.0 / side, side)]);

    public static SeparableFilter Gaussian(int side, double sigma) => new(Bell(side, sigma));

    /// <summary>The weights of a Gaussian, which add up to 1.</summary>
    public static double[] Bell(int side, double sigma)
    {
        double[] bell = [.. Enumerable.Range(-side / 2, side).Select(x => Math.Exp(-x * x / (2 * sigma * sigma)))];
        double total = bell.Sum();
        return [.. bell.Select(weight => weight / total)];
    }

    public void Start(int width, int height)
    {
        (_width, _height, _stride, _rowsIn, _rowsOut) = (width, height, width + Scratch.Slack, 0, 0);
        Scratch.Take(ref _input, _stride + 2 * Radius).Clear();
        Scratch.Take(ref _ring, _stride * weights.Length);
        Scratch.Take(ref _output, _stride);
    }

    public void Push()
    {
        _input.AsSpan(0, Radius).Fill(_input[Radius]);
        _input.AsSpan(Radius + _width, Radius).Fill(_input[Radius + _width - 1]);
        for (int tap = 0; tap < weights.Length; tap++) _tapOffsets[tap] = tap;
        SumTaps(_input, _ring.AsSpan(_rowsIn++ % weights.Length * _stride));
    }

    /// <summary>Pushes the products of two rows that have slack after their ends.</summary>
    [MethodImpl(Hot.Loop)]
    public void PushProduct(ReadOnlySpan<double> first, ReadOnlySpan<double> second)
    {
        Span<double> input = Input;
        for (int x = 0; x < _width; x += Vector<double>.Count) input.Put(x, first.VectorAt(x) * second.VectorAt(x));
        Push();
    }

    /// <summary>The next row of the result, valid until the next call. It has slack after its end.</summary>
    public ReadOnlySpan<double> Pull()
    {
        for (int tap = 0; tap < weights.Length; tap++)
            _tapOffsets[tap] = Math.Clamp(_rowsOut + tap - Radius, 0, _height - 1) % weights.Length * _stride;
        SumTaps(_ring, _output);
        _rowsOut++;
        return _output;
    }

    [MethodImpl(Hot.Loop)]
    private void SumTaps(ReadOnlySpan<double> source, Span<double> destination)
    {
        // Four sums at a time hide the latency of the additions.
        int lanes = Vector<double>.Count;
        ReadOnlySpan<double> kernel = weights;
        ReadOnlySpan<int> offsets = _tapOffsets;
        for (int x = 0; x < _width; x += 4 * lanes)
        {
            Vector<double> first = default, second = default, third = default, fourth = default;
            for (int tap = 0; tap < kernel.Length; tap++)
            {
                ReadOnlySpan<double> block = source.Slice(offsets[tap] + x, 4 * lanes);
                first += block.VectorAt(0) * kernel[tap];
                second += block.VectorAt(lanes) * kernel[tap];
                third += block.VectorAt(2 * lanes) * kernel[tap];
                fourth += block.VectorAt(3 * lanes) * kernel[tap];
            }

            destination.Put(x, first);
            destination.Put(x + lanes, second);
            destination.Put(x + 2 * lanes, third);
            destination.Put(x + 3 * lanes, fourth);
        }
    }
}
