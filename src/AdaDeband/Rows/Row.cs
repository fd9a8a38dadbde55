using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace AdaDeband.Rows;

/// <summary>A row of a <see cref="Grid"/>. Columns are not checked: the grid's margins cover all that a kernel reaches.</summary>
internal readonly ref struct Row
{
    private readonly ref short _start;

    [MethodImpl(Hot.Inline)]
    public Row(ref short start) => _start = ref start;

    public ref short this[nint x]
    {
        [MethodImpl(Hot.Inline)]
        get => ref Unsafe.Add(ref _start, x);
    }

    /// <summary>The start of a row that holds two bytes in each value.</summary>
    public ref byte Bytes
    {
        [MethodImpl(Hot.Inline)]
        get => ref Unsafe.As<short, byte>(ref _start);
    }

    /// <summary>The same row, numbered from column <paramref name="x"/>.</summary>
    [MethodImpl(Hot.Inline)]
    public Row From(int x) => new(ref this[x]);

    /// <summary>Repeats the first and the last value of a row of this width, so many times on each side.</summary>
    [MethodImpl(Hot.Inline)]
    public void RepeatEnds(int width, int times = 1)
    {
        for (int beyond = 1; beyond <= times; beyond++) (this[-beyond], this[width - 1 + beyond]) = (this[0], this[width - 1]);
    }

    /// <summary>Asks the cache for a column, which need not exist.</summary>
    [MethodImpl(Hot.Inline)]
    public unsafe void Prefetch(nint x)
    {
        if (Sse.IsSupported) Sse.Prefetch0((short*)Unsafe.AsPointer(ref _start) + x);
    }

    public Span<short> First(int count) => MemoryMarshal.CreateSpan(ref _start, count);
}
