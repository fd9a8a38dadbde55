namespace AdaDeband.Streaming;

/// <summary>Reads planar frames that follow each other with no header, as a <see cref="RawVideoSink"/> writes them.</summary>
public sealed class RawVideoSource : UncompressedSource
{
    /// <summary>Reads a stream, and leaves it open.</summary>
    /// <param name="stream">The samples.</param>
    /// <param name="video">Their format and frame rate, which raw video does not state.</param>
    /// <exception cref="MediaException">The format is beyond the limits.</exception>
    public RawVideoSource(Stream stream, VideoInfo video)
        : this(new LookaheadStream(stream, "the input"), ownsInput: false, video)
    {
    }

    internal RawVideoSource(LookaheadStream input, bool ownsInput, VideoInfo video)
        : base(input, ownsInput, video, markerLength: 0)
    {
    }

    private protected override string CutRemedy => $"check that it really is {PixelFormatName.Describe(Format)}.";

    /// <summary>Opens a file or a pipe, or stdin for <c>-</c>.</summary>
    /// <exception cref="MediaException">The file cannot be read, or the format is beyond the limits.</exception>
    public static RawVideoSource Open(string path, VideoInfo video, CancellationToken cancellation = default) =>
        Open(path, input => new RawVideoSource(input, ownsInput: true, video), cancellation);

    private protected override bool ReachSamples(CancellationToken cancellation) => !Input.Peek(1, cancellation).IsEmpty;
}
