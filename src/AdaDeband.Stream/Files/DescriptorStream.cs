using System.Runtime.Versioning;
using Microsoft.Win32.SafeHandles;

namespace AdaDeband.Streaming;

/// <summary>
/// A Unix file descriptor as it is. Unlike .NET's streams it reports a broken pipe, moves the offset that the shell shares,
/// gathers writes, and can be cancelled while it waits. Its async methods finish before they return.
/// </summary>
[UnsupportedOSPlatform("windows")]
internal sealed unsafe class DescriptorStream : Stream
{
    private const int CancellationCheckInMilliseconds = 50;

    private readonly SafeFileHandle _handle;
    private readonly bool _isRegular;
    private readonly bool _isLinuxPipe;

    public DescriptorStream(SafeFileHandle handle, FileAccess access)
    {
        (_handle, CanRead) = (handle, access == FileAccess.Read);
        FileStatus? status = FileStatus.Of($"/dev/fd/{Descriptor}");
        _isRegular = status is { IsRegular: true };
        _isLinuxPipe = status is { IsPipe: true } && OperatingSystem.IsLinux();
        if (CanRead) GrowPipe(long.MaxValue);
        if (CanWrite && _isLinuxPipe && Posix.ReopenWithoutBlocking(Descriptor) is >= 0 and int own)
        {
            _handle = new SafeFileHandle(own, ownsHandle: true);
            handle.Dispose();
        }
    }

    public override bool CanRead { get; }

    public override bool CanWrite => !CanRead;

    // An output may have been opened for appending, where a seek has no effect.
    public override bool CanSeek => _isRegular && CanRead;

    public override long Length => RandomAccess.GetLength(_handle);

    public override long Position
    {
        get => Seek(0, SeekOrigin.Current);
        set => Seek(value, SeekOrigin.Begin);
    }

    private int Descriptor => _handle.IsClosed ? throw new ObjectDisposedException(null) : (int)_handle.DangerousGetHandle();

    /// <summary>Lets a pipe hold up to so many bytes, so that a frame crosses it in a few calls.</summary>
    public void GrowPipe(long bytes)
    {
        // Linux rounds up to a power of two, and by default allows no more than this.
        const int Most = 1 << 20;
        if (_isLinuxPipe) Posix.GrowPipe(Descriptor, 1 << (int)long.Log2(Math.Min(bytes, Most)));
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count), default);

    public override int Read(Span<byte> buffer) => Read(buffer, default);

    public override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default) =>
        new(Read(buffer.Span, cancellationToken));

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count), default);

    public override void Write(ReadOnlySpan<byte> buffer) => Write(buffer, default);

    public override ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default)
    {
        Write(buffer.Span, cancellationToken);
        return default;
    }

    /// <summary>Writes all the pieces, which it uses up.</summary>
    public void Write(Span<Posix.Piece> pieces, CancellationToken cancellation)
    {
        while (!pieces.IsEmpty)
        {
            nint written;
            fixed (Posix.Piece* first = pieces) written = Posix.Write(Descriptor, first, pieces.Length);
            if (written < 0) Posix.ThrowUnlessTransient();
            for (; !pieces.IsEmpty && written >= pieces[0].Length; pieces = pieces[1..]) written -= pieces[0].Length;
            if (written > 0) pieces[0] = new(pieces[0].Start + written, pieces[0].Length - written);
            if (!pieces.IsEmpty) WaitUntil(Posix.Writable, cancellation);
        }
    }

    public override long Seek(long offset, SeekOrigin origin) =>
        Posix.Seek(Descriptor, (nint)offset, origin) is >= 0 and var position ? position : throw new IOException("Cannot seek.");

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Flush()
    {
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing) _handle.Dispose();
        base.Dispose(disposing);
    }

    private int Read(Span<byte> buffer, CancellationToken cancellation)
    {
        while (true)
        {
            WaitUntil(Posix.Readable, cancellation);
            nint count;
            fixed (byte* start = buffer) count = Posix.Read(Descriptor, start, buffer.Length);
            if (count >= 0) return (int)count;
            Posix.ThrowUnlessTransient();
        }
    }

    private void Write(ReadOnlySpan<byte> buffer, CancellationToken cancellation)
    {
        fixed (byte* start = buffer)
        {
            var piece = new Posix.Piece((nint)start, buffer.Length);
            Write(new Span<Posix.Piece>(ref piece), cancellation);
        }
    }

    private void WaitUntil(short state, CancellationToken cancellation)
    {
        do cancellation.ThrowIfCancellationRequested();
        while (!_isRegular && !Posix.IsReady(Descriptor, state, CancellationCheckInMilliseconds));
    }
}
