using System.Diagnostics.Metrics;

namespace AdaDeband.Streaming;

/// <summary>Counts all that happens in a live stage, for its status, its metrics and its log. Any thread may call it.</summary>
internal sealed class LiveLedger : IDisposable
{
    private static readonly TimeSpan DropLogInterval = TimeSpan.FromSeconds(10);

    // Fine around the frame times of 60, 50, 30 and 25 frames a second.
    private static readonly double[] DelayBuckets =
        [0.001, 0.002, 0.004, 0.006, 0.008, 0.012, 0.0166, 0.02, 0.0333, 0.04, 0.1, 0.25, 0.5, 1, 2.5, 10];

    private readonly Lock _gate = new();
    private readonly LiveOptions _options;
    private readonly Histogram<double> _delay;
    private LiveStatus _counts;
    private TimeSpan? _lastWrite;
    private TimeSpan? _waitingSince;
    private TimeSpan _nextDropLog;

    public LiveLedger(LiveOptions options)
    {
        _options = options;
        Count("frames.in", "Frames that the input gave.", status => status.FramesIn);
        Count("frames.out", "Frames that the output took.", status => status.FramesOut);
        Count("frames.bypassed", "Frames written unfiltered, as the filter was behind.", status => status.FramesBypassed);
        Count("frames.dropped", "Frames left out, as the output was behind or away.", status => status.FramesDropped);
        Count("packets.dropped", "Packets of sound and other streams left out.", status => status.PacketsDropped);
        Count("input.reconnects", "Times that the input was opened again.", status => status.InputReconnects);
        Count("output.reconnects", "Times that the output was opened again.", status => status.OutputReconnects);
        Meter.CreateObservableGauge("adadeband.queue.depth", () => (double)Status.QueueDepth, null, "Frames in the stage.");
        Meter.CreateObservableGauge(
            "adadeband.banded.ratio", () => Status.BandedShare, null, "Share of pixels treated as banded.");
        Meter.CreateObservableGauge("adadeband.strength", () => Status.ChosenStrength, null, "Strength of the last frame.");
        _delay = Meter.CreateHistogram<double>(
            "adadeband.delay", "s", "Time from a frame's arrival until the output has taken it.", tags: null,
            new() { HistogramBucketBoundaries = DelayBuckets });

        void Count(string name, string description, Func<LiveStatus, long> read) =>
            Meter.CreateObservableCounter($"adadeband.{name}", () => (double)read(Status), null, description);
    }

    public Meter Meter { get; } = new(LiveStage.MeterName);

    public LiveStatus Status
    {
        get
        {
            lock (_gate)
            {
                return _counts with
                {
                    IsFlowing = LiveClock.Now - _lastWrite < _options.StallTimeout,
                    IsStuck = LiveClock.Now - _waitingSince > 2 * _options.OutputTimeout,
                };
            }
        }
    }

    /// <summary>Whether the sink is started. Frames that wait for one that is not are no sign of a hang.</summary>
    public bool IsOutputOpen { get; private set; }

    public void Arrived()
    {
        lock (_gate)
        {
            _counts = _counts with { FramesIn = _counts.FramesIn + 1 };
            if (IsOutputOpen) _waitingSince ??= LiveClock.Now;
        }
    }

    /// <param name="arrival">When the frame came.</param>
    /// <param name="findings">Null for a frame that was bypassed.</param>
    public void Written(TimeSpan arrival, (double BandedShare, double Strength)? findings)
    {
        lock (_gate)
        {
            _counts = _counts with
            {
                FramesOut = _counts.FramesOut + 1,
                FramesBypassed = _counts.FramesBypassed + (findings is null ? 1 : 0),
                BandedShare = findings?.BandedShare ?? _counts.BandedShare,
                ChosenStrength = findings?.Strength ?? _counts.ChosenStrength,
            };
            _lastWrite = LiveClock.Now;
            _waitingSince = _counts.QueueDepth > 0 ? _lastWrite : null;
        }

        _delay.Record((LiveClock.Now - arrival).TotalSeconds);
    }

    public void Dropped(bool isFrame)
    {
        lock (_gate)
        {
            _counts = isFrame
                ? _counts with { FramesDropped = _counts.FramesDropped + 1 }
                : _counts with { PacketsDropped = _counts.PacketsDropped + 1 };
        }
    }

    /// <summary>Says that the output is the cause of the drops, unless that was just said.</summary>
    public void LogDrops()
    {
        LiveStatus counts;
        lock (_gate)
        {
            counts = _counts;
            if (LiveClock.Now < _nextDropLog) return;
            _nextDropLog = LiveClock.Now + DropLogInterval;
        }

        _options.Warn?.Invoke(
            $"The output is {(IsOutputOpen ? "behind" : "not connected")}, so video is being dropped; " +
            $"dropped so far: {counts.FramesDropped} frames, {counts.PacketsDropped} other packets.");
    }

    public void InputReconnected()
    {
        lock (_gate) _counts = _counts with { InputReconnects = _counts.InputReconnects + 1 };
    }

    public void OutputOpened(bool again)
    {
        lock (_gate)
        {
            IsOutputOpen = true;
            if (again) _counts = _counts with { OutputReconnects = _counts.OutputReconnects + 1 };
        }
    }

    public void OutputClosed()
    {
        lock (_gate) (IsOutputOpen, _lastWrite, _waitingSince) = (false, null, null);
    }

    public void Dispose() => Meter.Dispose();
}
