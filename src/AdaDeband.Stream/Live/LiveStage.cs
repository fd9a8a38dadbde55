using System.Diagnostics.Metrics;

namespace AdaDeband.Streaming;

/// <summary>
/// Debands between a live source and a live sink. A frame is written as soon as it is filtered. When the filter falls behind,
/// frames pass unfiltered; when the sink does, video is dropped and sound is kept. Either end can be reconnected, and
/// timestamps keep rising.
/// </summary>
public sealed class LiveStage : IDisposable
{
    /// <summary>The name of the <see cref="System.Diagnostics.Metrics.Meter"/> that holds a stage's metrics.</summary>
    public const string MeterName = "AdaDeband.Live";

    private readonly Func<CancellationToken, IFrameSource> _openSource;
    private readonly Func<IFrameSource, IFrameSink> _createSink;
    private readonly LiveOptions _options;
    private readonly LiveLedger _ledger;

    /// <summary>
    /// Prepares a stage. It owns the sources and sinks that it gets, and disposes each when it is done with it.
    /// </summary>
    /// <param name="openSource">Opens the source, for each connection.</param>
    /// <param name="createSink">
    /// Makes the sink, for each connection. It gets the latest source, to copy its other streams.
    /// </param>
    /// <param name="options">How to run.</param>
    /// <exception cref="ArgumentOutOfRangeException">An option is out of its range.</exception>
    public LiveStage(
        Func<CancellationToken, IFrameSource> openSource, Func<IFrameSource, IFrameSink> createSink, LiveOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(openSource);
        ArgumentNullException.ThrowIfNull(createSink);
        (_openSource, _createSink, _options) = (openSource, createSink, options ?? new());
        _options.Validate();
        _ledger = new(_options);
    }

    /// <summary>The counts and the health at this moment. Any thread may read it.</summary>
    public LiveStatus Status => _ledger.Status;

    internal Meter Meter => _ledger.Meter;

    internal FramePool Pool { get; } = new(alignRows: true);

    /// <summary>Runs until the input ends or the stage is stopped, and completes the sink.</summary>
    /// <param name="stop">
    /// Ends the input. What has arrived is still written, for 3 s at most, and the call returns normally.
    /// </param>
    /// <exception cref="MediaException">An option is wrong, or a side that does not reconnect has failed.</exception>
    public void Run(CancellationToken stop = default)
    {
        using var stopInput = CancellationTokenSource.CreateLinkedTokenSource(stop);
        try
        {
            using var input = new LiveInput(_openSource, _options, _ledger, stopInput.Token);
            using var run = new LiveRun(input, _createSink, _options, _ledger, Pool);
            run.Run(stopInput);
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            // No input came, so there is no output to finish.
        }
    }

    /// <inheritdoc cref="Run"/>
    public Task RunAsync(CancellationToken stop = default) =>
        Task.Factory.StartNew(() => Run(stop), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    /// <summary>Withdraws the metrics.</summary>
    public void Dispose() => _ledger.Dispose();
}
