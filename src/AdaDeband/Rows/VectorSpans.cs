using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace AdaDeband.Rows;

/// <summary>Bounds-checked loads and stores of <see cref="Vector{T}"/>, for passes whose lanes are not 16 bits wide.</summary>
internal static class VectorSpans
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<T> VectorAt<T>(this ReadOnlySpan<T> span, int index) =>
        Vector.LoadUnsafe(ref MemoryMarshal.GetReference(span.Slice(index, Vector<T>.Count)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Put<T>(this Span<T> span, int index, Vector<T> lanes) =>
        lanes.StoreUnsafe(ref MemoryMarshal.GetReference(span.Slice(index, Vector<T>.Count)));

    /// <summary>Stores the lanes of a comparison as the bits of a row, from <paramref name="x"/> on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void PutBits(this Span<ulong> row, int x, Vector<short> comparison)
    {
        Span<byte> bytes = MemoryMarshal.AsBytes(row);
        if (Vector<short>.Count == Vector128<short>.Count)
            bytes[x >> 3] = (byte)comparison.AsVector128().ExtractMostSignificantBits();
        else if (Vector<short>.Count == Vector256<short>.Count)
            MemoryMarshal.Write(bytes.Slice(x >> 3, 2), (ushort)comparison.AsVector256().ExtractMostSignificantBits());
        else
            MemoryMarshal.Write(bytes.Slice(x >> 3, 4), (uint)comparison.AsVector512().ExtractMostSignificantBits());
    }
}
