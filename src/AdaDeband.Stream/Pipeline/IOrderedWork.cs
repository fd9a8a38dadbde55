namespace AdaDeband.Streaming;

/// <summary>What reading put into a job.</summary>
internal enum JobKind
{
    /// <summary>Nothing: the input has ended.</summary>
    End,

    /// <summary>Something for a worker.</summary>
    Work,

    /// <summary>Something small that only keeps its place in the order, such as a packet of sound.</summary>
    PassBy,
}

/// <summary>The steps that an <see cref="OrderedStage{TJob}"/> takes each job through. Jobs are reused.</summary>
internal interface IOrderedWork<TJob>
{
    /// <summary>Fills an empty job. One thread at a time calls this.</summary>
    JobKind Read(TJob job, CancellationToken cancellation);

    /// <summary>Makes the step that runs in parallel. Each worker calls this once, so the step may own scratch memory.</summary>
    Action<TJob> CreateWorker();

    /// <summary>Takes the finished jobs, in the order in which they were read. One thread at a time calls this.</summary>
    void Deliver(TJob job, CancellationToken cancellation);

    /// <summary>Releases whatever a job still holds, whether it was delivered, abandoned or never filled.</summary>
    void Clear(TJob job);
}
