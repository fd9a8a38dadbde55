using System.Numerics;
using System.Runtime.CompilerServices;
using AdaDeband.Rows;
using AdaDeband.Vectors;

namespace AdaDeband.Scoring;

/// <summary>One number for each tile of a picture.</summary>
internal sealed class Tiles
{
    private const int Reach = 2;

    private readonly PaddedPlane<float> _values = new(Reach), _spare = new(Reach);

    public int Width => _values.Width;

    public int Height => _values.Height;

    public ref float this[int x, int y] => ref _values.Row(y)[x];

    /// <summary>A row, with slack for a whole vector after it.</summary>
    public Span<float> Row(int y) => _values.Row(y);

    /// <summary>Sets the size, and all to zero.</summary>
    public void Clear(int width, int height)
    {
        _values.Resize(width, height);
        for (int y = 0; y < height; y++) _values.Row(y).Clear();
    }

    /// <summary>Adds each run of so many columns to its tile in a row, and clears the columns.</summary>
    [MethodImpl(Hot.Loop)]
    public void Gather(int y, Span<float> columns, int side)
    {
        Span<float> row = Row(y);
        for (int x = 0, tile = 0; x < columns.Length; tile++)
        {
            float sum = 0;
            for (int end = Math.Min(x + side, columns.Length); x < end; x++) sum += columns[x];
            row[tile] += sum;
        }

        columns.Clear();
    }

    public void CopyFrom(Tiles other)
    {
        _values.Resize(other.Width, other.Height);
        for (int y = 0; y < Height; y++) other.Row(y).CopyTo(Row(y));
    }

    /// <summary>Takes the means over five tiles each way, in which the middle one counts most.</summary>
    public void Blur() => Filter(1 / 16f, 4 / 16f, 6 / 16f);

    /// <summary>Takes the plain means over five tiles each way.</summary>
    public void Spread() => Filter(1 / 5f, 1 / 5f, 1 / 5f);

    public double RootMeanSquare()
    {
        double sum = 0;
        for (int y = 0; y < Height; y++)
            foreach (float value in Row(y)[..Width]) sum += value * value;
        return Math.Sqrt(sum / (Width * Height));
    }

    [MethodImpl(Hot.Loop)]
    private void Filter(float far, float near, float middle)
    {
        _spare.Resize(Width, Height);
        Pass(_values, _spare, 1);
        Pass(_spare, _values, _spare.Stride);

        void Pass(PaddedPlane<float> source, PaddedPlane<float> result, int step)
        {
            source.RepeatBorders();
            for (int y = 0; y < Height; y++)
            {
                ReadOnlySpan<float> from = step == 1 ? source.From(-Reach, y) : source.From(0, y - Reach);
                Span<float> to = result.Row(y);
                for (int x = 0; x < Width; x += Vector<float>.Count)
                {
                    to.Put(x, (from.VectorAt(x) + from.VectorAt(x + 4 * step)) * far
                        + (from.VectorAt(x + step) + from.VectorAt(x + 3 * step)) * near + from.VectorAt(x + 2 * step) * middle);
                }
            }
        }
    }
}
