using System.Numerics;
using System.Runtime.CompilerServices;
using AdaDeband.Rows;
using AdaDeband.Vectors;

namespace AdaDeband.Scoring;

/// <summary>
/// Finds staircases at one scale. Their slope is sparse, as it lies in a few risers between level treads, and it runs one way.
/// Noise is not sparse, texture runs every way, and a smooth gradient has no risers. Nothing depends on whole codes, so steps
/// are found at any depth, and under noise once the cells are large enough to average that away.
/// </summary>
internal sealed class StepMeter
{
    // A slope is sharp by what it has more than the mean of its window, which has five cells a side.
    private const int Reach = 2;
    private const float PerCellOfWindow = 1 / 25f;

    // In 8-bit codes. A higher rise between cells is an edge of the picture, and each window that holds one is left out.
    private const float HighestRiser = 10;

    // The mean square of the slope over its squared mean. Gaussian noise has 4/π, and bands of four cells have over 2.
    private const float SparsityOfNoise = 1.3f, SparsityOfBands = 1.95f;

    // The mean of the slope over the mean of its size.
    private const float LeastOneWay = 0.2f, FullyOneWay = 0.9f;

    // A sharp step of one code has a height of 0.8. Higher ones are hardly plainer, and are more often real.
    private const float HeightCeiling = 1.5f, DoubtPerHeight = 2;

    // A rise times the eye's sensitivity. One code of 10-bit PQ, which can just be seen, lies halfway.
    private const float Unseen = 0.5f, FullySeen = 1.6f;

    // Far below any riser. It keeps level ground from dividing by zero.
    private const float LeastSlope = 0.002f;

    private readonly PaddedPlane<float> _across = new(Reach), _down = new(Reach), _edges = new(Reach);
    private readonly Tiles _count = new(), _size = new(), _square = new(), _sharp = new(), _ofAcross = new(), _ofDown = new();
    private readonly Tiles _wideSize = new(), _cells = new();
    private readonly Tiles[] _sums;
    private float[] _columns = [], _windows = [];

    public StepMeter() => _sums = [_count, _size, _square, _sharp, _ofAcross, _ofDown];

    /// <summary>Raises each tile to how high the steps around it look, less any doubt that they are bands.</summary>
    /// <param name="plane">What is measured.</param>
    /// <param name="luma">Cells of the same size. Its edges and its black bars are left out too.</param>
    /// <param name="tileSide">In cells.</param>
    /// <param name="sensitivity">The eye's, in each tile.</param>
    /// <param name="heights">Takes the result.</param>
    public void Measure(CellMeans plane, CellMeans luma, int tileSide, Tiles sensitivity, Tiles heights)
    {
        if (plane.Width == 0 || plane.Height == 0) return;
        FindSlopes(plane, luma);
        foreach (Tiles sums in _sums) sums.Clear(heights.Width, heights.Height);
        SumOverTiles(tileSide);
        foreach (Tiles sums in _sums) sums.Blur();
        _wideSize.CopyFrom(_size);
        foreach (Tiles sums in (ReadOnlySpan<Tiles>)[_wideSize, _ofAcross, _ofDown]) sums.Spread();
        CountCells(plane, tileSide);
        Judge(sensitivity, heights);
    }

    [MethodImpl(Hot.Inline)]
    private static float Ramp(float value, float from, float to) =>
        float.MinNative(float.MaxNative((value - from) / (to - from), 0), 1);

    [MethodImpl(Hot.Inline)]
    private static (Vector<float> Across, Vector<float> Down) SlopeAt(ReadOnlySpan<float> cells, int x, int stride)
    {
        Vector<float> falling = cells.VectorAt(x + stride + 1) - cells.VectorAt(x);
        Vector<float> rising = cells.VectorAt(x + 1) - cells.VectorAt(x + stride);
        return ((falling + rising) * 0.5f, (falling - rising) * 0.5f);
    }

    /// <summary>The sum of a window's values, which lie so far apart.</summary>
    [MethodImpl(Hot.Inline)]
    private static Vector<float> Sum(ReadOnlySpan<float> values, int at, int step) => values.VectorAt(at)
        + values.VectorAt(at + step) + values.VectorAt(at + 2 * step) + values.VectorAt(at + 3 * step)
        + values.VectorAt(at + 4 * step);

    [MethodImpl(Hot.Loop)]
    private void FindSlopes(CellMeans plane, CellMeans luma)
    {
        int width = plane.Width, stride = plane.Cells.Stride;
        foreach (PaddedPlane<float> each in (ReadOnlySpan<PaddedPlane<float>>)[_across, _down, _edges])
            each.Resize(width, plane.Height);
        Vector<float> highest = new(HighestRiser * HighestRiser), black = new(Sensitivity.Black + 0.25f);
        for (int y = 0; y < plane.Height; y++)
        {
            ReadOnlySpan<float> cells = plane.Cells.From(0, y), lumas = luma.Cells.From(0, y);
            Span<float> acrosses = _across.Row(y), downs = _down.Row(y), edges = _edges.Row(y);
            for (int x = 0; x < width; x += Vector<float>.Count)
            {
                var (across, down) = SlopeAt(cells, x, stride);
                var (lumaAcross, lumaDown) = SlopeAt(lumas, x, stride);
                Vector<float> steepest =
                    Vector.MaxNative(across * across + down * down, lumaAcross * lumaAcross + lumaDown * lumaDown);
                acrosses.Put(x, across);
                downs.Put(x, down);
                edges.Put(x, Vector<float>.One & Vector.AsVectorSingle(
                    Vector.GreaterThan(steepest, highest) | Vector.LessThan(lumas.VectorAt(x), black)));
            }
        }

        _across.RepeatBorders();
        _down.RepeatBorders();
        _edges.ClearBorders();
    }

