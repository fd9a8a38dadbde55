namespace AdaDeband.Cli;

/// <summary>All that a run tells of itself: the progress bar, <c>-progress</c>, and the summary.</summary>
internal sealed class RunReport : IProgress<PipelineProgress>, IDisposable
{
    private readonly Transcode _transcode;
    private readonly PipelineOptions _options;
    private readonly Terminal _terminal;
    private readonly bool _showsStatistics;
    private readonly ProgressBar? _bar;
    private readonly ProgressFile? _file;

    // The bar of a run over many files.
    private readonly IProgress<PipelineProgress>? _whole;

    public RunReport(
        Transcode transcode, PipelineOptions options, ProgressFile? file, CommandContext context,
        IProgress<PipelineProgress>? whole)
    {
        (_transcode, _options, _terminal) = (transcode, options, context.Terminal);
        _showsStatistics = transcode.ShowsStatistics ?? _terminal.Shows(Verbosity.Info);
        _bar = _showsStatistics && whole is null ? ProgressBar.OnTerminal(_terminal) : null;
        (_file, _whole) = (file, whole);
        if (options.Best) _bar?.Report(0, "choosing the quality");
    }

    public void Report(PipelineProgress value)
    {
        _bar?.Report(value);
        _file?.Report(value);
        _whole?.Report(value);
    }

    public void Finish(PipelineResult result, Input input, Output output)
    {
        var (format, filter, totals) = result;
        if (totals.Frames == 0 && _transcode.Input.Part is null)
            _terminal.Warn("The output has no frames; check the input, and any -ss, -t or -frames:v.");
        if (!_showsStatistics && !_terminal.Shows(Verbosity.Info)) return;
        if (result.HasUntoldBands && !_options.Best && _options.Depth is null && _transcode.Output.PixelFormat is null)
            _terminal.Info("At 8 bits, grain only hides this video's bands; --best removes them, at about the input's size.");
        string sizes = FileSizes.Describe(_transcode, input, output, result);
        string strength =
            filter.IsStrengthAutomatic ? FormattableString.Invariant($"strength auto ({result.ChosenStrength:F2}), ") : "";
        _terminal.WriteAlways(
            Verbosity.Info,
            $"{Figures.Count(totals.Frames, "frame")} of {format.Width}x{format.Height} at {format.Depth} bits " +
            $"in {Figures.Length(totals.Elapsed)} ({Figures.Rate(totals.FramesPerSecond)} fps), " +
            $"{OptionNames.Describe(filter)}, {strength}{sizes}, " +
            $"to {MediaFile.NameOf(_transcode.Output.Path, FileAccess.Write)}: {output.Description}");
    }

    public void Dispose()
    {
        _bar?.Dispose();
        _file?.Dispose();
    }
}
