#if DEBUG
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace AdaDeband.Rows;

/// <summary>The memory that a row may reach. Only a debug build has it, and scripts/test-checked runs the tests on one.</summary>
/// <param name="readable">What may be read.</param>
/// <param name="writableLength">How many of those bytes, from the first on, may be written.</param>
internal readonly ref struct Bounds(ReadOnlySpan<byte> readable, int writableLength)
{
    private readonly ReadOnlySpan<byte> _readable = readable;

    public Bounds(ReadOnlySpan<byte> all)
        : this(all, all.Length)
    {
    }

    /// <exception cref="InvalidOperationException">The bytes lie outside.</exception>
    public void Check(ref byte start, nint offset, int count, bool writes)
    {
        nint first = Unsafe.ByteOffset(ref MemoryMarshal.GetReference(_readable), ref start) + offset;
        int length = writes ? writableLength : _readable.Length;
        if (first < 0 || first + count > length)
            throw new InvalidOperationException($"A kernel reached bytes {first} to {first + count} of a row of {length}.");
    }
}
#endif
