using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using AdaDeband.Vectors;

namespace AdaDeband.Masks;

/// <summary>A row of a bit mask, as lanes. Its words hold a whole number of vectors, so a kernel may fill its last one.</summary>
internal readonly ref struct BitRow(Span<ulong> words)
{
    private readonly ref byte _start = ref MemoryMarshal.GetReference(MemoryMarshal.AsBytes(words));
#if DEBUG
    private readonly Span<ulong> _words = words;
#endif

    /// <summary>The 64 bits from a multiple of 64 on.</summary>
    [MethodImpl(Hot.Inline)]
    public ulong WordAt(nint x)
    {
        Check(x, 64);
        return Unaligned.Read<ulong>(ref _start, x >> 3);
    }

    /// <summary>The same row, numbered from a multiple of 64.</summary>
    [MethodImpl(Hot.Inline)]
#if DEBUG
    public BitRow From(int x) => new(_words[(x / 64)..]);
#else
    public BitRow From(int x) => new(MemoryMarshal.CreateSpan(ref Unsafe.As<byte, ulong>(ref Unsafe.Add(ref _start, x >> 3)), 1));
#endif

    public void Write(int x, bool value)
    {
        Check(x, 1);
        ref byte eight = ref Unsafe.Add(ref _start, x >> 3);
        eight = (byte)(value ? eight | 1 << (x & 7) : eight & ~(1 << (x & 7)));
    }

    [MethodImpl(Hot.Inline)]
    public void WriteSigns<L>(nint x, L value)
        where L : struct, ILanes<L>
    {
        Check(x, L.Count);
        L.StoreBits(ref _start, x, value);
    }

    [Conditional("DEBUG")]
    [SuppressMessage("Performance", "CA1822", Justification = "Only a debug build has the bounds.")]
    private void Check(nint x, int count)
    {
#if DEBUG
        new Rows.Bounds(MemoryMarshal.AsBytes(_words)).Check(ref _start, x >> 3, (count + 7) / 8, writes: true);
#endif
    }
}
