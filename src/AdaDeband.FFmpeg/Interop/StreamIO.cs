using System.Runtime.ExceptionServices;
using System.Runtime.InteropServices;

namespace AdaDeband.FFmpeg;

/// <summary>An AVIOContext that reads or writes a <see cref="Stream"/>, which stays its caller's.</summary>
internal sealed unsafe class StreamIO : NativeObject
{
    private const int BufferSize = 64 * 1024, InputOutputError = -5;

    private readonly Stream _stream;
    private readonly Interruption _interruption;
    private readonly bool _writes;
    private readonly long _origin;
    private WeakGCHandle<StreamIO> _self;
    private byte[] _pipeBuffer = [];
    private Exception? _failure;

    public StreamIO(Stream stream, bool writes, Interruption interruption) : base(0)
    {
        (_stream, _writes, _interruption, _self) = (stream, writes, interruption, new(this));
        if (stream.CanSeek) _origin = stream.Position;
        nint transfer = (nint)(delegate* unmanaged<nint, byte*, int, int>)&Transfer;
        SetHandle(Libav.Allocated(ffmpeg.avio_alloc_context(
            (byte*)Libav.Allocated(ffmpeg.av_malloc(BufferSize)),
            BufferSize,
            writes ? 1 : 0,
            (void*)WeakGCHandle<StreamIO>.ToIntPtr(_self),
            new() { Pointer = writes ? 0 : transfer },
            new() { Pointer = writes ? transfer : 0 },
            new() { Pointer = stream.CanSeek ? (nint)(delegate* unmanaged<nint, long, int, long>)&Seek : 0 })));
    }

    /// <summary>Throws what the stream threw, which could not be thrown through libav.</summary>
    public void ThrowIfFailed(string failure)
    {
        if (_failure is IOException) throw new MediaException($"{failure}: {_failure.Message.TrimEnd('.')}.", _failure);
        if (_failure is not null) ExceptionDispatchInfo.Throw(_failure);
    }

    protected override void Free(nint address)
    {
        ffmpeg.av_free((void*)Layout.Field<nint>(address, "AVIOContext.buffer"));
        ffmpeg.avio_context_free((AVIOContext**)&address);
        _self.Dispose();
    }

    [UnmanagedCallersOnly]
    private static int Transfer(nint self, byte* buffer, int size)
    {
        if (!WeakGCHandle<StreamIO>.FromIntPtr(self).TryGetTarget(out var io) || io._failure is not null) return InputOutputError;
        try
        {
            return io.Transfer(new(buffer, size)) is > 0 and var count ? count : ffmpeg.AVERROR_EOF;
        }
        catch (Exception error)
        {
            io._failure = error;
            return InputOutputError;
        }
    }

    [UnmanagedCallersOnly]
    private static long Seek(nint self, long offset, int whence)
    {
        if (!WeakGCHandle<StreamIO>.FromIntPtr(self).TryGetTarget(out var io)) return InputOutputError;
        try
        {
            if ((whence & ffmpeg.AVSEEK_SIZE) != 0) return io._stream.Length - io._origin;
            var from = (SeekOrigin)(whence & ~ffmpeg.AVSEEK_FORCE);
            return io._stream.Seek(from == SeekOrigin.Begin ? io._origin + offset : offset, from) - io._origin;
        }
        catch (Exception)
        {
            // Demuxers try offsets that a file names, and deal with a refusal themselves.
            return InputOutputError;
        }
    }

    private int Transfer(Span<byte> buffer)
    {
        if (!_stream.CanSeek) return TransferWithPipe(buffer, _interruption.Token);
        if (!_writes) return _stream.Read(buffer);
        _stream.Write(buffer);
        _stream.Flush();
        return buffer.Length;
    }

    // A pipe may block for ever, and a call that is given up on may still touch its buffer, so that is not libav's.
    private int TransferWithPipe(Span<byte> buffer, CancellationToken cancellation)
    {
        if (_pipeBuffer.Length < buffer.Length) _pipeBuffer = new byte[Math.Max(BufferSize, buffer.Length)];
        Memory<byte> memory = _pipeBuffer.AsMemory(0, buffer.Length);
        if (_writes)
        {
            buffer.CopyTo(_pipeBuffer);
            ValueTask write = _stream.WriteAsync(memory, cancellation);
            if (write.IsCompleted) write.GetAwaiter().GetResult();
            else write.AsTask().WaitAsync(cancellation).GetAwaiter().GetResult();
            _stream.Flush();
            return buffer.Length;
        }

        ValueTask<int> read = _stream.ReadAsync(memory, cancellation);
        int count = read.IsCompleted ? read.Result : read.AsTask().WaitAsync(cancellation).GetAwaiter().GetResult();
        memory.Span[..count].CopyTo(buffer);
        return count;
    }
}
