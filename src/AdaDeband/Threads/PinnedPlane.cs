using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace AdaDeband.Threads;

/// <summary>A plane as other threads can hold it. It is good only for as long as the caller keeps its memory pinned.</summary>
internal readonly unsafe struct PinnedPlane(ReadOnlyPlane plane)
{
    public readonly int Width = plane.Width, Height = plane.Height, Depth = plane.Depth;
    private readonly void* _start = Unsafe.AsPointer(ref MemoryMarshal.GetReference(plane.Bytes));
    private readonly int _lengthInBytes = plane.Bytes.Length, _strideInBytes = plane.StrideInBytes;

    public Plane View => new(new Span<byte>(_start, _lengthInBytes), Width, Height, _strideInBytes, Depth);
}
