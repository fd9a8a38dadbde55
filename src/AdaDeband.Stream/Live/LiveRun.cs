namespace AdaDeband.Streaming;

/// <summary>The output's side of a running live stage: it connects the sink, feeds it, and connects it again.</summary>
internal sealed class LiveRun(
    LiveInput input, Func<IFrameSource, IFrameSink> createSink, LiveOptions options, LiveLedger ledger, FramePool pool)
    : IDisposable
{
    // After a stop: the time for the source to give what it holds, and for the output to be finished.
    private static readonly TimeSpan InputGrace = TimeSpan.FromSeconds(1), OutputGrace = TimeSpan.FromSeconds(3);

    private readonly LiveQueue _queue = new(input.Info, options.MaxDelay, ledger, options.Pipeline.Threads);
    private readonly BackOff _backOff = new("output", options.Warn);
    private readonly CancellationTokenSource _inputOver = new(), _outputOver = new(), _noMoreConnecting = new();
    private bool _hasConnected;

    /// <summary>Runs until the input has ended and the output is complete.</summary>
    /// <param name="stop">The input's token. It is cancelled here too, when the output has failed for good.</param>
    public void Run(CancellationTokenSource stop)
    {
        using var closing = _inputOver.Token.Register(_queue.Close);
        using var stopping = stop.Token.Register(() =>
        {
            _inputOver.CancelAfter(InputGrace);
            _outputOver.CancelAfter(OutputGrace);
            _noMoreConnecting.CancelAfter(options.ReconnectsOutput ? InputGrace : OutputGrace);
        });
        using var reader = new LiveReader(input, _queue, OnInputEnd, stop.Token);
        try
        {
            Serve(reader, stop.Token);
        }
        catch (OperationCanceledException) when (_noMoreConnecting.IsCancellationRequested || stop.IsCancellationRequested)
        {
            const string Message = "The output did not take the end of the stream; check the program that reads it.";
            reader.ThrowIfFailed();
            if (!stop.IsCancellationRequested) throw new MediaException(Message);
            options.Warn?.Invoke(Message);
        }
        finally
        {
            stop.Cancel();
        }

        reader.ThrowIfFailed();

        // What is left of an input that has ended is not worth waiting for a peer for ever.
        void OnInputEnd()
        {
            if (options.ReconnectsOutput && !stop.IsCancellationRequested) _noMoreConnecting.CancelAfter(OutputGrace);
        }
    }

    public void Dispose()
    {
        _queue.Dispose();
        _inputOver.Dispose();
        _outputOver.Dispose();
        _noMoreConnecting.Dispose();
    }

    private void Serve(LiveReader reader, CancellationToken stop)
    {
        while (true)
        {
            string cause;
            using (var guard = new StallGuard(options.ReconnectsOutput ? options.OutputTimeout : null, _outputOver.Token))
            {
                try
                {
                    Feed(guard, reader);
                    return;
                }
                catch (Exception error) when (options.ReconnectsOutput && (BackOff.MayPass(error) || guard.HasStalled))
                {
                    cause = guard.HasStalled
                        ? $"The output has taken nothing for {options.OutputTimeout.TotalSeconds:0.#} s."
                        : error.Message;
                }
                finally
                {
                    ledger.OutputClosed();
                }
            }

            _noMoreConnecting.Token.ThrowIfCancellationRequested();
            _backOff.Wait(cause, stop);
        }
    }

    private void Feed(StallGuard guard, LiveReader reader)
    {
        using IFrameSink sink = createSink(input.Source);
        var plan = FilterPlan.Start(sink, input.Info, options.Pipeline, _noMoreConnecting.Token);
        int threads = options.Pipeline.Threads;
        var governor = new BypassGovernor(threads * _queue.FrameTime, _queue.Patience / 3, options);
        var workers = new LiveWorkers(plan, pool, governor, threads);
        if (!_hasConnected) workers.WarmUp(input.Info.Format);
        if (options.ReconnectsOutput) _queue.DropOlderThan(LiveClock.Now - options.MaxDelay);
        ledger.OutputOpened(again: _hasConnected);
        _hasConnected = true;
        _backOff.Connected();
        reader.Release();

        // The queue has done the reading, so only the frame that is being written adds to those of the workers.
        OrderedStage<LiveItem>.RunOverlapped(
            new LiveWork(_queue, workers, sink, guard, options, ledger), threads, inFlight: threads + 1, _outputOver.Token);
        sink.Complete(guard.Begin());
    }
}
