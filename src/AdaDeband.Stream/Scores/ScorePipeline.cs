using AdaDeband.Scoring;

namespace AdaDeband.Streaming;

/// <summary>
/// Scores the frames of a clip in parallel, alone or each against the frame of the same number in a reference.
/// </summary>
internal sealed class ScorePipeline : IOrderedWork<ScorePipeline.Job>
{
    private readonly IFrameSource _input;
    private readonly IFrameSource? _reference;
    private readonly ProgressCounter _counter;
    private readonly List<FrameScore> _scores = [];
    private PlaneCopy _lastLuma = new(), _lastReference = new();
    private DamagedInputException? _damage;
    private long _firstTimestamp;
    private int _framesRead;

    public ScorePipeline(IFrameSource input, IFrameSource? reference, IProgress<PipelineProgress>? progress = null) =>
        (_input, _reference, _counter) = (input, reference, new(input.Info, progress));

    /// <summary>Sees each score in order, with its frame and its reference, which live only during the call.</summary>
    public Action<FrameScore, Frame, Frame?>? Observer { get; init; }

    public (LightCurve Input, LightCurve Reference) Curves { get; init; }

    /// <summary>
    /// Replaces a reference's frame, which it owns even if it throws, with one that has the size of the input's. Any thread may
    /// call it. The reference's own banding is measured before.
    /// </summary>
    public Func<Frame, FrameFormat, Frame>? FitReference { get; init; }

    /// <exception cref="MediaException">A clip cannot be read or has no frames, or the two differ in size or length.</exception>
    public ClipScore Run(int threads, CancellationToken cancellation)
    {
        OrderedStage<Job>.Run(this, threads, cancellation);
        _counter.Finish();
        return _scores.Count > 0
            ? new(_scores, _damage)
            : throw _damage ?? new MediaException("The input has no frames to score; check that it is whole.");
    }

    JobKind IOrderedWork<Job>.Read(Job job, CancellationToken cancellation)
    {
        job.Frame = NextFrame(_input, "input", cancellation);
        if (_reference is not null && _damage is null) job.Reference = NextFrame(_reference, "reference", cancellation);
        if (_damage is not null) return JobKind.End;
        if (_reference is not null) RequireMatch(job.Frame, job.Reference);
        if (job.Frame is null) return JobKind.End;

        if (_framesRead == 0) _firstTimestamp = job.Frame.Timestamp;
        job.Score = new() { Index = _framesRead++, Time = _input.Info.TimeBase.ToTime(job.Frame.Timestamp - _firstTimestamp) };

        // The frame before belongs to another job, which may finish first, so this one takes a copy of it.
        (job.PreviousLuma, _lastLuma) = (_lastLuma, job.PreviousLuma);
        _lastLuma.CopyFrom(job.Frame.GetPlane(0));
        (job.PreviousReference, _lastReference) = (_lastReference, job.PreviousReference);
        if (job.Reference is not null) _lastReference.CopyFrom(job.Reference.GetPlane(0));
        return JobKind.Work;
    }

    Action<Job> IOrderedWork<Job>.CreateWorker()
    {
        var (scorer, gauge) = (new Scorer(), new BandingGauge());
        return job =>
        {
            var (bband, weight, cambi, banding) = Rate(job.Frame!, job.PreviousLuma.Plane, Curves.Input);
            job.Score = job.Score with { Bband = bband, BbandWeight = weight, Cambi = cambi, Banding = banding };
            if (job.Reference is not { } reference) return;
            job.Score = job.Score with { Reference = Rate(reference, job.PreviousReference.Plane, Curves.Reference) };
            if (FitReference is not null)
            {
                job.Reference = null;
                job.Reference = reference = FitReference(reference, job.Frame!.Format);
            }

            ReadOnlyPlane luma = job.Frame!.GetPlane(0), truth = reference.GetPlane(0);
            job.Score = job.Score with { Psnr = scorer.Psnr(luma, truth), Ssim = scorer.Ssim(luma, truth) };
        };

        (double, double, double, Banding) Rate(Frame frame, ReadOnlyPlane previous, LightCurve curve)
        {
            ReadOnlyPlane luma = frame.GetPlane(0);
            bool follows = previous.Width == luma.Width && previous.Height == luma.Height;
            double weight = follows ? scorer.BbandWeight(luma, previous) : 1;
            return (scorer.Bband(luma), weight, scorer.Cambi(luma), gauge.Measure(frame, curve));
        }
    }

    void IOrderedWork<Job>.Deliver(Job job, CancellationToken cancellation)
    {
        _scores.Add(job.Score);
        _counter.Count(job.Frame!.Timestamp, job.Frame.Duration);
        Observer?.Invoke(job.Score, job.Frame, job.Reference);
    }

    void IOrderedWork<Job>.Clear(Job job)
    {
        job.Frame?.Dispose();
        job.Reference?.Dispose();
        (job.Frame, job.Reference) = (null, null);
    }

    private Frame? NextFrame(IFrameSource source, string role, CancellationToken cancellation)
    {
        try
        {
            while (source.Read(cancellation) is { } item)
            {
                if (item is Frame frame) return frame;
                item.Dispose();
            }
        }
        catch (DamagedInputException damage)
        {
            _damage = _reference is null ? damage : new($"In the {role}: {damage.Message}");
        }

        return null;
    }

    private void RequireMatch(Frame? frame, Frame? reference)
    {
        if (frame is null != reference is null)
        {
            (string shorter, string longer) = frame is null ? ("input", "reference") : ("reference", "input");
            throw new MediaException(
                $"The clips differ in length: the {shorter} ends after {_framesRead} frames, and the {longer} goes on; "
                + "cut both to the same frames.");
        }

        if (FitReference is null && frame?.Format is { } one && reference?.Format is { } other
            && (one.Width, one.Height) != (other.Width, other.Height))
        {
            throw new MediaException(
                $"The clips differ in size: frame {_framesRead} is {one.Width}x{one.Height} in the input and "
                + $"{other.Width}x{other.Height} in the reference; crop or scale the reference to match.");
        }
    }

    internal sealed class Job
    {
        public Frame? Frame, Reference;
        public PlaneCopy PreviousLuma = new(), PreviousReference = new();
        public FrameScore Score;
    }
}
