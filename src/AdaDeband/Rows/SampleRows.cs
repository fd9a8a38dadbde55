using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace AdaDeband.Rows;

/// <summary>Reads planes of any depth into the forms that detection and scoring work on.</summary>
internal static class SampleRows
{
    /// <summary>Copies the samples of a row as they are, into 16 bits each.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void ReadRow(this ReadOnlyPlane plane, int y, Span<ushort> destination)
    {
        if (plane.Depth > 8)
        {
            plane.DeepRow(y).CopyTo(destination);
            return;
        }

        ReadOnlySpan<byte> row = plane.Row(y);
        int x = 0;
        for (; x <= row.Length - Vector<byte>.Count; x += Vector<byte>.Count)
        {
            destination.Put(x, Vector.WidenLower(row.VectorAt(x)));
            destination.Put(x + Vector<ushort>.Count, Vector.WidenUpper(row.VectorAt(x)));
        }

        for (; x < row.Length; x++) destination[x] = row[x];
    }

    /// <summary>
    /// Takes on a plane rounded to 8 bits, the depth at which the papers define bands, and repeats its borders.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void LoadEightBit(this PaddedPlane<short> codes, ReadOnlyPlane plane)
    {
        codes.Resize(plane.Width, plane.Height);
        for (int y = 0; y < plane.Height; y++)
        {
            Span<ushort> row = MemoryMarshal.Cast<short, ushort>(codes.Row(y));
            plane.ReadRow(y, row);
            for (int x = 0; plane.Depth > 8 && x < plane.Width; x += Vector<ushort>.Count)
            {
                Vector<ushort> halves = row.VectorAt(x) >> plane.Depth - 9;
                row.Put(x, Vector.Min((halves + Vector<ushort>.One) >> 1, new Vector<ushort>(byte.MaxValue)));
            }
        }

        codes.RepeatBorders();
    }

    /// <summary>Copies a row in 8-bit code values, with the fractions of a deeper plane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void ReadRow(this ReadOnlyPlane plane, int y, Span<double> destination)
    {
        if (plane.Depth == 8)
        {
            ReadOnlySpan<byte> row = plane.Row(y);
            for (int x = 0; x < row.Length; x++) destination[x] = row[x];
        }
        else
        {
            ReadOnlySpan<ushort> row = plane.DeepRow(y);
            double unit = 1.0 / (1 << plane.Depth - 8);
            for (int x = 0; x < row.Length; x++) destination[x] = row[x] * unit;
        }
    }
}
