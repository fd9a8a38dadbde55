using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;
using AdaDeband.Rows;
using AdaDeband.Vectors;

namespace AdaDeband.Samples;

/// <summary>
/// A row of a caller's plane, of any depth, as lanes. It has no slack, so its kernels run for exactly the plane's width.
/// </summary>
internal readonly ref struct SampleRow
{
    public readonly int Depth;
    private readonly ref byte _start;
    private readonly int _strideInBytes;

    [MethodImpl(Hot.Inline)]
    public SampleRow(ReadOnlyPlane plane, int y)
    {
        _start = ref MemoryMarshal.GetReference(plane.Row(y));
        (Depth, _strideInBytes) = (plane.Depth, plane.StrideInBytes);
#if DEBUG
        Bounds = new(plane.Row(y));
#endif
    }

    /// <summary>A working row that holds unsigned samples of more than 8 bits.</summary>
    public SampleRow(Row row, int depth)
    {
        _start = ref Unsafe.As<short, byte>(ref row[0]);
        Depth = depth;
#if DEBUG
        Bounds = row.Bounds;
#endif
    }

    private SampleRow(ref byte start, int depth, int strideInBytes)
    {
        _start = ref start;
        (Depth, _strideInBytes) = (depth, strideInBytes);
    }

#if DEBUG
    private Bounds Bounds { get; init; }
#endif

    /// <summary>The row as 16-bit values: the samples of a deep row, and pairs of them otherwise.</summary>
    public Row Lanes
    {
        [MethodImpl(Hot.Inline)]
#if DEBUG
        get => new(ref Unsafe.As<byte, short>(ref _start)) { Bounds = Bounds };
#else
        get => new(ref Unsafe.As<byte, short>(ref _start));
#endif
    }

    /// <summary>The same row, numbered from column <paramref name="x"/>.</summary>
    [MethodImpl(Hot.Inline)]
#if DEBUG
    public SampleRow From(int x) =>
        new(ref Unsafe.Add(ref _start, Depth == 8 ? x : 2 * x), Depth, _strideInBytes) { Bounds = Bounds };
#else
    public SampleRow From(int x) => new(ref Unsafe.Add(ref _start, Depth == 8 ? x : 2 * x), Depth, _strideInBytes);
#endif

    /// <summary>A sample. One that is too large for its depth counts as the largest.</summary>
    public int Read(int x)
    {
        Lanes.Check(x, 1);
        return Depth == 8 ? Unsafe.Add(ref _start, x) : Math.Min((ushort)Lanes[x], (1 << Depth) - 1);
    }

    [MethodImpl(Hot.Inline)]
    public L Read<L>(nint x, L largest)
        where L : struct, ILanes<L>
    {
        Lanes.Check(x, L.Count);
        return Depth == 8 ? L.LoadBytes(ref _start, x) : L.MinUnsigned(L.Load(Lanes, x), largest);
    }

    /// <summary>A sample as it would be at a depth of <paramref name="bits"/>, from 8 to 15, rounded down.</summary>
    public int ReadAt(int x, int bits) => Read(x) << 16 - Depth >> 16 - bits;

    [MethodImpl(Hot.Inline)]
    public L ReadAt<L>(nint x, int bits, L largest)
        where L : struct, ILanes<L>
    {
        Lanes.Check(x, L.Count);
        return Depth == 8
            ? L.LoadBytes(ref _start, x) << bits - 8
            : L.MinUnsigned(L.Load(Lanes, x), largest) << 16 - Depth >>> 16 - bits;
    }

    /// <summary>The largest sample, which a loop works out once and passes to each read.</summary>
    [MethodImpl(Hot.Inline)]
    public L Largest<L>()
        where L : struct, ILanes<L> => L.Of((1 << Depth) - 1);

    /// <summary>
    /// Asks the cache for this byte some rows down, which need not exist. A processor's own guessing stops at each page, and
    /// that is every second row. Narrow vectors would ask for each line too often to gain.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    public unsafe void Prefetch<L>(nint offsetInBytes, int rowsDown)
        where L : struct, ILanes<L>
    {
        if (Sse.IsSupported && L.Count > 8)
            Sse.Prefetch0((byte*)Unsafe.AsPointer(ref _start) + (nint)_strideInBytes * rowsDown + offsetInBytes);
    }

    public void Write(int x, int sample)
    {
        Lanes.Check(x, 1, writes: true);
        if (Depth == 8) Unsafe.Add(ref _start, x) = (byte)sample;
        else Lanes[x] = (short)sample;
    }

    [MethodImpl(Hot.Inline)]
    public void Write<L>(nint x, L samples)
        where L : struct, ILanes<L>
    {
        Lanes.Check(x, L.Count, writes: true);
        if (Depth == 8) L.StoreBytes(ref _start, x, samples);
        else L.Store(Lanes, x, samples);
    }
}
