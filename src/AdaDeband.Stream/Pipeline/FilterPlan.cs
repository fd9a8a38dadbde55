using AdaDeband.Detection;

namespace AdaDeband.Streaming;

/// <summary>What is done to the frames on their way into one sink.</summary>
/// <param name="Format">The shape in which the sink gets the first frame.</param>
/// <param name="Filter">The filter's options, fitted to the sink.</param>
/// <param name="Preparation">The conversion that the sink needs, if any.</param>
internal sealed record FilterPlan(FrameFormat Format, DebandOptions Filter, IFramePreparation? Preparation)
{
    private BandWatch? _watch;
    private bool _warnsOfBands;

    /// <summary>Whether bands were seen that the sink's encoder will bring back, and nobody was warned of that.</summary>
    public bool HasUntoldBands => _watch is { HasSeenBands: true } && !_warnsOfBands;

    /// <inheritdoc cref="SinkNeeds.OnlyCopies"/>
    public bool IsWrittenByCopying { get; private init; }

    /// <summary>Starts a sink, and fits the filter to what it needs.</summary>
    public static FilterPlan Start(IFrameSink sink, VideoInfo video, PipelineOptions options, CancellationToken cancellation)
    {
        FrameFormat wanted = video.Format with { Depth = options.DepthFor(video.Format) };
        BestRequest? best = options.Best ? new(options.Filter.LeavesGrainOpen) : null;
        SinkNeeds needs = sink.Start(video with { Format = wanted, Best = best }, cancellation);
        FrameFormat prepared = needs.Preparation?.Format ?? video.Format;
        bool wantsAllPlanes = options.Best || needs.Encoder.WantsAllPlanes || needs.Preparation is { FollowsSmoothing: true };
        DebandOptions filter = (needs.Encoder with { WantsAllPlanes = wantsAllPlanes }).Settle(options.Filter);
        if (needs.Preparation is { SpreadsBands: true }) filter = filter with { Planes = DebandPlanes.Yuv };
        if (!filter.Smooths && needs.Depth >= prepared.Depth) filter = filter with { Dither = DitherKind.None, Grain = null };
        bool warns = needs.Encoder.WarnsOfBands(options.Filter);
        return new(prepared with { Depth = needs.Depth }, filter, needs.Preparation)
        {
            _watch = warns ? new(needs.WarnOfBands) : needs.LeavesBands && options.Filter.LeavesGrainOpen ? new(null) : null,
            _warnsOfBands = warns,
            IsWrittenByCopying = needs.OnlyCopies,
        };
    }

    /// <summary>The conversion that a <see cref="FrameFilter"/> makes itself, if any.</summary>
    public IFramePreparation? AfterSmoothing => Preparation is { FollowsSmoothing: true } ? Preparation : null;

    /// <summary>Replaces the item, a frame, with the form that is filtered. If that fails, no item is left to dispose.</summary>
    public void Prepare(ref MediaItem? item)
    {
        if (_watch is { HasSeenBands: false }) _watch.Look(((Frame)item!).GetPlane(0));
        if (Preparation is { FollowsSmoothing: false }) Preparation.Replace(ref item);
    }
}
