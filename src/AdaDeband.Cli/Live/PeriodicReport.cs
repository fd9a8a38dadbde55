namespace AdaDeband.Cli;

/// <summary>A live stage's <c>-progress</c> while it runs, and its summary at the end.</summary>
internal sealed class PeriodicReport(LiveStage stage, Transcode transcode, OverwriteGuard guard, CommandContext context)
    : IDisposable
{
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(100);

    private readonly ProgressFile? _file = ProgressFile.For(transcode, guard, context);
    private readonly TimeSpan _start = LiveClock.Now;

    public Rational FrameRate { get; set; }

    /// <summary>Reports until the run has ended, whether well or not.</summary>
    public async Task FollowAsync(Task run)
    {
        do
        {
            await run.WaitAsync(_file is null ? Timeout.InfiniteTimeSpan : Interval)
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            Report();
        }
        while (!run.IsCompleted);
        Report();
    }

    public void Summarise(string? encoding)
    {
        LiveStatus status = stage.Status;
        context.Terminal.Info(
            $"{Figures.Count(status.FramesIn, "frame")} in, {status.FramesOut} out, {status.FramesBypassed} bypassed, " +
            $"{status.FramesDropped} dropped, {Figures.Count(status.InputReconnects + status.OutputReconnects, "reconnect")} " +
            $"in {Figures.Length(LiveClock.Now - _start)}{(string.IsNullOrEmpty(encoding) ? "" : $": {encoding}")}");
    }

    public void Dispose() => _file?.Dispose();

    private void Report()
    {
        LiveStatus status = stage.Status;
        _file?.Dropped = status.FramesDropped;
        _file?.Report(new(
            status.FramesOut, null, FrameRate.Invert().ToTime(status.FramesOut + status.FramesDropped), LiveClock.Now - _start));
    }
}
