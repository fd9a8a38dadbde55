namespace AdaDeband.Streaming;

/// <summary>
/// Writes planar frames end to end, with no header. Samples deeper than 8 bits take two bytes, the low one first.
/// </summary>
public sealed class RawVideoSink : UncompressedSink
{
    /// <summary>
    /// Writes to a file, which takes its name when it is complete; to a pipe or a device; or to stdout for <c>-</c>.
    /// </summary>
    public RawVideoSink(string path)
        : base(path)
    {
    }

    /// <summary>Writes to a stream, and leaves it open.</summary>
    public RawVideoSink(Stream stream)
        : base(stream)
    {
    }
}
