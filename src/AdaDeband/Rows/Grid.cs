using System.Runtime.CompilerServices;
#if DEBUG
using System.Runtime.InteropServices;
#endif

namespace AdaDeband.Rows;

/// <summary>
/// A working plane of 16-bit values whose rows start on cache lines. It has a border of one row and column, and slack after
/// each row, so that kernels need no edge cases. Passes on other types, or with wider windows, use a
/// <see cref="PaddedPlane{T}"/>. What lies in the slack is stale, and never reaches a result.
/// </summary>
internal sealed class Grid
{
    private const int WidestVector = 32;

    /// <summary>
    /// How far past its width a row may be read: quartering reads four vectors for each that it writes. One vector of that
    /// may be written. The rest can lie in the next row, which keeps small grids dense in the cache.
    /// </summary>
    public const int Slack = 4 * WidestVector;

    private short[] _values = [];
    private int _origin, _stride;

    public int Width { get; private set; }

    public int Height { get; private set; }

    /// <summary>A row from -1 to <see cref="Height"/>.</summary>
    public Row this[int y]
    {
        [MethodImpl(Hot.Inline)]
#if DEBUG
        get => new(ref _values[_origin + y * _stride]) { Bounds = BoundsOf(y) };
#else
        get => new(ref _values[_origin + y * _stride]);
#endif
    }

    /// <summary>How far apart the rows lie. It follows from the width alone.</summary>
    public int Stride => _stride;

    /// <summary>A row that runs on through all others, a <see cref="Stride"/> each, for a kernel that walks down.</summary>
    [MethodImpl(Hot.Inline)]
#if DEBUG
    public Row Through(int y) => this[y] with { Bounds = new(MemoryMarshal.AsBytes(_values.AsSpan())) };
#else
    public Row Through(int y) => this[y];
#endif

    public static int WholeVectors(int width) => width + WidestVector - 1 & -WidestVector;

    /// <summary>Sets the size. The contents are stale afterwards.</summary>
    public void Resize(int width, int height)
    {
        (Width, Height, _stride) = (width, height, WholeVectors(width) + WidestVector);
        int length = (height + 2) * _stride + 2 * WidestVector + Slack;
        _origin = Scratch.TakeAligned(ref _values, length, _stride + WidestVector);
    }

    /// <summary>Fills the rows, and all between them.</summary>
    public void Fill(short value) => _values.AsSpan().Fill(value);

    /// <summary>Fills the border with the nearest value.</summary>
    public void RepeatBorder() => RepeatBorder(0, Height);

    /// <summary>The same beside some rows, and above or below them if they are the outermost.</summary>
    public void RepeatBorder(int first, int end)
    {
        for (int y = first; y < end; y++) this[y].RepeatEnds(Width);
        if (first == 0) WithBorder(0).CopyTo(WithBorder(-1));
        if (end == Height) WithBorder(Height - 1).CopyTo(WithBorder(Height));
    }

    /// <summary>Fills the border by carrying on the slope that leads to it, so that a ramp stays straight to its end.</summary>
    public void ExtendBorder()
    {
        int stepAcross = Math.Min(1, Width - 1), stepDown = Math.Min(1, Height - 1);
        for (int y = 0; y < Height; y++)
        {
            Row row = this[y];
            (row[-1], row[Width]) = (Beyond(row[0], row[stepAcross]), Beyond(row[Width - 1], row[Width - 1 - stepAcross]));
        }

        ExtendRow(this[-1], this[0], this[stepDown]);
        ExtendRow(this[Height], this[Height - 1], this[Height - 1 - stepDown]);
    }

#if DEBUG
    private Bounds BoundsOf(int y)
    {
        // The widest window reaches so many columns to the left.
        const int Left = WidestVector;
        if (y < -1 || y > Height) throw new InvalidOperationException($"A kernel reached row {y} of a grid of {Height}.");
        Span<short> row = _values.AsSpan(_origin + y * _stride - Left, Left + WholeVectors(Width) + Slack);
        return new(MemoryMarshal.AsBytes(row), 2 * (Left + _stride));
    }
#endif

    private static short Beyond(int last, int before) => (short)Math.Clamp(2 * last - before, 0, short.MaxValue);

    private Span<short> WithBorder(int y) => this[y].From(-1).First(Width + 2);

    private void ExtendRow(Row border, Row last, Row before)
    {
        for (int x = -1; x <= Width; x++) border[x] = Beyond(last[x], before[x]);
    }
}
