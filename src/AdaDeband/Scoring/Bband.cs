using System.Numerics;
using System.Runtime.CompilerServices;
using AdaDeband.Detection;
using AdaDeband.Rows;
using AdaDeband.Vectors;

namespace AdaDeband.Scoring;

/// <summary>
/// The blind banding index BBAND (Tu, Lin, Wang, Adsumilli and Bovik, ICASSP 2020), on samples rounded to 8 bits.
/// </summary>
internal sealed class Bband
{
    private const double WeakestShare = 0.2;

    private readonly BandEdgeMap _edgeMap = new(KernelRunner.Fastest);
    private readonly LocalStatistics _statistics = new();
    private readonly OrderStatistic _order = new();
    private float[] _magnitudes = [], _visibilities = [];
    private double _magnitudeSum, _magnitudeSquares;

    private PaddedPlane<short> Codes => _edgeMap.Codes;

    /// <summary>The weight of a frame in a clip's index, given the deviation of its difference from the frame before.</summary>
    public static double MotionWeight(double temporalInformation) => Math.Exp(-Math.Pow(temporalInformation / 20, 2));

    /// <summary>
    /// Scores a frame. A map, unless it is empty, gets the visibility of each band-edge pixel and 0 elsewhere.
    /// </summary>
    public double Score(ReadOnlyPlane luma, Span<float> map = default)
    {
        _edgeMap.Detect(luma);
        ReadOnlySpan<EdgePixel> edges = _edgeMap.Edges;
        map.Clear();
        if (edges.IsEmpty) return 0;

        Span<float> visibilities = Scratch.Take(ref _visibilities, edges.Length);
        Weigh(edges, visibilities);
        for (int pixel = 0; pixel < edges.Length && !map.IsEmpty; pixel++)
        {
            (int x, int y) = _edgeMap.Texture.Locate(edges[pixel].Position);
            map[y * luma.Width + x] = visibilities[pixel];
        }

        double pixels = (double)luma.Width * luma.Height, meanMagnitude = _magnitudeSum / pixels;
        double spatialInformation = Math.Sqrt(Math.Max(_magnitudeSquares / pixels - meanMagnitude * meanMagnitude, 0));
        return MeanOfWorst(visibilities) * Math.Exp(-Math.Pow(spatialInformation / 100, 3));
    }

    private double MeanOfWorst(ReadOnlySpan<float> visibilities)
    {
        int visible = OrderStatistic.Above(visibilities, 0).Count;
        if (visible == 0) return 0;
        float threshold = _order.Find(visibilities, visibilities.Length - visible + (int)(WeakestShare * (visible - 1)));
        (double sum, int count) = OrderStatistic.Above(visibilities, threshold);

        // On a drawn staircase every edge pixel can tie with the threshold, and then all of them are the worst.
        return count > 0 ? sum / count : threshold;
    }

    /// <summary>Bands show less in bright and in busy places, and more along long edges.</summary>
    [MethodImpl(Hot.Inline)]
    private static float Visibility(double magnitude, double brightness, double activity, double relativeLength)
    {
        double glare = double.MaxNative(brightness - 81, 0), masking = 1 + double.MaxNative(activity - 0.15, 0);
        double squared = masking * masking;
        return (float)(magnitude * (1 - 1.6e-5 * glare * glare) / (squared * squared * masking) * Math.Sqrt(relativeLength));
    }

    /// <summary>Weighs the edge pixels, and sums up the gradients of the whole frame.</summary>
    [MethodImpl(Hot.Loop)]
    private void Weigh(ReadOnlySpan<EdgePixel> edges, Span<float> visibilities)
    {
        double frameSide = Math.Sqrt((double)Codes.Width * Codes.Height);
        ChoosePixels(edges);
        (_magnitudeSum, _magnitudeSquares) = (0, 0);
        for (int y = 0, pixel = 0; y < Codes.Height; y++)
        {
            ReadOnlySpan<float> magnitudes = MeasureGradients(y);
            int start = _edgeMap.Texture.Position(0, y), end = start + Codes.Width;
            if (pixel < edges.Length && edges[pixel].Position < end) _statistics.MoveTo(y);
            for (; pixel < edges.Length && edges[pixel].Position < end; pixel++)
            {
                int x = edges[pixel].Position - start;
                (float brightness, float activity) = _statistics.At(x, y);
                visibilities[pixel] = Visibility(magnitudes[x], brightness, activity, edges[pixel].Length / frameSide);
            }
        }
    }

    [MethodImpl(Hot.Loop)]
    private void ChoosePixels(ReadOnlySpan<EdgePixel> edges)
    {
        _statistics.Start(Codes);
        (int y, int start, int stride) = (0, _edgeMap.Texture.Position(0, 0), _edgeMap.Texture.StrideInBits);
        foreach (EdgePixel pixel in edges)
        {
            while (pixel.Position >= start + stride) (y, start) = (y + 1, start + stride);
            _statistics.Want(pixel.Position - start, y);
        }
    }

    [MethodImpl(Hot.Loop)]
    private ReadOnlySpan<float> MeasureGradients(int y)
    {
        Span<float> magnitudes = Scratch.Take(ref _magnitudes, Codes.Width + Scratch.Slack);
        var sobel = new SobelRow(Codes, y);
        for (int x = 0; x < Codes.Width; x += Vector<short>.Count)
        {
            (Vector<short> across, Vector<short> down) = sobel.At(x);
            SobelRow.PutMagnitudes(magnitudes, x, across, down);
        }

        magnitudes[Codes.Width..].Clear();
        Vector<double> sums = default, squares = default;
        for (int x = 0; x < Codes.Width; x += Vector<float>.Count)
        {
            Vector.Widen(magnitudes.VectorAt(x), out Vector<double> lower, out Vector<double> upper);
            sums += lower + upper;
            squares += lower * lower + upper * upper;
        }

        _magnitudeSum += Vector.Sum(sums);
        _magnitudeSquares += Vector.Sum(squares);
        return magnitudes;
    }
}
