using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using AdaDeband.Vectors;

namespace AdaDeband.Masks;

/// <summary>A row of a bit mask, as lanes. Its words hold a whole number of vectors, so a kernel may fill its last one.</summary>
internal readonly ref struct BitRow(Span<ulong> words)
{
    private readonly ref byte _start = ref MemoryMarshal.GetReference(MemoryMarshal.AsBytes(words));

    public bool Read(int x) => (Unsafe.Add(ref _start, x >> 3) >> (x & 7) & 1) != 0;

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
