using System.Runtime.CompilerServices;

namespace AdaDeband.Rows;

/// <summary>
/// A working plane with a margin on every side, so that window filters need no edge cases and no scalar tails.
/// </summary>
internal sealed class PaddedPlane<T>(int margin)
    where T : unmanaged
{
    private const int CacheLine = Scratch.CacheLine;

    private T[] _samples = [];
    private int _origin;

    public int Width { get; private set; }

    public int Height { get; private set; }

    public int Stride { get; private set; }

    /// <summary>Sets the size. The contents are stale afterwards.</summary>
    public void Resize(int width, int height)
    {
        // An odd multiple, since rows that lie a power of two apart would evict each other from the cache.
        (Width, Height, Stride) = (width, height, width + 2 * margin + Scratch.Slack + CacheLine - 1 & -CacheLine | CacheLine);
        _origin = Scratch.TakeAligned(ref _samples, Stride * (height + 2 * margin), margin * Stride + margin);
    }

    /// <summary>
    /// A row from column <paramref name="x"/> on, with its right margin and slack. Both may lie in the margin.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    public Span<T> Row(int y, int x = 0) => _samples.AsSpan(_origin + y * Stride + x, Stride - margin - x);

    /// <summary>Everything from one pixel on, for a filter that steps between rows by <see cref="Stride"/>.</summary>
    public ReadOnlySpan<T> From(int x, int y) => _samples.AsSpan(_origin + y * Stride + x);

    /// <summary>Fills the margin with the nearest pixel.</summary>
    public void RepeatBorders()
    {
        for (int y = 0; y < Height; y++)
        {
            Span<T> row = Row(y, -margin);
            row[..margin].Fill(row[margin]);
            row.Slice(margin + Width, margin).Fill(row[margin + Width - 1]);
        }

        for (int distance = 1; distance <= margin; distance++)
        {
            Row(0, -margin).CopyTo(Row(-distance, -margin));
            Row(Height - 1, -margin).CopyTo(Row(Height - 1 + distance, -margin));
        }
    }

    /// <summary>Fills the margin with zeros.</summary>
    public void ClearBorders()
    {
        for (int y = -margin; y < Height + margin; y++)
        {
            Row(y, -margin)[..margin].Clear();
            Row(y, y >= 0 && y < Height ? Width : 0).Clear();
        }
    }
}
