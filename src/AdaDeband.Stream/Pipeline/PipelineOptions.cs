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

    /// <summary>How many frames are filtered at once; one for each core by default. It never changes the result.</summary>
    public int Threads { get; init; } = Math.Min(Environment.ProcessorCount, MaxThreads);

    internal void Validate()
    {
        ArgumentNullException.ThrowIfNull(Filter);
        ArgumentOutOfRangeException.ThrowIfLessThan(Threads, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(Threads, MaxThreads);
        if (Depth is < 8 or > 16) throw new ArgumentOutOfRangeException(nameof(Depth), Depth, "The depth must be from 8 to 16.");
    }
}
