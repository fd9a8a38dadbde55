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
    private const int Side = 9;
    private const double Sigma = 1.5, WeakestShare = 0.2;

    private readonly BandEdgeMap _edgeMap = new(KernelRunner.Fastest);
    private readonly SeparableFilter _mean = SeparableFilter.Gaussian(Side, Sigma);
    private readonly SeparableFilter _meanSquare = SeparableFilter.Gaussian(Side, Sigma);
    private readonly SeparableFilter _activity = SeparableFilter.Box(Side);
    private readonly PaddedPlane<double> _recentRows = new(0), _recentMeans = new(0);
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

    private static double MeanOfWorst(ReadOnlySpan<float> visibilities)
    {
        int visible = OrderStatistic.Above(visibilities, 0).Count;
        if (visible == 0) return 0;
        float threshold = OrderStatistic.Find(visibilities, visibilities.Length - visible + (int)(WeakestShare * (visible - 1)));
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

    /// <summary>
    /// Streams the frame through the local statistics, and weighs the edge pixels of each row as it comes out.
    /// </summary>
    private void Weigh(ReadOnlySpan<EdgePixel> edges, Span<float> visibilities)
    {
        int width = Codes.Width, height = Codes.Height, normalised = 0, weighed = 0, pixel = 0;
        foreach (SeparableFilter filter in (ReadOnlySpan<SeparableFilter>)[_mean, _meanSquare, _activity])
            filter.Start(width, height);
        _recentRows.Resize(width, Side);
        _recentMeans.Resize(width, Side);
        (_magnitudeSum, _magnitudeSquares) = (0, 0);
        for (int y = 0; y < height; y++)
        {
            PushRow(y);
            while (_mean.HasOutput)
            {
                PushNormalised(normalised++);
                for (; _activity.HasOutput; weighed++)
                    pixel += WeighRow(weighed, _edgeMap.Texture.Position(0, weighed), edges[pixel..], visibilities[pixel..]);
            }
        }
    }

    [MethodImpl(Hot.Loop)]
    private void PushRow(int y)
    {
        ReadOnlySpan<short> codes = Codes.Row(y)[..Codes.Width];
        Span<double> row = _recentRows.Row(y % Side);
        for (int x = 0; x < codes.Length; x++) row[x] = codes[x];
        row[..codes.Length].CopyTo(_mean.Input);
        _mean.Push();
        _meanSquare.PushProduct(row, row);
    }

    /// <summary>A pixel's activity is the local mean of the size of the mean-subtracted, contrast-normalised samples.</summary>
    [MethodImpl(Hot.Loop)]
    private void PushNormalised(int y)
    {
        ReadOnlySpan<double> row = _recentRows.Row(y % Side), means = _mean.Pull(), meanSquares = _meanSquare.Pull();
        Span<double> normalised = _activity.Input, keptMeans = _recentMeans.Row(y % Side);
        for (int x = 0; x < Codes.Width; x += Vector<double>.Count)
        {
            Vector<double> mean = means.VectorAt(x);
            Vector<double> deviation = Vector.SquareRoot(Vector.Abs(meanSquares.VectorAt(x) - mean * mean));
            normalised.Put(x, Vector.Abs(row.VectorAt(x) - mean) / (deviation + Vector<double>.One));
            keptMeans.Put(x, mean);
        }

        _activity.Push();
    }

    /// <summary>Weighs the edge pixels that lie in a row, and returns how many they are.</summary>
    [MethodImpl(Hot.Loop)]
    private int WeighRow(int y, int rowPosition, ReadOnlySpan<EdgePixel> edges, Span<float> visibilities)
    {
        ReadOnlySpan<double> activities = _activity.Pull(), means = _recentMeans.Row(y % Side);
        ReadOnlySpan<float> magnitudes = MeasureGradients(y);
        double frameSide = Math.Sqrt((double)Codes.Width * Codes.Height);
        int count = 0;
        for (; count < edges.Length && edges[count].Position < rowPosition + Codes.Width; count++)
        {
            int x = edges[count].Position - rowPosition;
            visibilities[count] = Visibility(magnitudes[x], means[x], activities[x], edges[count].Length / frameSide);
        }

        return count;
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

        (double sum, double squares) = (0, 0);
        foreach (double magnitude in magnitudes[..Codes.Width])
            (sum, squares) = (sum + magnitude, squares + magnitude * magnitude);
        _magnitudeSum += sum;
        _magnitudeSquares += squares;
        return magnitudes;
    }
}
