namespace AdaDeband.Streaming;

/// <summary>
/// An input whose next bytes can be looked at before they are read, even on a pipe. It never waits for a byte that was not
/// asked for, and large reads go straight to the caller's memory. It owns the stream inside.
/// </summary>
internal sealed class LookaheadStream(Stream inner, string name) : Stream
{
    /// <summary>The most bytes that can be looked at.</summary>
    public const int Capacity = 8192;

    private readonly byte[] _buffer = new byte[Capacity];
    private int _start;
    private int _end;
    private long _position = inner.CanSeek ? inner.Position : 0;

    /// <summary>How a message refers to the input.</summary>
    public string Name => name;

    /// <summary>The bytes that are left, if the input has an end that is known.</summary>
    public long? Remaining => CanSeek ? Length - _position : null;

    public override bool CanRead => true;

    public override bool CanWrite => false;

    public override bool CanSeek => inner.CanSeek;

    public override long Length => inner.Length;

    public override long Position
    {
        get => _position;
        set => Seek(value, SeekOrigin.Begin);
    }

    private Span<byte> Buffered => _buffer.AsSpan(_start.._end);

    public static LookaheadStream Open(string path, CancellationToken cancellation) =>
        new(MediaFile.OpenRead(path, cancellation), MediaFile.NameOf(path, FileAccess.Read));

    /// <summary>The next bytes: at least <paramref name="count"/> unless the input ends, and any more that are at hand.</summary>
    public ReadOnlySpan<byte> Peek(int count, CancellationToken cancellation)
    {
        if (Buffered.Length >= count) return Buffered;
        Buffered.CopyTo(_buffer);
        (_start, _end) = (0, _end - _start);
        while (_end < count && ReadInner(_buffer.AsMemory(_end), cancellation) is > 0 and int added) _end += added;
        return Buffered;
    }

    /// <summary>The next line with its line feed; without one where the input ends or the line passes the limit.</summary>
    public ReadOnlySpan<byte> PeekLine(int limit, CancellationToken cancellation)
    {
        for (int wanted = 1; ; wanted = Buffered.Length + 1)
        {
            ReadOnlySpan<byte> bytes = Peek(wanted, cancellation);
            if (bytes.Length > limit) bytes = bytes[..limit];
            if (bytes.IndexOf((byte)'\n') is >= 0 and int end) return bytes[..(end + 1)];
            if (bytes.Length < wanted) return bytes;
        }
    }

    /// <summary>Passes over bytes that were looked at.</summary>
    public void Advance(int count)
    {
        _start += count;
        _position += count;
    }

    /// <summary>Fills the memory unless the input ends, and returns the number of bytes.</summary>
    public int Fill(Memory<byte> memory, CancellationToken cancellation)
    {
        int filled = 0;
        while (filled < memory.Length && Read(memory[filled..], cancellation) is > 0 and int count) filled += count;
        return filled;
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsMemory(offset, count), default);

    public override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default) =>
        new(Read(buffer, cancellationToken));

    public override long Seek(long offset, SeekOrigin origin)
    {
        (_start, _end) = (0, 0);
        return _position = origin == SeekOrigin.Current
            ? inner.Seek(_position + offset, SeekOrigin.Begin)
            : inner.Seek(offset, origin);
    }

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Flush()
    {
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing) inner.Dispose();
        base.Dispose(disposing);
    }

    private int Read(Memory<byte> memory, CancellationToken cancellation)
    {
        int count = Math.Min(Buffered.Length, memory.Length);
        Buffered[..count].CopyTo(memory.Span);
        _start += count;
        if (count == 0) count = ReadInner(memory, cancellation);
        _position += count;
        return count;
    }

    private int ReadInner(Memory<byte> memory, CancellationToken cancellation)
    {
        try
        {
            cancellation.ThrowIfCancellationRequested();
            if (inner.CanSeek) return inner.Read(memory.Span);

            // Some streams ignore the token, so the wait for them is cancelled too.
            ValueTask<int> read = inner.ReadAsync(memory, cancellation);
            return read.IsCompletedSuccessfully ? read.Result : read.AsTask().WaitAsync(cancellation).GetAwaiter().GetResult();
        }
        catch (Exception error) when (FileFailure.Is(error))
        {
            throw FileFailure.Reading(name, error);
        }
    }
}
