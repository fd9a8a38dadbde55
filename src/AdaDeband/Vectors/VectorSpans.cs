using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace AdaDeband.Vectors;

/// <summary>
/// Loads and stores of <see cref="Vector{T}"/>, for passes that mix sizes of lane. Every row has slack for its last vector,
/// so only a debug build checks the bounds.
/// </summary>
internal static class VectorSpans
{
    [MethodImpl(Hot.Inline)]
    public static Vector<T> VectorAt<T>(this ReadOnlySpan<T> span, int index)
    {
        Debug.Assert(index >= 0 && index + Vector<T>.Count <= span.Length);
        return Vector.LoadUnsafe(ref MemoryMarshal.GetReference(span), (uint)index);
    }

    [MethodImpl(Hot.Inline)]
    public static void Put<T>(this Span<T> span, int index, Vector<T> lanes)
    {
        Debug.Assert(index >= 0 && index + Vector<T>.Count <= span.Length);
        lanes.StoreUnsafe(ref MemoryMarshal.GetReference(span), (uint)index);
    }

    /// <summary>Stores the lanes of a comparison as the bits of a row, from <paramref name="x"/> on.</summary>
    [MethodImpl(Hot.Inline)]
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

    /// <summary>A bit for each lane of a comparison.</summary>
    [MethodImpl(Hot.Inline)]
    public static uint SignBits(this Vector<int> comparison) =>
        Vector<int>.Count == Vector128<int>.Count ? comparison.AsVector128().ExtractMostSignificantBits()
        : Vector<int>.Count == Vector256<int>.Count ? comparison.AsVector256().ExtractMostSignificantBits()
        : (uint)comparison.AsVector512().ExtractMostSignificantBits();
}
