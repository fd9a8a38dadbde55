using System.Runtime.CompilerServices;

namespace AdaDeband.Vectors;

/// <summary>Unchecked reads and writes at any byte offset.</summary>
internal static class Unaligned
{
    [MethodImpl(Hot.Inline)]
    public static T Read<T>(ref byte start, nint offset) => Unsafe.ReadUnaligned<T>(ref Unsafe.Add(ref start, offset));

    [MethodImpl(Hot.Inline)]
    public static void Write<T>(ref byte start, nint offset, T value) =>
        Unsafe.WriteUnaligned(ref Unsafe.Add(ref start, offset), value);
}
