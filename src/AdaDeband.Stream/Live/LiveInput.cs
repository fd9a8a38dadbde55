using System.Diagnostics.CodeAnalysis;

namespace AdaDeband.Streaming;

/// <summary>
/// One stream out of a source that comes and goes: it reconnects, and keeps the time rising across connections.
/// </summary>
internal sealed class LiveInput : IDisposable
{
    // Sound may have run a little ahead of the last frame before a break.
    private static readonly TimeSpan Seam = TimeSpan.FromMilliseconds(200);

    private readonly Func<CancellationToken, IFrameSource> _open;
    private readonly LiveOptions _options;
    private readonly LiveLedger _ledger;
    private readonly CancellationToken _stop;
    private readonly BackOff _backOff;
    private readonly ReplayFilter _replay = new();
    private StallGuard _guard;
    private TimeSpan _offset;
    private long _frames;
    private long _first;
    private long _last;
    private long _end;

    /// <summary>Waits for the first connection.</summary>
    public LiveInput(Func<CancellationToken, IFrameSource> open, LiveOptions options, LiveLedger ledger, CancellationToken stop)
    {
        (_open, _options, _ledger, _stop, _backOff) = (open, options, ledger, stop, new("input", options.Warn));
        Connect();
        Info = Source.Info with { ExpectedFrames = null };
    }

    /// <summary>The first connection's video. Later frames are timed in its unit.</summary>
    public VideoInfo Info { get; }

    /// <summary>The latest connection, which may have been disposed since.</summary>
    public IFrameSource Source { get; private set; }

    // A playlist is loaded again only after a segment's time, and may then be just too early for the next.
    private TimeSpan LongestSilence => _options.StallTimeout + 2 * (Source.Info.Bursts?.Length ?? TimeSpan.Zero);

    private bool HasEnough => _frames >= _options.FrameLimit || Info.TimeBase.ToTime(_end - _first) >= _options.Duration;

    /// <summary>The next item; null at the end of an input that does not reconnect, or at a limit.</summary>
    public MediaItem? Read()
    {
        while (!HasEnough)
        {
            string? failure = null;
            try
            {
                while (Source.Read(_guard.Begin()) is { } item)
                {
                    if (IsNew(item)) return Retime(item);
                    item.Dispose();
                }

                if (!_options.ReconnectsInput || (Source.Info.ExpectedFrames is not null && !_guard.HasStalled)) return null;
            }
            catch (Exception error) when (_options.ReconnectsInput && (BackOff.MayPass(error) || _guard.HasStalled))
            {
                // A connection that breaks nearly always cuts a frame.
                if (error is not DamagedInputException) failure = error.Message;
            }
            finally
            {
                _guard.End();
            }

            Reconnect(_guard.HasStalled
                ? $"The input has sent nothing for {LongestSilence.TotalSeconds:0.#} s."
                : failure ?? "The input has ended.");
        }

        return null;
    }

    public void Dispose()
    {
        Source.Dispose();
        _guard.Dispose();
    }

    [MemberNotNull(nameof(Source), nameof(_guard))]
    private void Connect()
    {
        while (true)
        {
            try
            {
                Source = _open(_stop);
                break;
            }
            catch (Exception error) when (BackOff.MayPass(error) && (_options.ReconnectsInput || _stop.IsCancellationRequested))
            {
                _backOff.Wait(error.Message, _stop);
            }
        }

        _backOff.Connected();
        _guard = new(_options.ReconnectsInput ? LongestSilence : null, _stop);
        _options.Inform?.Invoke(
            $"The input is open: {PixelFormatName.Describe(Source.Info.Format)} at {Source.Info.FrameRate.ToDouble():0.##} fps.");
    }

    private void Reconnect(string cause)
    {
        Dispose();
        _backOff.Wait(cause, _stop);
        Connect();
        _offset = Info.TimeBase.ToTime(_end) + Seam;
        _replay.Reconnected();
        _ledger.InputReconnected();
    }

    private bool IsNew(MediaItem item)
    {
        if (item is not Frame frame) return !_replay.IsCatchingUp;
        if (!_replay.Repeats(frame, Source.Info)) return true;

        // What follows it goes on where the output is.
        _offset = Info.TimeBase.ToTime(_end) + Seam - Source.Info.TimeBase.ToTime(frame.Timestamp + frame.Duration);
        return false;
    }

    private MediaItem Retime(MediaItem item)
    {
        if (item is not Frame frame)
        {
            item.Postpone(_offset);
            return item;
        }

        Rational from = Source.Info.TimeBase, to = Info.TimeBase;
        long Rescale(long units) => from == to ? units : to.ToUnits(from.ToTime(units));
        long time = Rescale(frame.Timestamp) + to.ToUnits(_offset);
        if (_frames++ == 0) _first = time;
        else time = Math.Max(time, _last + 1);
        (frame.Timestamp, frame.Duration) = (time, Math.Max(1, Rescale(frame.Duration)));
        (_last, _end) = (time, time + frame.Duration);
        return frame;
    }
}
