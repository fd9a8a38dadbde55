using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace AdaDeband.Rows;

/// <summary>Arrays that are kept between frames.</summary>
internal static class Scratch
{
    /// <summary>Room after a row for the stores of whole vectors that run past its end.</summary>
    public const int Slack = 128;

    /// <summary>In bytes.</summary>
    public const int CacheLine = 64;

    /// <summary>
    /// The start of an array, with stale contents. An array that is too short is replaced by one with room to spare,
    /// so that a stream soon stops allocating.
    /// </summary>
    public static Span<T> Take<T>(scoped ref T[] array, int length)
    {
        if (array.Length < length) array = new T[Math.Max(length, array.Length + array.Length / 2)];
        return array.AsSpan(0, length);
    }

    /// <summary>Makes room in a pinned array, and returns an index from <paramref name="corner"/> on a cache line.</summary>
    public static int TakeAligned<T>(ref T[] array, int length, int corner)
        where T : unmanaged
    {
        if (array.Length < length + CacheLine) array = GC.AllocateArray<T>(length + CacheLine, pinned: true);
        return corner + (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(array, corner) & CacheLine - 1) / Unsafe.SizeOf<T>();
    }
}
