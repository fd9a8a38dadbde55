using Microsoft.Extensions.Hosting;

namespace AdaDeband.Cli;

/// <summary>Runs a <see cref="LiveStage"/> between the command's input and output.</summary>
internal sealed class LiveService : BackgroundService
{
    private readonly TaskCompletionSource _end = new();
    private readonly CommandContext _context;
    private readonly OverwriteGuard _guard;
    private readonly InputRequest _input;
    private readonly OutputRequest _output;
    private readonly PeriodicReport _report;
    private Output? _latestOutput;

    public LiveService(Transcode transcode, LiveOptions options, OverwriteGuard guard, CommandContext context)
    {
        (_context, _guard) = (context, guard);

        // The stage applies the limits, since they span connections.
        _input = transcode.Input with { StallTimeout = options.StallTimeout, Duration = null, FrameLimit = null };
        _output = transcode.Output with { StallTimeout = options.StallTimeout, BeforeReplacing = guard.CheckOneOfMany };

        // A pipe or a file ends when it ends, and cannot be opened again. No retry brings a missing FFmpeg.
        bool isInputUrl = MediaName.IsUrl(_input.Path), isOutputUrl = MediaName.IsUrl(_output.Path);
        if (isInputUrl || isOutputUrl) FFmpegMedia.Require();
        Stage = new(OpenInput, CreateOutput, options with
        {
            ReconnectsInput = isInputUrl,
            ReconnectsOutput = isOutputUrl,
            Duration = transcode.Input.Duration,
            FrameLimit = transcode.Input.FrameLimit,
            Warn = context.Terminal.Warn,
            Inform = context.Terminal.Info,
        });
        _report = new(Stage, transcode, guard, context);
    }

    public LiveStage Stage { get; }

    /// <summary>Waits until the stage has ended, and throws what it threw.</summary>
    public void WaitForEnd() => _end.Task.GetAwaiter().GetResult();

    public override void Dispose()
    {
        _report.Dispose();
        Stage.Dispose();
        base.Dispose();
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(stoppingToken, _context.Cancellation);
        _context.Terminal.Info(
            $"Live from {MediaFile.NameOf(_input.Path, FileAccess.Read)} to {MediaFile.NameOf(_output.Path, FileAccess.Write)}.");
        using var notice = _context.Cancellation.Register(
            () => _context.Terminal.Info("Stopping; a second signal ends it at once."));
        Task run = Stage.RunAsync(stop.Token);
        await _report.FollowAsync(run).ConfigureAwait(false);
        try
        {
            if (run.IsCompletedSuccessfully || Stage.Status.FramesIn > 0) _report.Summarise(_latestOutput?.Description);
        }
        finally
        {
            // The command waits for this, and so would hang without.
            _end.SetFromTask(run);
        }
    }

    private Input OpenInput(CancellationToken cancellation)
    {
        var input = Input.Open(_input, _context with { Cancellation = cancellation });
        _report.FrameRate = input.Info.FrameRate;
        return input;
    }

    private Output CreateOutput(IFrameSource source)
    {
        // Only the open input knows which files it is made of.
        if (_latestOutput is null && !MediaName.IsUrl(_input.Path))
        {
            _guard.Protect(((Input)source).Reads);
            _guard.Check(_output.Path);
        }

        return _latestOutput = Output.Create(_output, (Input)source, _context);
    }
}
