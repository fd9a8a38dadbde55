using System.Numerics;
using System.Runtime.CompilerServices;
using AdaDeband.Rows;

namespace AdaDeband.Detection;

/// <summary>The 3×3 Sobel gradient along one row of 8-bit codes.</summary>
internal readonly ref struct SobelRow(PaddedPlane<short> codes, int y)
{
    private readonly ReadOnlySpan<short> _above = codes.Row(y - 1, -1), _level = codes.Row(y, -1), _below = codes.Row(y + 1, -1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (Vector<short> Across, Vector<short> Down) At(int x)
    {
        int length = Vector<short>.Count + 2;
        ReadOnlySpan<short> above = _above.Slice(x, length), level = _level.Slice(x, length), below = _below.Slice(x, length);
        Vector<short> falling = below.VectorAt(2) - above.VectorAt(0), rising = above.VectorAt(2) - below.VectorAt(0);
        return (
            falling + rising + (level.VectorAt(2) - level.VectorAt(0) << 1),
            falling - rising + (below.VectorAt(1) - above.VectorAt(1) << 1));
    }

    /// <summary>Writes the magnitudes of the gradients of <see cref="At"/> from <paramref name="x"/> on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void PutMagnitudes(Span<float> row, int x, Vector<short> across, Vector<short> down)
    {
        row.Put(x, Length(Vector.WidenLower(across), Vector.WidenLower(down)));
        row.Put(x + Vector<float>.Count, Length(Vector.WidenUpper(across), Vector.WidenUpper(down)));
    }

    // The sum of squares is under 2^24, so it is exact as a float and its root is the same on every machine.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Length(Vector<int> across, Vector<int> down) =>
        Vector.SquareRoot(Vector.ConvertToSingle(across * across + down * down));
}
