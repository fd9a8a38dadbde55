using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using AdaDeband.Vectors;

namespace AdaDeband.Masks;

/// <summary>A row of a bit mask, as lanes. Its words hold a whole number of vectors, so a kernel may fill its last one.</summary>
internal readonly ref struct BitRow(Span<ulong> words)
{
    private readonly ref byte _start = ref MemoryMarshal.GetReference(MemoryMarshal.AsBytes(words));

    /// <summary>The or of each pair of bits, packed into the low half.</summary>
    [MethodImpl(Hot.Inline)]
    public static ulong MergePairs(ulong bits)
    {
        bits = (bits | bits >> 1) & 0x5555_5555_5555_5555;
        bits = (bits | bits >> 1) & 0x3333_3333_3333_3333;
        bits = (bits | bits >> 2) & 0x0F0F_0F0F_0F0F_0F0F;
        bits = (bits | bits >> 4) & 0x00FF_00FF_00FF_00FF;
        bits = (bits | bits >> 8) & 0x0000_FFFF_0000_FFFF;
        return (bits | bits >> 16) & 0xFFFF_FFFF;
    }

    public bool Read(int x) => (Unsafe.Add(ref _start, x >> 3) >> (x & 7) & 1) != 0;

    /// <summary>The 64 bits from a multiple of 64 on.</summary>
    [MethodImpl(Hot.Inline)]
    public ulong WordAt(nint x) => Unaligned.Read<ulong>(ref _start, x >> 3);

    /// <summary>The same row, numbered from a multiple of 64.</summary>
    [MethodImpl(Hot.Inline)]
    public BitRow From(int x) => new(MemoryMarshal.CreateSpan(ref Unsafe.As<byte, ulong>(ref Unsafe.Add(ref _start, x >> 3)), 1));

    /// <summary>Lanes that are negative where the bit is set.</summary>
    [MethodImpl(Hot.Inline)]
    public L ReadSigns<L>(nint x)
        where L : struct, ILanes<L> => L.LoadBits(ref _start, x);

    public void Write(int x, bool value)
    {
        ref byte eight = ref Unsafe.Add(ref _start, x >> 3);
        eight = (byte)(value ? eight | 1 << (x & 7) : eight & ~(1 << (x & 7)));
    }

    [MethodImpl(Hot.Inline)]
    public void WriteSigns<L>(nint x, L value)
        where L : struct, ILanes<L> => L.StoreBits(ref _start, x, value);
}
