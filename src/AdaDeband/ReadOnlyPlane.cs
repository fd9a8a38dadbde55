using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace AdaDeband;

/// <summary>
/// A read-only view of one plane of a picture. It owns no memory. Samples of 8 bits take one byte; deeper ones take the
/// low bits of a <see cref="ushort"/>.
/// </summary>
public readonly ref struct ReadOnlyPlane
{
    /// <summary>Views 8-bit samples whose rows follow each other without a gap.</summary>
    public ReadOnlyPlane(ReadOnlySpan<byte> samples, int width, int height)
        : this(samples, width, height, width, 8)
    {
    }

    /// <summary>Views samples of 9 to 16 bits whose rows follow each other without a gap.</summary>
    public ReadOnlyPlane(ReadOnlySpan<ushort> samples, int width, int height, int depth)
        : this(MemoryMarshal.AsBytes(samples), width, height, width * sizeof(ushort), depth)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(depth, 9);
    }

    /// <summary>Views the memory of a plane of 8 to 16 bits whose rows start <paramref name="strideInBytes"/> apart.</summary>
    public ReadOnlyPlane(ReadOnlySpan<byte> bytes, int width, int height, int strideInBytes, int depth)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(width);
        ArgumentOutOfRangeException.ThrowIfNegative(height);
        ArgumentOutOfRangeException.ThrowIfLessThan(depth, 8);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(depth, 16);
        (Width, Height, StrideInBytes, Depth) = (width, height, strideInBytes, depth);

        long rowInBytes = (long)width * BytesPerSample;
        ArgumentOutOfRangeException.ThrowIfLessThan(strideInBytes, rowInBytes);
        long needed = height == 0 ? 0 : (height - 1L) * strideInBytes + rowInBytes;
        if (bytes.Length < needed)
            throw new ArgumentException($"A {width}x{height} plane needs {needed} bytes, but has {bytes.Length}.", nameof(bytes));
        Bytes = bytes[..(int)needed];
    }

    /// <summary>Samples in a row.</summary>
    public int Width { get; }

    /// <summary>The number of rows.</summary>
    public int Height { get; }

    /// <summary>Bits in a sample, from 8 to 16.</summary>
    public int Depth { get; }

    /// <summary>1 at 8 bits, otherwise 2.</summary>
    public int BytesPerSample => Depth > 8 ? 2 : 1;

    /// <summary>The distance from the start of one row to the start of the next.</summary>
    public int StrideInBytes { get; }

    /// <summary>The memory from the first sample to the last, with any gaps between rows.</summary>
    public ReadOnlySpan<byte> Bytes { get; }

    /// <summary>The sample in column <paramref name="x"/> of row <paramref name="y"/>. Loops are faster over rows.</summary>
    public int this[int x, int y] => Depth == 8 ? Row(y)[x] : DeepRow(y)[x];

    /// <summary>The bytes of row <paramref name="y"/>, which at 8 bits are its samples.</summary>
    [MethodImpl(Hot.Inline)]
    public ReadOnlySpan<byte> Row(int y) => Bytes.Slice(y * StrideInBytes, Width * BytesPerSample);

    /// <summary>The samples of row <paramref name="y"/> of a plane that is deeper than 8 bits.</summary>
    public ReadOnlySpan<ushort> DeepRow(int y) =>
        Depth > 8 ? MemoryMarshal.Cast<byte, ushort>(Row(y)) : throw new InvalidOperationException("The plane has 8 bits.");

    /// <summary>One field of an interlaced plane: the even rows for parity 0, the odd rows for 1.</summary>
    public ReadOnlyPlane Field(int parity)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)parity, 1u, nameof(parity));
        return View(parity * StrideInBytes, Width, (Height + 1 - parity) / 2, 2 * StrideInBytes);
    }

    /// <summary>A rectangle of this plane.</summary>
    public ReadOnlyPlane Crop(int left, int top, int width, int height)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(left);
        ArgumentOutOfRangeException.ThrowIfNegative(top);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(width, Width - left);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(height, Height - top);
        return View(top * StrideInBytes + left * BytesPerSample, width, height, StrideInBytes);
    }

    /// <summary>Copies the samples into a plane of the same size and depth.</summary>
    public void CopyTo(Plane destination)
    {
        if ((destination.Width, destination.Height, destination.Depth) != (Width, Height, Depth))
            throw new ArgumentException("The planes differ in size or depth.", nameof(destination));
        for (int y = 0; y < Height; y++) Row(y).CopyTo(destination.Row(y));
    }

    private ReadOnlyPlane View(int offsetInBytes, int width, int height, int strideInBytes) =>
        new(height == 0 ? default : Bytes[offsetInBytes..], width, height, strideInBytes, Depth);
}
