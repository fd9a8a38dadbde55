using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace AdaDeband.Streaming;

/// <summary>Writes a frame's rows without the gaps between them: on Unix straight from the planes, in a call or a few.</summary>
internal sealed unsafe class PlaneWriter(Stream stream)
{
    private readonly Posix.Piece[] _pieces = new Posix.Piece[Posix.MaxPieces];
    private byte[]? _staging;
    private int _count;

    /// <summary>Writes a marker, then the first <paramref name="planes"/> of the frame's planes.</summary>
    public void Write(ReadOnlySpan<byte> marker, Frame frame, int planes, CancellationToken cancellation)
    {
        _count = 0;
        fixed (byte* pinned = marker)
        {
            Add(marker, cancellation);
            for (int index = 0; index < planes; index++)
            {
                ReadOnlyPlane plane = frame.GetPlane(index);
                if (plane.StrideInBytes == plane.Width * plane.BytesPerSample) Add(plane.Bytes, cancellation);
                else for (int y = 0; y < plane.Height; y++) Add(plane.Row(y), cancellation);
            }

            WritePieces(cancellation);
        }

        stream.Flush();
    }

    // A frame promises that its planes do not move, so their addresses may be kept.
    private void Add(ReadOnlySpan<byte> bytes, CancellationToken cancellation)
    {
        if (_count == _pieces.Length) WritePieces(cancellation);
        _pieces[_count++] = new((nint)Unsafe.AsPointer(ref MemoryMarshal.GetReference(bytes)), bytes.Length);
    }

    private void WritePieces(CancellationToken cancellation)
    {
        Span<Posix.Piece> pieces = _pieces.AsSpan(0, _count);
        _count = 0;
        if (!OperatingSystem.IsWindows() && stream is DescriptorStream descriptor) descriptor.Write(pieces, cancellation);
        else WriteThroughStaging(pieces, cancellation);
    }

    private void WriteThroughStaging(ReadOnlySpan<Posix.Piece> pieces, CancellationToken cancellation)
    {
        _staging ??= new byte[1 << 18];
        int staged = 0;
        foreach (Posix.Piece piece in pieces)
        {
            cancellation.ThrowIfCancellationRequested();
            var bytes = new ReadOnlySpan<byte>((void*)piece.Start, (int)piece.Length);
            if (staged + bytes.Length > _staging.Length)
            {
                stream.Write(_staging, 0, staged);
                staged = 0;
            }

            if (bytes.TryCopyTo(_staging.AsSpan(staged))) staged += bytes.Length;
            else stream.Write(bytes);
        }

        stream.Write(_staging, 0, staged);
    }
}
