namespace AdaDeband.Streaming;

/// <summary>What a source knows of its video before the first frame.</summary>
/// <param name="Format">The shape of the first frame. Later frames may differ.</param>
public sealed record VideoInfo(FrameFormat Format)
{
    /// <summary>Frames a second; the usual rate where it varies.</summary>
    public Rational FrameRate { get; init; } = new(25, 1);

    /// <summary>The unit of <see cref="Frame.Timestamp"/> and <see cref="Frame.Duration"/>, in seconds.</summary>
    public Rational TimeBase { get; init; } = new(1, 25);

    /// <summary>A pixel's width over its height, if known.</summary>
    public Rational PixelAspect { get; init; }

    /// <summary>Whether the video is interlaced.</summary>
    public FieldOrder FieldOrder { get; init; }

    /// <summary>Which code values span black to white.</summary>
    public ColorRange Range { get; init; }

    /// <summary>Where chroma samples sit.</summary>
    public ChromaSiting Siting { get; init; }

    /// <summary>About how many frames will come, if known. It serves progress reports and may be wrong.</summary>
    public long? ExpectedFrames { get; init; }

    /// <summary>Whether reading a frame is no more than copying it from a file.</summary>
    internal bool IsReadByCopying { get; init; }

    /// <summary>Set for a live source that comes a segment at a time.</summary>
    internal Bursts? Bursts { get; init; }

    /// <summary>Set on its way to a sink that is to write the smoothest file.</summary>
    internal BestRequest? Best { get; init; }
}

/// <summary>What a sink is told of <see cref="PipelineOptions.Best"/>.</summary>
/// <param name="AllowsFilmGrain">Whether it may have a decoder add grain.</param>
internal sealed record BestRequest(bool AllowsFilmGrain);

/// <summary>A source such as HLS is silent between segments, and a new connection starts some segments back.</summary>
/// <param name="Length">The longest segment.</param>
/// <param name="OriginInSeconds">The sender's own time at this connection's time zero.</param>
internal sealed record Bursts(TimeSpan Length, double OriginInSeconds);
