using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using AdaDeband.Rows;
using AdaDeband.Vectors;

namespace AdaDeband.Samples;

/// <summary>Reads planes of any depth into the forms that detection and scoring work on.</summary>
internal static class SampleRows
{
    /// <summary>Copies the samples of a row as they are, into 16 bits each.</summary>
    [MethodImpl(Hot.Loop)]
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

    /// <summary>Copies a row at a depth of 8 to 15 bits, rounded down, into a row with slack.</summary>
    [MethodImpl(Hot.Loop)]
    public static void ReadRow(this ReadOnlyPlane plane, int y, int bits, Span<short> destination)
    {
        Span<ushort> row = MemoryMarshal.Cast<short, ushort>(destination);
        plane.ReadRow(y, row);
        if (bits == 8 && plane.Depth == 8) return;
        var largest = new Vector<ushort>((ushort)((1 << plane.Depth) - 1));
        for (int x = 0, width = plane.Width, up = 16 - plane.Depth; x < width; x += Vector<ushort>.Count)
            row.Put(x, Vector.Min(row.VectorAt(x), largest) << up >> 16 - bits);
    }

    /// <summary>Takes on a plane at a depth of 8 to 15 bits, rounded down, and repeats its borders.</summary>
    public static void Load(this PaddedPlane<short> padded, ReadOnlyPlane plane, int bits)
    {
        padded.Resize(plane.Width, plane.Height);
        for (int y = 0; y < plane.Height; y++) plane.ReadRow(y, bits, padded.Row(y));
        padded.RepeatBorders();
    }

    /// <summary>A deep plane rounded to the nearest 8-bit codes, in memory that the caller keeps.</summary>
    [MethodImpl(Hot.Loop)]
    public static ReadOnlyPlane RoundToEightBits(this ReadOnlyPlane plane, scoped ref byte[] memory)
    {
        var rounded = new Plane(Scratch.Take(ref memory, plane.Width * plane.Height), plane.Width, plane.Height);
        int toHalves = plane.Depth - 9;
        for (int y = 0; y < plane.Height; y++)
        {
            ReadOnlySpan<ushort> deep = plane.DeepRow(y);
            Span<byte> row = rounded.Row(y);
            int x = 0;
            for (; x <= row.Length - Vector<byte>.Count; x += Vector<byte>.Count)
            {
                Vector<ushort> first = deep.VectorAt(x) >> toHalves;
                Vector<ushort> second = deep.VectorAt(x + Vector<ushort>.Count) >> toHalves;
                row.Put(x, Vector.NarrowWithSaturation(first - (first >> 1), second - (second >> 1)));
            }

            for (; x < row.Length; x++) row[x] = (byte)Math.Min((deep[x] >> toHalves) + 1 >> 1, byte.MaxValue);
        }

        return rounded;
    }

    /// <summary>Copies a row in 8-bit code values, with the fractions of a deeper plane.</summary>
    [MethodImpl(Hot.Loop)]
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
