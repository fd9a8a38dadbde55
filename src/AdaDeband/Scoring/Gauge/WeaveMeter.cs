using System.Numerics;
using System.Runtime.CompilerServices;
using AdaDeband.Rows;
using AdaDeband.Vectors;

namespace AdaDeband.Scoring;

/// <summary>
/// Finds woven grain: an octave of the spectrum that stands above both its neighbours. Film grain and texture rise towards the
/// coarse octaves, dither towards the fine ones, and white noise is level. The octaves are the diagonal details of a Haar
/// pyramid, which are blind to slopes and to level or upright bands.
/// </summary>
internal sealed class WeaveMeter
{
    public const int TileSide = 1 << Octaves;

    private const int Octaves = 4;

    // An octave over the higher of its neighbours. Film grain stays below the first.
    private const float LeastHump = 1.3f, FullHump = 1.8f;

    // In 8-bit codes. A stronger pattern is cloth or a fence, and one among larger differences of neighbours is not seen.
    private const float Strongest = 3, Busiest = 4;

    // The squared mean of the details' size over their mean square. Grain has 2/π, and stars or letters far less.
    private const float LeastDensity = 0.3f, FullDensity = 0.5f;

    // The finer octave over the judged one, for the longest wave that makes a hump there.
    private const float LeastFinerShare = 0.15f;

    private readonly Tiles[] _sizes = [.. Enumerable.Range(0, Octaves).Select(_ => new Tiles())];
    private readonly Tiles[] _squares = [.. Enumerable.Range(0, Octaves).Select(_ => new Tiles())];
    private readonly Tiles _differences = new();
    private float[] _columns = [];

    /// <summary>The height of the pattern in each whole tile, in 8-bit codes, as the eye gets it from a full screen.</summary>
    public Tiles Heights { get; } = new();

    /// <param name="luma">It is used up.</param>
    /// <param name="cellsPerScreen">How many of its cells lie along the screen.</param>
    public void Measure(CellMeans luma, int cellsPerScreen)
    {
        Heights.Clear(Math.Max(luma.Width / TileSide - 1, 1), Math.Max(luma.Height / TileSide, 1));
        if (luma.Width < 2 * TileSide || luma.Height < TileSide) return;
        SumDifferences(luma.Cells);
        for (int octave = 0; octave < Octaves; octave++) SumDetails(luma.Cells, octave);

        // An encoder keeps weave in patches, which a wide window would dilute. But the coarse octaves have few details, and a
        // narrow one would find humps there by chance.
        Widen(2);
        Widen(3);
        Judge(1, cellsPerScreen);
        Widen(1);
        Judge(2, cellsPerScreen);
    }

    /// <summary>
    /// In cycles per cell, that of a diagonal wave in octave 1. With a phase step of ω along each axis, the finer octave gets
    /// 1 / (8 cos⁴(ω / 2)) as much of it.
    /// </summary>
    private static double FrequencyOf(float finerShare) =>
        Math.Sqrt(2) * double.AcosPi(1 / Math.Sqrt(Math.Sqrt(8 * Math.Max(finerShare, LeastFinerShare))));

    /// <summary>The eye as a band-pass: a blur of 1/1280 of the screen's width, less one of three times that.</summary>
    private static double ShareSeen(double cyclesPerScreen)
    {
        double exponent = -2 * Math.Pow(Math.PI * cyclesPerScreen / 1280, 2);
        return Math.Exp(exponent) - Math.Exp(9 * exponent);
    }

    [MethodImpl(Hot.Loop)]
    private void SumDifferences(PaddedPlane<float> cells)
    {
        const float PerPair = 2f / (TileSide * TileSide);
        int width = Heights.Width * TileSide;
        Span<float> columns = Scratch.Take(ref _columns, width + Scratch.Slack);
        columns.Clear();
        _differences.Clear(Heights.Width, Heights.Height);
        for (int y = 0; y < Heights.Height * TileSide; y += 2)
        {
            Span<float> upper = cells.Row(y), lower = cells.Row(y + 1);
            for (int x = 0; x < width; x += Vector<float>.Count)
                columns.Put(x, columns.VectorAt(x) + Vector.Abs(upper.VectorAt(x) - lower.VectorAt(x + 1)) * PerPair);
            if ((y + 2) % TileSide == 0) _differences.Gather(y / TileSide, columns[..width], TileSide);
        }

        _differences.Blur();
    }

    // Rows are halved from octave to octave, and columns are not, so that whole vectors can be used.
    [MethodImpl(Hot.Loop)]
    private void SumDetails(PaddedPlane<float> cells, int octave)
    {
        int lag = 1 << octave, width = Heights.Width * TileSide, length = width + TileSide + Scratch.Slack;
        Span<float> columns = Scratch.Take(ref _columns, 2 * length);
        columns.Clear();
        _sizes[octave].Clear(Heights.Width, Heights.Height);
        _squares[octave].Clear(Heights.Width, Heights.Height);
        for (int y = 0; y < Heights.Height * TileSide; y += 2 * lag)
        {
            Span<float> upper = cells.Row(y), lower = cells.Row(y + lag);
            for (int x = 0; x < width + TileSide; x += Vector<float>.Count)
            {
                Vector<float> falling = upper.VectorAt(x) + lower.VectorAt(x + lag);
                Vector<float> rising = lower.VectorAt(x) + upper.VectorAt(x + lag), detail = (falling - rising) * 0.5f;
                upper.Put(x, (falling + rising) * 0.5f);
                columns.Put(x, columns.VectorAt(x) + Vector.Abs(detail));
                columns.Put(length + x, columns.VectorAt(length + x) + detail * detail);
            }

            if ((y + 2 * lag) % TileSide != 0) continue;
            _sizes[octave].Gather(y / TileSide, columns[..width], TileSide);
            _squares[octave].Gather(y / TileSide, columns.Slice(length, width), TileSide);
        }

        _sizes[octave].Blur();
        _squares[octave].Blur();
    }

    private void Widen(int octave)
    {
        _sizes[octave].Spread();
        _squares[octave].Spread();
    }

    [MethodImpl(Hot.Loop)]
    private void Judge(int octave, int cellsPerScreen)
    {
        float count = TileSide * TileSide >> octave + 1, perCode = 1 << octave;
        for (int y = 0; y < Heights.Height; y++)
        {
            for (int x = 0; x < Heights.Width; x++)
            {
                // A finer octave has twice as many details, and a coarser one half.
                float size = _sizes[octave][x, y] / count, finer = _sizes[octave - 1][x, y] / 2 / count;
                float beside = Math.Max(finer, _sizes[octave + 1][x, y] * 2 / count);
                if (size <= LeastHump * beside || size > Strongest * perCode || _differences[x, y] > Busiest) continue;
                float density = size * size * count / _squares[octave][x, y];
                float certainty = Math.Clamp((density - LeastDensity) / (FullDensity - LeastDensity), 0, 1)
                    * Math.Min((size / beside - LeastHump) / (FullHump - LeastHump), 1);
                float shareSeen = (float)ShareSeen(FrequencyOf(finer / size) * cellsPerScreen / (1 << octave - 1));
                Heights[x, y] = Math.Max(Heights[x, y], certainty * shareSeen * size / perCode);
            }
        }
    }
}
