using AdaDeband.Testing;

namespace AdaDeband.Streaming.Tests;

public sealed class LiveStageTests
{
    private static readonly LiveOptions Patient = new() { MaxDelay = TimeSpan.FromMinutes(5), Pipeline = new() { Threads = 2 } };

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public void A_burst_that_is_larger_than_the_queue_loses_nothing()
    {
        using var source = new DrawnSource(300, 1) { Info = new(new(96, 64)) { FrameRate = new(1, 60), TimeBase = new(60, 1) } };
        using var sink = new WatchingSink();
        using var stage = new LiveStage(_ => source, _ => sink, Patient);

        stage.Run(Token);

        Assert.True(stage.Status is { FramesIn: 300, FramesOut: 300, FramesDropped: 0, FramesBypassed: 0 } && sink.IsComplete);
        Assert.Equal((0, 0), (source.Outstanding, stage.Pool.Outstanding));
    }

    [Fact]
    public void A_sink_that_stalls_loses_old_video_but_no_sound()
    {
        var video = new VideoInfo(new(96, 64)) { FrameRate = new(500, 1), TimeBase = new(1, 500) };
        using var source = new DrawnSource(200, 2) { Info = video };
        List<long> frames = [];
        List<int> packets = [];
        using var sink = new WatchingSink((item, _) =>
        {
            Patience.Until(() => source.FramesRead == 200);
            if (item is Frame frame) frames.Add(frame.Timestamp);
            else packets.Add(((NumberedPacket)item).Frame);
        });
        List<string> warnings = [];
        using var stage = new LiveStage(
            _ => source, _ => sink, Patient with { MaxDelay = TimeSpan.FromMilliseconds(20), Warn = warnings.Add });

        stage.Run(Token);

        Assert.Equal(Enumerable.Range(0, 400).Select(n => n / 2), packets);
        Assert.Equal((199, 200 - frames.Count), (frames[^1], stage.Status.FramesDropped));
        Assert.InRange(frames.Count, 1, 20);
        Assert.Contains(warnings, line => line.Contains("dropped", StringComparison.Ordinal));
        Assert.Equal((0, 0), (source.Outstanding, stage.Pool.Outstanding));
    }

    [Fact]
    public void A_filter_that_cannot_keep_up_is_bypassed_at_the_depth_of_the_output()
    {
        // No machine filters a frame in the microsecond that this rate allows.
        var video = new VideoInfo(new(96, 64)) { FrameRate = new(1_000_000, 1), TimeBase = new(1, 1_000_000) };
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(Token);
        using var source = new DrawnSource(int.MaxValue)
        {
            Info = video,
            BeforeFrame = (_, token) => token.ThrowIfCancellationRequested(),
        };
        using var sink = new WatchingSink((item, _) =>
        {
            var frame = (Frame)item;
            bool isUnfiltered = true;
            for (int x = 0; x < 96; x++) isUnfiltered &= frame.GetPlane(0)[x, 9] == frame.Origin!.GetPlane(0)[x, 9] << 2;
            if (isUnfiltered) stop.Cancel();
        });
        using var stage = new LiveStage(
            _ => source, _ => sink,
            new() { MaxDelay = TimeSpan.FromMilliseconds(1), Pipeline = new() { Threads = 1, Depth = 10 } });
        stop.CancelAfter(Patience.Limit);

        stage.Run(stop.Token);

        Assert.InRange(stage.Status.FramesBypassed, 1, stage.Status.FramesOut);
        Assert.Equal((0, 0), (source.Outstanding, stage.Pool.Outstanding));
    }

    [Fact]
    public void Time_keeps_rising_over_sources_that_end_fail_and_stall()
    {
        static DrawnSource Source(int rate, Action<CancellationToken>? atEnd = null) => new(3)
        {
            Info = new(new(96, 64)) { FrameRate = new(rate, 1), TimeBase = new(1, rate) },
            BeforeFrame = (n, token) => (n == 3 ? atEnd : null)?.Invoke(token),
        };
        Queue<Func<IFrameSource>> attempts = new([
            () => throw new MediaException("refused"),
            () => Source(50),
            () => Source(25, _ => throw new MediaException("reset")),
            () => Source(50, token => Task.Delay(Timeout.Infinite, token).GetAwaiter().GetResult()),
            () => Source(50),
        ]);
        List<long> times = [];
        using var sink = new WatchingSink((item, _) => times.Add(((Frame)item).Timestamp));
        using var stage = new LiveStage(_ => attempts.Dequeue()(), _ => sink, Patient with
        {
            ReconnectsInput = true,
            StallTimeout = TimeSpan.FromSeconds(1),
            FrameLimit = 10,
        });

        stage.Run(Token);

        Assert.Equal([0, 1, 2, 13, 15, 17, 29, 30, 31, 42], times);
        Assert.Equal(3, stage.Status.InputReconnects);
    }

    [Fact]
    public void A_sink_that_fails_for_good_ends_a_read_that_waits()
    {
        using var source = new DrawnSource(9)
        {
            BeforeFrame = (n, token) => Task.Delay(n == 5 ? Timeout.Infinite : 0, token).GetAwaiter().GetResult(),
        };
        using var sink = new WatchingSink((_, _) => throw new MediaException("full"));
        using var stage = new LiveStage(_ => source, _ => sink, Patient);

        Assert.Equal("full", Assert.Throws<MediaException>(() => stage.Run(Token)).Message);

        Assert.Equal((0, 0, 0), (source.Outstanding, stage.Pool.Outstanding, stage.Status.QueueDepth));
    }
}
