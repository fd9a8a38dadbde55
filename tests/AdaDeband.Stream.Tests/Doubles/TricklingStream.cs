namespace AdaDeband.Streaming.Tests;

/// <summary>Like a pipe: it cannot seek, and gives a few bytes at a time.</summary>
internal sealed class TricklingStream(byte[] bytes, int mostAtOnce) : MemoryStream(bytes)
{
    public override bool CanSeek => false;

    public override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default) =>
        base.ReadAsync(buffer[..Math.Min(buffer.Length, mostAtOnce)], cancellationToken);
}
