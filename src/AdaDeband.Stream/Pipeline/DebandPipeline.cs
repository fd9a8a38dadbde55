namespace AdaDeband.Streaming;

/// <summary>Runs a source through the filter into a sink: frames are filtered in parallel, and delivered in order.</summary>
/// <example>
/// <code>
/// using var source = Y4mSource.Open("in.y4m");
/// using var sink = new Y4mSink("out.y4m");
/// DebandPipeline.Run(source, sink, new PipelineOptions { Depth = 10 });
/// </code>
/// </example>
public static class DebandPipeline
{
    /// <summary>Filters every frame, and completes the sink. The caller still disposes the source and the sink.</summary>
    /// <param name="source">Where the frames come from.</param>
    /// <param name="sink">Where they go, with any packets of other streams.</param>
    /// <param name="options">The filter's options, the output's depth and the number of threads.</param>
    /// <param name="progress">Hears of the first frame, of the end, and between them up to ten times a second.</param>
    /// <param name="cancellation">Stops the run, and leaves the sink incomplete.</param>
    /// <exception cref="DamagedInputException">
    /// The input was damaged. The sink is complete, with all that could be read.
    /// </exception>
    /// <exception cref="MediaException">The source or the sink failed.</exception>
    /// <exception cref="OperationCanceledException">The run was cancelled.</exception>
    public static PipelineResult Run(
        IFrameSource source, IFrameSink sink, PipelineOptions? options = null, IProgress<PipelineProgress>? progress = null,
        CancellationToken cancellation = default) =>
        Run(source, sink, options ?? new PipelineOptions(), new FramePool(alignRows: true), progress, cancellation);

    /// <inheritdoc cref="Run(IFrameSource, IFrameSink, PipelineOptions?, IProgress{PipelineProgress}?, CancellationToken)"/>
    public static Task<PipelineResult> RunAsync(
        IFrameSource source, IFrameSink sink, PipelineOptions? options = null, IProgress<PipelineProgress>? progress = null,
        CancellationToken cancellation = default) =>
        Task.Factory.StartNew(
            () => Run(source, sink, options, progress, cancellation), cancellation, TaskCreationOptions.LongRunning,
            TaskScheduler.Default);

    internal static PipelineResult Run(
        IFrameSource source, IFrameSink sink, PipelineOptions options, FramePool pool, IProgress<PipelineProgress>? progress,
        CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(source);
        ArgumentNullException.ThrowIfNull(sink);
        options.Validate();
        var counter = new ProgressCounter(source.Info, progress);
        var (format, filter) = Start(sink, source.Info, options, cancellation);
        var work = new Work(source, sink, () => new FrameFilter(filter, format.Depth, pool), counter);
        OrderedStage<Job>.Run(work, options.Threads, cancellation);
        sink.Complete(cancellation);
        var result = new PipelineResult(format, filter, counter.Finish());
        return work.Damage is null ? result : throw work.Damage;
    }

    /// <summary>Starts a sink, and fits the filter to what it needs.</summary>
    internal static (FrameFormat Format, DebandOptions Filter) Start(
        IFrameSink sink, VideoInfo video, PipelineOptions options, CancellationToken cancellation)
    {
        FrameFormat wanted = video.Format with { Depth = options.Depth ?? video.Format.Depth };
        SinkNeeds needs = sink.Start(video with { Format = wanted }, cancellation);
        DebandOptions filter = options.Filter.WithDitherChosen(needs.Grain);
        bool isExact = filter is { Method: DebandMethod.None } or { Strength: 0 } && needs.Depth >= video.Format.Depth;
        if (isExact) filter = filter with { Dither = DitherKind.None, Grain = null };
        return (wanted with { Depth = needs.Depth }, filter);
    }

    private sealed class Job
    {
        public MediaItem? Item;
    }

    private sealed class Work(IFrameSource source, IFrameSink sink, Func<FrameFilter> createFilter, ProgressCounter counter)
        : IOrderedWork<Job>
    {
        public DamagedInputException? Damage { get; private set; }

        public JobKind Read(Job job, CancellationToken cancellation)
        {
            try
            {
                job.Item = source.Read(cancellation);
            }
            catch (DamagedInputException damage)
            {
                Damage = damage;
            }

            return job.Item is null ? JobKind.End : job.Item is Frame ? JobKind.Work : JobKind.PassBy;
        }

        public Action<Job> CreateWorker()
        {
            FrameFilter filter = createFilter();
            return job => filter.Apply(ref job.Item);
        }

        public void Deliver(Job job, CancellationToken cancellation)
        {
            MediaItem item = job.Item!;
            job.Item = null;
            if (item is Frame frame) counter.Count(frame.Timestamp, frame.Duration);
            sink.Write(item, cancellation);
        }

        public void Clear(Job job)
        {
            job.Item?.Dispose();
            job.Item = null;
        }
    }
}