    [MethodImpl(Hot.Loop)]
    private void SumOverTiles(int tileSide)
    {
        int width = Math.Min(_across.Width, _count.Width * tileSide), height = Math.Min(_across.Height, _count.Height * tileSide);
        int stride = _across.Stride, length = width + Scratch.Slack;
        Span<float> columns = Scratch.Take(ref _columns, _sums.Length * length);
        Span<float> windows = Scratch.Take(ref _windows, 3 * length);
        columns.Clear();
        for (int y = 0; y < height; y++)
        {
            // Each window is summed down its columns first.
            ReadOnlySpan<float> edges = _edges.From(-Reach, y - Reach);
            ReadOnlySpan<float> acrosses = _across.From(-Reach, y - Reach), downs = _down.From(-Reach, y - Reach);
            for (int x = 0; x < width + 2 * Reach; x += Vector<float>.Count)
            {
                windows.Put(x, Sum(edges, x, stride));
                windows.Put(x + length, Sum(acrosses, x, stride));
                windows.Put(x + 2 * length, Sum(downs, x, stride));
            }

            for (int x = 0, middle = Reach * (stride + 1); x < width; x += Vector<float>.Count)
            {
                Vector<float> isLeftOut = Vector.AsVectorSingle(Vector.GreaterThan(Sum(windows, x, 1), Vector<float>.Zero));
                Vector<float> across = acrosses.VectorAt(middle + x), down = downs.VectorAt(middle + x);
                Vector<float> sharpAcross = across - Sum(windows, x + length, 1) * PerCellOfWindow;
                Vector<float> sharpDown = down - Sum(windows, x + 2 * length, 1) * PerCellOfWindow;
                Vector<float> square = across * across + down * down;
                Add(columns, x, Vector<float>.One, isLeftOut);
                Add(columns, x + length, Vector.SquareRoot(square), isLeftOut);
                Add(columns, x + 2 * length, square, isLeftOut);
                Add(columns, x + 3 * length, sharpAcross * sharpAcross + sharpDown * sharpDown, isLeftOut);
                Add(columns, x + 4 * length, across, isLeftOut);
                Add(columns, x + 5 * length, down, isLeftOut);
            }

            if ((y + 1) % tileSide != 0 && y + 1 < height) continue;
            for (int sum = 0; sum < _sums.Length; sum++)
                _sums[sum].Gather(y / tileSide, columns.Slice(sum * length, width), tileSide);
        }

        [MethodImpl(Hot.Inline)]
        static void Add(Span<float> sums, int at, Vector<float> value, Vector<float> isLeftOut) =>
            sums.Put(at, sums.VectorAt(at) + Vector.AndNot(value, isLeftOut));
    }

    // The last tiles of a row or a column may be cut short.
    private void CountCells(CellMeans plane, int tileSide)
    {
        _cells.Clear(_count.Width, _count.Height);
        for (int y = 0; y < _cells.Height; y++)
        {
            Span<float> row = _cells.Row(y)[.._cells.Width];
            int rows = Math.Clamp(plane.Height - y * tileSide, 0, tileSide);
            for (int x = 0; x < row.Length; x++) row[x] = rows * Math.Clamp(plane.Width - x * tileSide, 0, tileSide);
        }

        _cells.Blur();
    }

    [MethodImpl(Hot.Loop)]
    private void Judge(Tiles sensitivity, Tiles heights)
    {
        for (int y = 0; y < heights.Height; y++)
        {
            for (int x = 0; x < heights.Width; x++)
            {
                float count = _count[x, y], size = _size[x, y] + LeastSlope * count;
                if (count < 1) continue;
                float density = size * size / float.MaxNative(_square[x, y] * count, float.Epsilon);
                float certainty = Ramp(density, 1 / SparsityOfNoise, 1 / SparsityOfBands);
                if (certainty == 0) continue;

                float across = _ofAcross[x, y], down = _ofDown[x, y], clear = count / _cells[x, y];
                float oneWay = MathF.Sqrt(across * across + down * down) / float.MaxNative(_wideSize[x, y], float.Epsilon);
                certainty *= Ramp(oneWay, LeastOneWay, FullyOneWay) * clear * clear;

                // Each riser adds its height to the slope and the square of that to the sharpness, so the width cancels.
                float height = _sharp[x, y] / size, doubt = DoubtPerHeight * height;
                if (doubt > 1) certainty = MathF.Pow(certainty, doubt);
                certainty *= Ramp(_square[x, y] / size * sensitivity[x, y], Unseen, FullySeen);
                float eased = height / MathF.Sqrt(1 + height * height / (HeightCeiling * HeightCeiling));
                heights[x, y] = float.MaxNative(heights[x, y], certainty * eased * sensitivity[x, y]);
            }
        }
    }
}
