using System.Numerics;
using System.Runtime.CompilerServices;
using AdaDeband.Rows;
using AdaDeband.Vectors;

namespace AdaDeband.Detection;

/// <summary>The 3×3 Sobel gradient along one row of 8-bit codes.</summary>
internal readonly ref struct SobelRow(PaddedPlane<short> codes, int y)
{
    private readonly ReadOnlySpan<short> _above = codes.Row(y - 1, -1), _level = codes.Row(y, -1), _below = codes.Row(y + 1, -1);

    [MethodImpl(Hot.Inline)]
    public (Vector<short> Across, Vector<short> Down) At(int x)
    {
        Vector<short> falling = _below.VectorAt(x + 2) - _above.VectorAt(x), rising = _above.VectorAt(x + 2) - _below.VectorAt(x);
        return (
            falling + rising + (_level.VectorAt(x + 2) - _level.VectorAt(x) << 1),
            falling - rising + (_below.VectorAt(x + 1) - _above.VectorAt(x + 1) << 1));
    }

    /// <summary>Writes the magnitudes of the gradients of <see cref="At"/> from <paramref name="x"/> on.</summary>
    [MethodImpl(Hot.Inline)]
    public static void PutMagnitudes(Span<float> row, int x, Vector<short> across, Vector<short> down)
    {
        row.Put(x, Length(Vector.WidenLower(across), Vector.WidenLower(down)));
        row.Put(x + Vector<float>.Count, Length(Vector.WidenUpper(across), Vector.WidenUpper(down)));
    }

    // The sum of squares is under 2^24, so it is exact as a float and its root is the same on every machine.
    [MethodImpl(Hot.Inline)]
    private static Vector<float> Length(Vector<int> across, Vector<int> down) =>
        Vector.SquareRoot(Vector.ConvertToSingle(across * across + down * down));
}
