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
        var plan = FilterPlan.Start(sink, source.Info, options, cancellation);
        var work = new Work(source, sink, plan, pool, counter);
        if (source.Info.IsReadByCopying && plan.IsWrittenByCopying) WholeJobStage<Job>.Run(work, options.Threads, cancellation);
        else OrderedStage<Job>.Run(work, options.Threads, cancellation);
        sink.Complete(cancellation);
        var result = new PipelineResult(plan.Format, plan.Filter, counter.Finish())
        {
            ChosenStrength = work.MeanStrength,
            HasUntoldBands = plan.HasUntoldBands,
        };
        return work.Damage is null ? result : throw work.Damage;
    }

    private sealed class Job
    {
        public MediaItem? Item;
        public double Strength;
    }

    private sealed class Work(IFrameSource source, IFrameSink sink, FilterPlan plan, FramePool pool, ProgressCounter counter)
        : IOrderedWork<Job>
    {
        private double _strengthSum;
        private long _smoothedFrames;

        public DamagedInputException? Damage { get; private set; }

        public double MeanStrength => _strengthSum / Math.Max(_smoothedFrames, 1);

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
            var filter = new FrameFilter(plan.Filter, plan.Format.Depth, pool, plan.AfterSmoothing);
            return job =>
            {
                plan.Prepare(ref job.Item);
                filter.Apply(ref job.Item);
                job.Strength = filter.ChosenStrength;
            };
        }

        public void Deliver(Job job, CancellationToken cancellation)
        {
            MediaItem item = job.Item!;
            job.Item = null;
            if (item is Frame frame) counter.Count(frame.Timestamp, frame.Duration);
            if (item is Frame && job.Strength > 0)
                (_strengthSum, _smoothedFrames) = (_strengthSum + job.Strength, _smoothedFrames + 1);
            sink.Write(item, cancellation);
        }

        public void Clear(Job job)
        {
            job.Item?.Dispose();
            job.Item = null;
        }
    }
}
