using System.Numerics;
using System.Runtime.CompilerServices;
using AdaDeband.Rows;
using AdaDeband.Vectors;

namespace AdaDeband.Scoring;

/// <summary>A plane as the means of square cells, in 8-bit codes of limited range. Only whole cells count.</summary>
internal sealed class CellMeans
{
    private float[] _columns = [];

    public PaddedPlane<float> Cells { get; } = new(1);

    public int Width => Cells.Width;

    public int Height => Cells.Height;

    /// <param name="plane">Luma, or chroma.</param>
    /// <param name="luma">The picture's luma, which tells how the plane is subsampled.</param>
    /// <param name="side">That of a cell, in pixels of luma.</param>
    /// <param name="isFullRange">Whether the plane's codes span all values.</param>
    [MethodImpl(Hot.Loop)]
    public void Read(ReadOnlyPlane plane, ReadOnlyPlane luma, int side, bool isFullRange)
    {
        Cells.Resize(luma.Width / side, luma.Height / side);
        int across = ShiftOf(luma.Width, plane.Width), down = ShiftOf(luma.Height, plane.Height);
        int columns = Math.Max(side >> across, 1), rows = Math.Max(side >> down, 1);
        float perCode =
            isFullRange ? (Sensitivity.White - Sensitivity.Black) / ((1 << plane.Depth) - 1f) : 256f / (1 << plane.Depth);
        float scale = perCode / (columns * rows), black = isFullRange ? Sensitivity.Black : 0;
        Span<float> sums = Scratch.Take(ref _columns, plane.Width + Scratch.Slack);
        for (int y = 0; y < Height; y++)
        {
            sums.Clear();
            for (int row = 0; row < rows; row++) AddRow(plane, (y * side >> down) + row, sums);

            // Each column becomes the sum of the cell that starts there.
            for (int x = 0; x < plane.Width; x += Vector<float>.Count)
            {
                Vector<float> sum = sums.VectorAt(x);
                for (int column = 1; column < columns; column++) sum += sums.VectorAt(x + column);
                sums.Put(x, sum * scale + new Vector<float>(black));
            }

            Span<float> cells = Cells.Row(y)[..Width];
            if (side == 1 << across) sums[..Width].CopyTo(cells);
            else for (int x = 0; x < cells.Length; x++) cells[x] = sums[x * side >> across];
        }

        if (Width > 0 && Height > 0) Cells.RepeatBorders();
    }

    /// <summary>Takes cells of twice the side.</summary>
    [MethodImpl(Hot.Loop)]
    public void Halve(CellMeans finer)
    {
        Cells.Resize(finer.Width / 2, finer.Height / 2);
        for (int y = 0; y < Height; y++)
        {
            Span<float> cells = Cells.Row(y)[..Width], upper = finer.Cells.Row(2 * y), lower = finer.Cells.Row(2 * y + 1);
            for (int x = 0; x < cells.Length; x++)
                cells[x] = (upper[2 * x] + upper[2 * x + 1] + (lower[2 * x] + lower[2 * x + 1])) / 4;
        }

        if (Width > 0 && Height > 0) Cells.RepeatBorders();
    }

    private static int ShiftOf(int whole, int subsampled) => subsampled == whole ? 0 : subsampled == (whole + 1) / 2 ? 1 : 2;

    [MethodImpl(Hot.Loop)]
    private static void AddRow(ReadOnlyPlane plane, int y, Span<float> sums)
    {
        int x = 0;
        if (plane.Depth == 8)
        {
            ReadOnlySpan<byte> row = plane.Row(y);
            for (; x <= row.Length - Vector<byte>.Count; x += Vector<byte>.Count)
            {
                Add(Vector.WidenLower(row.VectorAt(x)), sums, x);
                Add(Vector.WidenUpper(row.VectorAt(x)), sums, x + Vector<ushort>.Count);
            }

            for (; x < row.Length; x++) sums[x] += row[x];
        }
        else
        {
            ReadOnlySpan<ushort> row = plane.DeepRow(y);
            for (; x <= row.Length - Vector<ushort>.Count; x += Vector<ushort>.Count) Add(row.VectorAt(x), sums, x);
            for (; x < row.Length; x++) sums[x] += row[x];
        }
    }

    [MethodImpl(Hot.Inline)]
    private static void Add(Vector<ushort> samples, Span<float> sums, int x)
    {
        int upper = x + Vector<float>.Count;
        sums.Put(x, sums.VectorAt(x) + Vector.ConvertToSingle(Vector.AsVectorInt32(Vector.WidenLower(samples))));
        sums.Put(upper, sums.VectorAt(upper) + Vector.ConvertToSingle(Vector.AsVectorInt32(Vector.WidenUpper(samples))));
    }
}
