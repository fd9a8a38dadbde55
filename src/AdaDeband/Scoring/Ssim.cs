using System.Numerics;
using System.Runtime.CompilerServices;
using AdaDeband.Rows;
using AdaDeband.Samples;
using AdaDeband.Vectors;

namespace AdaDeband.Scoring;

/// <summary>
/// The structural similarity of Wang, Bovik, Sheikh and Simoncelli (2004), over every whole 11×11 Gaussian window.
/// </summary>
internal sealed class Ssim
{
    private const int Side = 11;
    private const double Sigma = 1.5, C1 = 2.55 * 2.55, C2 = 7.65 * 7.65;

    private readonly SeparableFilter _first = Window(), _second = Window(), _squares = Window(), _product = Window();
    private double[] _similarities = [];

    public double Score(ReadOnlyPlane first, ReadOnlyPlane second)
    {
        int width = first.Width, height = first.Height, compared = 0;
        foreach (SeparableFilter filter in (ReadOnlySpan<SeparableFilter>)[_first, _second, _squares, _product])
            filter.Start(width, height);

        // A frame that is smaller than a window is judged at its middle, with its borders repeated.
        int left = Math.Min(Side, width) - 1 >> 1, top = Math.Min(Side, height) - 1 >> 1;
        double sum = 0;
        for (int y = 0; y < height; y++)
        {
            first.ReadRow(y, _first.Input);
            second.ReadRow(y, _second.Input);
            Push(width);
            for (; _first.HasOutput; compared++)
            {
                double rowSum = CompareRow(width, left);
                if (compared >= top && compared < height - top) sum += rowSum;
            }
        }

        return sum / ((double)(width - 2 * left) * (height - 2 * top));
    }

    private static SeparableFilter Window() => SeparableFilter.Gaussian(Side, Sigma);

    [MethodImpl(Hot.Loop)]
    private void Push(int width)
    {
        Span<double> first = _first.Input, second = _second.Input, squares = _squares.Input;
        for (int x = 0; x < width; x += Vector<double>.Count)
            squares.Put(x, first.VectorAt(x) * first.VectorAt(x) + second.VectorAt(x) * second.VectorAt(x));
        _squares.Push();
        _product.PushProduct(first, second);
        _first.Push();
        _second.Push();
    }

    [MethodImpl(Hot.Loop)]
    private double CompareRow(int width, int margin)
    {
        ReadOnlySpan<double> first = _first.Pull(), second = _second.Pull(), squares = _squares.Pull();
        ReadOnlySpan<double> products = _product.Pull();
        Span<double> similarities = Scratch.Take(ref _similarities, width + Scratch.Slack);
        Vector<double> c1 = new(C1), c2 = new(C2);
        for (int x = 0; x < width; x += Vector<double>.Count)
        {
            Vector<double> a = first.VectorAt(x), b = second.VectorAt(x), agreement = a * b, energy = a * a + b * b;
            Vector<double> covariance = products.VectorAt(x) - agreement, variances = squares.VectorAt(x) - energy;
            similarities.Put(x, (2 * agreement + c1) * (2 * covariance + c2) / ((energy + c1) * (variances + c2)));
        }

        double sum = 0;
        foreach (double similarity in similarities[margin..(width - margin)]) sum += similarity;
        return sum;
    }
}
