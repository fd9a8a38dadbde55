using System.Numerics;
using System.Runtime.CompilerServices;
using AdaDeband.Masks;
using AdaDeband.Rows;
using AdaDeband.Samples;
using AdaDeband.Vectors;

namespace AdaDeband.Scoring;

/// <summary>
/// BBAND's brightness and activity around chosen pixels, a row at a time. Brightness is a Gaussian mean. Activity is the mean,
/// over a square, of how far the samples lie from that in units of their deviation plus one. Borders repeat.
/// </summary>
/// <remarks>
/// Every sum is of differences from its middle pixel. Those are small where it matters, so floats lose nothing to cancellation.
/// </remarks>
internal sealed class LocalStatistics
{
    private const int Radius = 4, Side = 2 * Radius + 1, Kept = Side;
    private const double Sigma = 1.5;

    private static readonly float[] Weights = Array.ConvertAll(SeparableFilter.Bell(Side, Sigma), weight => (float)weight);

    // Each holds its latest rows. The second and third are the mean less the sample, and the variance, of the window across.
    // The first three have one margin, so that they share their offsets.
    private readonly PaddedPlane<float> _samples = new(Radius), _leans = new(Radius), _variances = new(Radius);
    private readonly PaddedPlane<float> _means = new(0), _distances = new(0), _columns = new(Radius);

    // A bit for each vector of columns that is within the radius of a chosen pixel, and the same over several rows.
    private readonly BitMask _wanted = new();
    private ulong[] _wantedNear = [];
    private PaddedPlane<short> _codes = new(0);
    private int _rowsAcross, _rowsDown;

    public void Start(PaddedPlane<short> codes)
    {
        (_codes, _rowsAcross, _rowsDown) = (codes, 0, 0);
        foreach (PaddedPlane<float> rows in (ReadOnlySpan<PaddedPlane<float>>)[_samples, _leans, _variances, _means, _distances])
            rows.Resize(codes.Width, Kept);
        _columns.Resize(codes.Width, 1);
        _wanted.Reset((codes.Width + Vector<float>.Count - 1) / Vector<float>.Count, codes.Height);
    }

