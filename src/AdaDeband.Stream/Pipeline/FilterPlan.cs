namespace AdaDeband.Streaming;

/// <summary>What is done to the frames on their way into one sink.</summary>
/// <param name="Format">The shape in which the sink gets the first frame.</param>
/// <param name="Filter">The filter's options, fitted to the sink.</param>
/// <param name="Preparation">What comes before the filter.</param>
internal sealed record FilterPlan(FrameFormat Format, DebandOptions Filter, IFramePreparation? Preparation)
{
    /// <summary>Starts a sink, and fits the filter to what it needs.</summary>
    public static FilterPlan Start(IFrameSink sink, VideoInfo video, PipelineOptions options, CancellationToken cancellation)
    {
        FrameFormat wanted = video.Format with { Depth = options.Depth ?? video.Format.Depth };
        SinkNeeds needs = sink.Start(video with { Format = wanted }, cancellation);
        FrameFormat prepared = needs.Preparation?.Format ?? video.Format;
        DebandOptions filter = options.Filter.WithDitherChosen(needs.Grain);
        if (needs.Preparation is { SpreadsBands: true }) filter = filter with { Planes = DebandPlanes.Yuv };
        bool isExact = filter is { Method: DebandMethod.None } or { Strength: 0 } && needs.Depth >= prepared.Depth;
        if (isExact) filter = filter with { Dither = DitherKind.None, Grain = null };
        return new(prepared with { Depth = needs.Depth }, filter, needs.Preparation);
    }

    /// <summary>Replaces the item, a frame, with its prepared form. If that fails, no item is left to dispose.</summary>
    public void Prepare(ref MediaItem? item)
    {
        if (Preparation is null) return;
        var frame = (Frame)item!;
        item = null;
        item = Preparation.Prepare(frame);
    }
}
