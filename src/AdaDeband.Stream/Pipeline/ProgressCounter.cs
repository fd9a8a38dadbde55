using System.Diagnostics;

namespace AdaDeband.Streaming;

/// <summary>Counts finished frames, and reports the first and then ten times a second at most.</summary>
internal sealed class ProgressCounter(VideoInfo video, IProgress<PipelineProgress>? listener)
{
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(100);

    private readonly long _start = Stopwatch.GetTimestamp();
    private TimeSpan _nextReport;
    private long _frames;
    private long _firstTimestamp;
    private long _endTimestamp;

    public PipelineProgress Current => new(
        _frames, video.ExpectedFrames, video.TimeBase.ToTime(_endTimestamp - _firstTimestamp), Stopwatch.GetElapsedTime(_start));

    public void Count(long timestamp, long duration)
    {
        if (_frames++ == 0) _firstTimestamp = timestamp;
        _endTimestamp = timestamp + duration;
        if (listener is null || Stopwatch.GetElapsedTime(_start) < _nextReport) return;
        PipelineProgress progress = Current;
        _nextReport = progress.Elapsed + Interval;
        listener.Report(progress);
    }

    /// <summary>Makes the last report.</summary>
    public PipelineProgress Finish()
    {
        PipelineProgress totals = Current;
        listener?.Report(totals);
        return totals;
    }
}
