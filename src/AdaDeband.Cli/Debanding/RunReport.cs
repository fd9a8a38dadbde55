namespace AdaDeband.Cli;

/// <summary>All that a run tells of itself: the progress bar, <c>-progress</c>, and the summary.</summary>
internal sealed class RunReport : IProgress<PipelineProgress>, IDisposable
{
    private readonly Transcode _transcode;
    private readonly Terminal _terminal;
    private readonly bool _showsStatistics;
    private readonly ProgressBar? _bar;
    private readonly ProgressFile? _file;

    // The bar of a run over many files.
    private readonly IProgress<PipelineProgress>? _whole;

    public RunReport(Transcode transcode, ProgressFile? file, CommandContext context, IProgress<PipelineProgress>? whole)
    {
        (_transcode, _terminal) = (transcode, context.Terminal);
        _showsStatistics = transcode.ShowsStatistics ?? _terminal.Shows(Verbosity.Info);
        _bar = _showsStatistics && whole is null ? ProgressBar.OnTerminal(_terminal) : null;
        (_file, _whole) = (file, whole);
    }

    public void Report(PipelineProgress value)
    {
        _bar?.Report(value);
        _file?.Report(value);
        _whole?.Report(value);
    }

    /// <param name="result">What the run did.</param>
    /// <param name="encoding">How the output was encoded.</param>
    public void Finish(PipelineResult result, string encoding)
    {
        var (format, filter, totals) = result;
        if (totals.Frames == 0 && _transcode.Input.Segment is null)
            _terminal.Warn("The output has no frames; check the input, and any -ss, -t or -frames:v.");
        if (!_showsStatistics && !_terminal.Shows(Verbosity.Info)) return;
        string strength =
            filter.IsStrengthAutomatic ? FormattableString.Invariant($"strength auto ({result.ChosenStrength:F2}), ") : "";
        _terminal.WriteAlways(
            Verbosity.Info,
            $"{Figures.Count(totals.Frames, "frame")} of {format.Width}x{format.Height} at {format.Depth} bits " +
            $"in {Figures.Length(totals.Elapsed)} ({Figures.Rate(totals.FramesPerSecond)} fps), " +
            $"{OptionNames.Describe(filter)}, {strength}" +
            $"to {MediaFile.NameOf(_transcode.Output.Path, FileAccess.Write)}: {encoding}");
    }

    public void Dispose()
    {
        _bar?.Dispose();
        _file?.Dispose();
    }
}