    /// <summary>Chooses a pixel, before the first move.</summary>
    [MethodImpl(Hot.Inline)]
    public void Want(int x, int y)
    {
        int row = _wanted.Position(0, y), lanes = Vector<float>.Count;
        _wanted.Add(row + (int)((uint)Math.Max(x - Radius, 0) / (uint)lanes));
        if (lanes < Side - 1) _wanted.Add(row + (int)((uint)x / (uint)lanes));
        _wanted.Add(row + (int)((uint)Math.Min(x + Radius, _codes.Width - 1) / (uint)lanes));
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

    /// <summary>Those of a chosen pixel in the row that was moved to.</summary>
    [MethodImpl(Hot.Inline)]
    public (float Brightness, float Activity) At(int x, int y)
    {
        float sum = 0;
        foreach (float column in _columns.Row(0, x - Radius)[..Side]) sum += column;
        return (_means.Row(y % Kept)[x], sum / (Side * Side));
    }

    private static void RepeatEnds(Span<float> withMargin, int width)
    {
        for (int x = 0; x < Radius; x++)
            (withMargin[x], withMargin[Radius + width + x]) = (withMargin[Radius], withMargin[Radius + width - 1]);
    }

    /// <summary>The vectors of columns that are wanted in a row, or in those so near to it.</summary>
    [MethodImpl(Hot.Inline)]
    private SetBits WantedNear(int y, int rows)
    {
        Span<ulong> merged = Scratch.Take(ref _wantedNear, _wanted.Row(0).Length);
        merged.Clear();
        for (int other = Math.Max(y - rows, 0); other <= Math.Min(y + rows, _codes.Height - 1); other++)
        {
            ReadOnlySpan<ulong> row = _wanted.Row(other);
            for (int word = 0; word < merged.Length; word++) merged[word] |= row[word];
        }

        return new(merged);
    }

    /// <summary>Where the window of a row starts in a plane's memory, for each tap.</summary>
    private Taps RowsAround(int y, PaddedPlane<float> rows)
    {
        Taps offsets = default;
        for (int tap = 0; tap < Side; tap++)
            offsets[tap] = Math.Clamp(y + tap - Radius, 0, _codes.Height - 1) % Kept * rows.Stride;
        return offsets;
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
        Vector<float> first = new(Weights[0]), second = new(Weights[1]), third = new(Weights[2]), fourth = new(Weights[3]);
        foreach (int vector in WantedNear(y, 2 * Radius))
        {
            int x = vector * lanes;
            var sums = new Sums(samples.VectorAt(x + Radius));
            sums.AddPair(samples.VectorAt(x), samples.VectorAt(x + 8), first);
            sums.AddPair(samples.VectorAt(x + 1), samples.VectorAt(x + 7), second);
            sums.AddPair(samples.VectorAt(x + 2), samples.VectorAt(x + 6), third);
            sums.AddPair(samples.VectorAt(x + 3), samples.VectorAt(x + 5), fourth);
            leans.Put(x, sums.Lean);
            variances.Put(x, sums.Variance);
        }
    }

    [MethodImpl(Hot.Loop)]
    private void BlurDown(int y)
    {
        Taps rows = RowsAround(y, _samples);
        var across = new Across(_samples.From(0, 0), _leans.From(0, 0), _variances.From(0, 0));
        Vector<float> first = new(Weights[0]), second = new(Weights[1]), third = new(Weights[2]), fourth = new(Weights[3]);
        Vector<float> middle = new(Weights[Radius]);
        Span<float> means = _means.Row(y % Kept), distances = _distances.Row(y % Kept);
        foreach (int vector in WantedNear(y, Radius))
        {
            int x = vector * Vector<float>.Count;
            var sums = new Sums(across.Samples.VectorAt(rows[Radius] + x));
            sums.AddRow(across, rows[0] + x, first);
            sums.AddRow(across, rows[1] + x, second);
            sums.AddRow(across, rows[2] + x, third);
            sums.AddRow(across, rows[3] + x, fourth);
            sums.AddRow(across, rows[4] + x, middle);
            sums.AddRow(across, rows[5] + x, fourth);
            sums.AddRow(across, rows[6] + x, third);
            sums.AddRow(across, rows[7] + x, second);
            sums.AddRow(across, rows[8] + x, first);
            means.Put(x, sums.Middle + sums.Lean);
            distances.Put(x, Vector.Abs(sums.Lean) / (Vector.SquareRoot(Vector.Abs(sums.Variance)) + Vector<float>.One));
        }
    }

    [MethodImpl(Hot.Loop)]
    private void AddDown(int y)
    {
        Taps rows = RowsAround(y, _distances);
        ReadOnlySpan<float> all = _distances.From(0, 0);
        Span<float> columns = _columns.Row(0, -Radius);
        foreach (int vector in new SetBits(_wanted.Row(y)))
        {
            int x = vector * Vector<float>.Count;
            Vector<float> sum = all.VectorAt(rows[0] + x) + all.VectorAt(rows[1] + x) + all.VectorAt(rows[2] + x);
            sum = sum + all.VectorAt(rows[3] + x) + all.VectorAt(rows[4] + x) + all.VectorAt(rows[5] + x);
            columns.Put(Radius + x, sum + all.VectorAt(rows[6] + x) + all.VectorAt(rows[7] + x) + all.VectorAt(rows[8] + x));
        }

        RepeatEnds(columns, _codes.Width);
    }

    [InlineArray(Side)]
    private struct Taps
    {
        private int _first;
    }

    private readonly ref struct Across(ReadOnlySpan<float> samples, ReadOnlySpan<float> leans, ReadOnlySpan<float> variances)
    {
        public readonly ReadOnlySpan<float> Samples = samples, Leans = leans, Variances = variances;
    }

    /// <summary>The sums of one window. Its taps are written out, since the JIT would not unroll a loop over them.</summary>
    private struct Sums(Vector<float> middle)
    {
        public readonly Vector<float> Middle = middle;
        public Vector<float> Lean;
        private Vector<float> _square;

        public readonly Vector<float> Variance
        {
            [MethodImpl(Hot.Inline)]
            get => _square - Lean * Lean;
        }

        [MethodImpl(Hot.Inline)]
        public void AddPair(Vector<float> left, Vector<float> right, Vector<float> weight)
        {
            (left, right) = (left - Middle, right - Middle);
            Lean += (left + right) * weight;
            _square += (left * left + right * right) * weight;
        }

        [MethodImpl(Hot.Inline)]
        public void AddRow(in Across rows, int at, Vector<float> weight)
        {
            Vector<float> lean = rows.Samples.VectorAt(at) - Middle + rows.Leans.VectorAt(at);
            Lean += lean * weight;
            _square += (lean * lean + rows.Variances.VectorAt(at)) * weight;
        }
    }
}
