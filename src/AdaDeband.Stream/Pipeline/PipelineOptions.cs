namespace AdaDeband.Streaming;

/// <summary>How a pipeline runs. The defaults suit any video.</summary>
public sealed record PipelineOptions
{
    /// <summary>The most <see cref="Threads"/>.</summary>
    public const int MaxThreads = 1024;

    /// <summary>How to deband.</summary>
    public DebandOptions Filter { get; init; } = new();

    /// <summary>
    /// The bits in an output sample, from 8 to 16; the input's by default. A sink that cannot take it picks the nearest.
    /// </summary>
    public int? Depth { get; init; }

    /// <summary>
    /// Whether to write the smoothest file at about the source's size. All planes are debanded, the depth is 10 bits or the
    /// source's greater one, and a sink that encodes picks the encoder and its quality. Any option that is set wins.
    /// </summary>
    public bool Best { get; init; }

    /// <summary>How many frames are filtered at once; one for each core by default. It never changes the result.</summary>
    public int Threads { get; init; } = Math.Min(Environment.ProcessorCount, MaxThreads);

    internal int DepthFor(FrameFormat source) => Depth ?? Math.Max(source.Depth, Best ? 10 : 8);

    internal void Validate()
    {
        ArgumentNullException.ThrowIfNull(Filter);
        ArgumentOutOfRangeException.ThrowIfLessThan(Threads, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(Threads, MaxThreads);
        if (Depth is < 8 or > 16) throw new ArgumentOutOfRangeException(nameof(Depth), Depth, "The depth must be from 8 to 16.");
    }
}
