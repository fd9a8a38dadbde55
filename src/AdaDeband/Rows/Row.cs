using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace AdaDeband.Rows;

/// <summary>
/// A row of a <see cref="Grid"/>. The grid's margins cover all that a kernel reaches, so only a debug build checks the columns.
/// </summary>
internal readonly ref struct Row
{
    private readonly ref short _start;

    [MethodImpl(Hot.Inline)]
    public Row(ref short start) => _start = ref start;

#if DEBUG
    public Bounds Bounds { get; init; }
#endif

    public ref short this[nint x]
    {
        [MethodImpl(Hot.Inline)]
        get
        {
            Check(2 * x, 2);
            return ref Unsafe.Add(ref _start, x);
        }
    }

    /// <summary>The start of a row that holds two bytes in each value.</summary>
    public ref byte Bytes
    {
        [MethodImpl(Hot.Inline)]
        get => ref Unsafe.As<short, byte>(ref _start);
    }

    /// <summary>The same row, numbered from column <paramref name="x"/>.</summary>
    [MethodImpl(Hot.Inline)]
#if DEBUG
    public Row From(int x) => new(ref this[x]) { Bounds = Bounds };
#else
    public Row From(int x) => new(ref this[x]);
#endif

    /// <summary>The same row, numbered from so many bytes past column <paramref name="x"/>.</summary>
    [MethodImpl(Hot.Inline)]
#if DEBUG
    public Row From(nint x, int bytes) => new(ref Unsafe.AddByteOffset(ref this[x], bytes)) { Bounds = Bounds };
#else
    public Row From(nint x, int bytes) => new(ref Unsafe.AddByteOffset(ref this[x], bytes));
#endif

    /// <summary>In a debug build, throws unless the row has these bytes.</summary>
    [Conditional("DEBUG")]
    [SuppressMessage("Performance", "CA1822", Justification = "Only a debug build has the bounds.")]
    public void Check(nint offsetInBytes, int countInBytes, bool writes = false)
    {
#if DEBUG
        Bounds.Check(ref Bytes, offsetInBytes, countInBytes, writes);
#endif
    }

    /// <summary>Repeats the first and the last value of a row of this width.</summary>
    [MethodImpl(Hot.Inline)]
    public void RepeatEnds(int width) => (this[-1], this[width]) = (this[0], this[width - 1]);

    /// <summary>Asks the cache for a column, which need not exist.</summary>
    [MethodImpl(Hot.Inline)]
    public unsafe void Prefetch(nint x)
    {
        if (Sse.IsSupported) Sse.Prefetch0((short*)Unsafe.AsPointer(ref _start) + x);
    }

    /// <summary>As <see cref="First"/>, for values that may lie in the slack which is only read.</summary>
    public ReadOnlySpan<short> Peek(int count)
    {
        Check(0, 2 * count);
        return MemoryMarshal.CreateReadOnlySpan(ref _start, count);
    }

    public Span<short> First(int count)
    {
        Check(0, 2 * count, writes: true);
        return MemoryMarshal.CreateSpan(ref _start, count);
    }
}
