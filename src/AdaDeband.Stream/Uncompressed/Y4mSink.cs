namespace AdaDeband.Streaming;

/// <summary>Writes YUV4MPEG2. The format holds alpha only with 8-bit 4:4:4; otherwise alpha is left out.</summary>
public sealed class Y4mSink : UncompressedSink
{
    /// <inheritdoc cref="RawVideoSink(string)"/>
    public Y4mSink(string path)
        : base(path)
    {
    }

    /// <inheritdoc cref="RawVideoSink(Stream)"/>
    public Y4mSink(Stream stream)
        : base(stream)
    {
    }

    private protected override ReadOnlySpan<byte> FrameMarker => "FRAME\n"u8;

    /// <summary>The closest that Y4M comes to a format, with nothing lost but alpha.</summary>
    internal static FrameFormat Nearest(FrameFormat format) => format with
    {
        Chroma = format is { Chroma: ChromaLayout.Yuv411, Depth: > 8 } ? ChromaLayout.Yuv422 : format.Chroma,
        Depth = format.Depth switch
        {
            11 => 12,
            13 or 14 when format.Chroma != ChromaLayout.Grey => 14,
            > 12 => 16,
            _ => format.Depth,
        },
        HasAlpha = format is { HasAlpha: true, Chroma: ChromaLayout.Yuv444, Depth: 8 },
    };

    private protected override FrameFormat Accept(FrameFormat format) => Nearest(format).Chroma == format.Chroma
        ? Nearest(format)
        : throw new MediaOptionException($"Y4M holds 4:1:1 only at 8 bits; write {Name} at that depth, or as 4:2:2.");

    private protected override byte[] Header(VideoInfo video) => Y4mHeader.Format(video);
}
