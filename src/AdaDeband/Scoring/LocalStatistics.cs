using System.Numerics;
using System.Runtime.CompilerServices;
using AdaDeband.Rows;
using AdaDeband.Samples;
using AdaDeband.Vectors;

namespace AdaDeband.Scoring;

/// <summary>
/// BBAND's brightness and activity around each pixel, a row at a time. Brightness is a Gaussian mean. Activity is the mean,
/// over a square, of how far the samples lie from that in units of their deviation plus one. Borders repeat.
/// </summary>
/// <remarks>
/// Every sum is of differences from its middle pixel. Those are small where it matters, so floats lose nothing to cancellation.
/// </remarks>
internal sealed class LocalStatistics
{
    private const int Radius = 4, Side = 2 * Radius + 1, Kept = 16;
    private const double Sigma = 1.5;

    private static readonly float[] Weights = Array.ConvertAll(SeparableFilter.Bell(Side, Sigma), weight => (float)weight);

    // Each holds its latest rows. The second and third are the mean less the sample, and the variance, of the window across.
    private readonly PaddedPlane<float> _samples = new(Radius), _leans = new(0), _variances = new(0);
    private readonly PaddedPlane<float> _means = new(0), _distances = new(0), _columns = new(Radius);
    private PaddedPlane<short> _codes = new(0);
    private int _rowsAcross, _rowsDown;

    public void Start(PaddedPlane<short> codes)
    {
        (_codes, _rowsAcross, _rowsDown) = (codes, 0, 0);
        foreach (PaddedPlane<float> rows in (ReadOnlySpan<PaddedPlane<float>>)[_samples, _leans, _variances, _means, _distances])
            rows.Resize(codes.Width, Kept);
        _columns.Resize(codes.Width, 1);
    }

    /// <summary>Gets ready for a row. Rows may be left out, but come in order.</summary>
    public void MoveTo(int y)
    {
        int last = _codes.Height - 1;
        for (_rowsDown = Math.Max(_rowsDown, y - Radius); _rowsDown <= Math.Min(y + Radius, last); _rowsDown++)
        {
            _rowsAcross = Math.Max(_rowsAcross, _rowsDown - Radius);
            while (_rowsAcross <= Math.Min(_rowsDown + Radius, last)) BlurAcross(_rowsAcross++);
            BlurDown(_rowsDown);
        }

        AddDown(y);
    }

    /// <summary>Those of a pixel in the row that was moved to.</summary>
    [MethodImpl(Hot.Inline)]
    public (float Brightness, float Activity) At(int x, int y)
    {
        float sum = 0;
        foreach (float column in _columns.Row(0, x - Radius)[..Side]) sum += column;
        return (_means.Row(y % Kept)[x], sum / (Side * Side));
    }

    private static void RepeatEnds(Span<float> withMargin, int width)
    {
        withMargin[..Radius].Fill(withMargin[Radius]);
        withMargin.Slice(Radius + width, Radius).Fill(withMargin[Radius + width - 1]);
    }

    private void FindRows(int y, int stride, Span<int> offsets)
    {
        for (int tap = 0; tap < Side; tap++) offsets[tap] = Math.Clamp(y + tap - Radius, 0, _codes.Height - 1) % Kept * stride;
    }

    [MethodImpl(Hot.Loop)]
    private void BlurAcross(int y)
    {
        int width = _codes.Width, lanes = Vector<float>.Count;
        Span<float> samples = _samples.Row(y % Kept, -Radius), leans = _leans.Row(y % Kept), variances = _variances.Row(y % Kept);
        ReadOnlySpan<short> codes = _codes.Row(y);
        for (int x = 0; x < width; x += 2 * lanes)
        {
            samples.Put(Radius + x, Vector.ConvertToSingle(Vector.WidenLower(codes.VectorAt(x))));
            samples.Put(Radius + x + lanes, Vector.ConvertToSingle(Vector.WidenUpper(codes.VectorAt(x))));
        }

        RepeatEnds(samples, width);
        ReadOnlySpan<float> weights = Weights;
        for (int x = 0; x < width; x += lanes)
        {
            Vector<float> middle = samples.VectorAt(x + Radius), lean = default, square = default;
            for (int tap = 0; tap < Radius; tap++)
            {
                Vector<float> left = samples.VectorAt(x + tap) - middle, right = samples.VectorAt(x + Side - 1 - tap) - middle;
                lean += (left + right) * weights[tap];
                square += (left * left + right * right) * weights[tap];
            }

            leans.Put(x, lean);
            variances.Put(x, square - lean * lean);
        }
    }

    [MethodImpl(Hot.Loop)]
    private void BlurDown(int y)
    {
        Span<int> ofSamples = stackalloc int[Side], ofOthers = stackalloc int[Side];
        FindRows(y, _samples.Stride, ofSamples);
        FindRows(y, _leans.Stride, ofOthers);
        ReadOnlySpan<float> samples = _samples.From(0, 0), leans = _leans.From(0, 0), variances = _variances.From(0, 0);
        ReadOnlySpan<float> weights = Weights;
        Span<float> means = _means.Row(y % Kept), distances = _distances.Row(y % Kept);
        for (int x = 0, width = _codes.Width; x < width; x += Vector<float>.Count)
        {
            Vector<float> middle = samples.VectorAt(ofSamples[Radius] + x), lean = default, square = default;
            for (int tap = 0; tap < Side; tap++)
            {
                Vector<float> ofRow = samples.VectorAt(ofSamples[tap] + x) - middle + leans.VectorAt(ofOthers[tap] + x);
                lean += ofRow * weights[tap];
                square += (ofRow * ofRow + variances.VectorAt(ofOthers[tap] + x)) * weights[tap];
            }

            means.Put(x, middle + lean);
            distances.Put(x, Vector.Abs(lean) / (Vector.SquareRoot(Vector.Abs(square - lean * lean)) + Vector<float>.One));
        }
    }

    [MethodImpl(Hot.Loop)]
    private void AddDown(int y)
    {
        Span<int> offsets = stackalloc int[Side];
        FindRows(y, _distances.Stride, offsets);
        ReadOnlySpan<float> distances = _distances.From(0, 0);
        Span<float> columns = _columns.Row(0, -Radius);
        for (int x = 0, width = _codes.Width; x < width; x += Vector<float>.Count)
        {
            Vector<float> sum = default;
            foreach (int offset in offsets) sum += distances.VectorAt(offset + x);
            columns.Put(Radius + x, sum);
        }

        RepeatEnds(columns, _codes.Width);
    }
}
