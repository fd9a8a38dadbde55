using AdaDeband.Testing;

namespace AdaDeband.Streaming.Tests;

public sealed class OverlappedPipelineTests() : DebandPipelineTests(endsOnlyCopy: false);

public sealed class WholeJobPipelineTests() : DebandPipelineTests(endsOnlyCopy: true);

public abstract class DebandPipelineTests(bool endsOnlyCopy)
{
    private readonly FramePool _outputs = new();

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData(1, 2)]
    [InlineData(2, 2)]
    [InlineData(7, 0)]
    [InlineData(3, 300)]
    public void Frames_and_packets_keep_their_order(int threads, int packetsPerFrame)
    {
        using var source = new DrawnSource(60, packetsPerFrame);
        List<(bool, long)> seen = [];
        using var sink = new WatchingSink(
            (item, _) => seen.Add(item is Frame f ? (true, f.Timestamp) : (false, ((NumberedPacket)item).Frame)));

        PipelineResult result = Run(source, sink, threads, Token);

        Assert.Equal(
            Enumerable.Range(0, 60).SelectMany(n => Enumerable.Repeat((false, (long)n), packetsPerFrame).Prepend((true, n))),
            seen);
        Assert.Equal((60, TimeSpan.FromSeconds(2.4), true), (result.Totals.Frames, result.Totals.Position, sink.IsComplete));
        AssertNothingOutstanding(source);
    }

    [Theory]
    [InlineData(8)]
    [InlineData(10)]
    public async Task The_bytes_are_the_same_for_any_thread_count(int depth)
    {
        byte[] input = Y4mClip.Banded(24, 133, 71).ToBytes();
        async Task<byte[]> Filter(int threads)
        {
            using var output = new MemoryStream();
            using var source = new Y4mSource(new MemoryStream(input), Token);
            using var sink = new Y4mSink(output);
            await DebandPipeline.RunAsync(source, sink, new() { Threads = threads, Depth = depth }, cancellation: Token);
            return output.ToArray();
        }

        byte[] expected = await Filter(1);
        foreach (int threads in new[] { 2, 3, 16 }) Assert.Equal(expected, await Filter(threads));
    }

    [Fact]
    public void A_frame_in_its_turn_stays_on_the_thread_that_read_it_if_both_ends_only_copy()
    {
        int[] readers = new int[2];
        using var source = new DrawnSource(1) { BeforeFrame = (n, _) => readers[n] = Environment.CurrentManagedThreadId };
        using var sink = new WatchingSink((_, _) => Assert.Equal(endsOnlyCopy, readers[0] == Environment.CurrentManagedThreadId));

        Assert.Equal(1, Run(source, sink, 3, Token).Totals.Frames);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_others_go_on_while_one_frame_is_held_up(bool thenFails)
    {
        using var fourthIsRead = new ManualResetEventSlim();
        using var source = new DrawnSource(9) { BeforeFrame = (n, _) => (n == 3 ? fourthIsRead : null)?.Set() };
        using var sink = new WatchingSink((_, _) =>
        {
            Assert.True(fourthIsRead.Wait(Patience.Limit, Token));
            if (thenFails) throw new MediaException("full");
        });

        if (thenFails) Assert.Throws<MediaException>(() => Run(source, sink, 2, Token));
        else Assert.Equal(9, Run(source, sink, 2, Token).Totals.Frames);
        AssertNothingOutstanding(source);
    }

    [Fact]
    public void Chroma_is_lent_by_the_input_frame_without_a_copy()
    {
        using var source = new DrawnSource(1);
        using var sink = new WatchingSink((item, _) =>
        {
            var frame = (Frame)item;
            Assert.True(frame.GetPlane(1).Bytes == frame.Origin!.GetPlane(1).Bytes);
            Assert.False(frame.GetPlane(0).Bytes.Overlaps(frame.Origin.GetPlane(0).Bytes));
        });

        Assert.Equal(1, Run(source, sink, 1, Token).Totals.Frames);
    }

    [Fact]
    public void The_sink_has_the_last_word_on_the_depth()
    {
        using var source = new DrawnSource(1);
        using var sink = new WatchingSink((item, _) => Assert.Equal(12, ((Frame)item).GetPlane(2).Depth)) { Depth = 12 };

        Assert.Equal(12, DebandPipeline.Run(source, sink, new() { Depth = 16 }, cancellation: Token).Format.Depth);
    }

    [Fact]
    public void Interlaced_frames_are_filtered_field_by_field()
    {
        using var source = new DrawnSource(1) { Info = new(new(96, 64)) { FieldOrder = FieldOrder.TopFirst } };
        using var sink = new WatchingSink((item, _) =>
        {
            var frame = (Frame)item;
            var expected = new Plane(new byte[96 * 32], 96, 32);
            for (int parity = 0; parity < 2; parity++)
            {
                new Debander().Process(frame.Origin!.GetPlane(0).Field(parity), expected);
                for (int y = 0; y < 32; y++) Assert.Equal(expected.Row(y), frame.GetPlane(0).Row(2 * y + parity));
            }
        });

        Assert.Equal(1, Run(source, sink, 1, Token).Totals.Frames);
    }

    [Fact]
    public void A_slow_sink_holds_the_reader_back()
    {
        using var source = new DrawnSource(40);
        int most = 0;
        using var sink = new WatchingSink((_, _) =>
        {
            Thread.Sleep(2);
            most = Math.Max(most, source.Outstanding);
        });

        Run(source, sink, 3, Token);

        Assert.InRange(most, 1, 3 + 2);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void A_damaged_input_completes_the_sink_with_what_was_read(int threads)
    {
        using var source = new DrawnSource(50, 1) { BeforeFrame = (n, _) => FailAt(n, new DamagedInputException("cut")) };
        using var sink = new WatchingSink();

        Assert.Throws<DamagedInputException>(() => Run(source, sink, threads, Token));

        Assert.Equal((20, true), (sink.Frames, sink.IsComplete));
        AssertNothingOutstanding(source);
    }

    [Theory]
    [InlineData(1, true)]
    [InlineData(1, false)]
    [InlineData(3, true)]
    [InlineData(3, false)]
    public void A_failure_surfaces_as_it_is_and_leaves_nothing_outstanding(int threads, bool inSource)
    {
        var failure = new MediaException("broken");
        using var source = new DrawnSource(1000, 2) { BeforeFrame = inSource ? (n, _) => FailAt(n, failure) : null };
        using var sink = new WatchingSink(inSource ? null : (item, _) => FailAt((item as Frame)?.Timestamp, failure));

        Assert.Same(failure, Assert.Throws<MediaException>(() => Run(source, sink, threads, Token)));

        Assert.False(sink.IsComplete);
        AssertNothingOutstanding(source);
    }

    [Fact]
    public void A_failure_in_the_workers_surfaces_once()
    {
        using var source = new DrawnSource(1000, 2);
        using var sink = new WatchingSink { Depth = 20 };

        Assert.Contains("20 bits", Assert.Throws<MediaException>(() => Run(source, sink, 4, Token)).Message);

        AssertNothingOutstanding(source);
    }

    [Fact]
    public void A_failing_sink_ends_a_read_that_waits()
    {
        using var source = new DrawnSource(9) { BeforeFrame = (n, token) => WaitForCancellation(n == 1, token) };
        using var sink = new WatchingSink((_, _) => throw new MediaException("closed"));

        Assert.Throws<MediaException>(() => Run(source, sink, 2, Token));

        AssertNothingOutstanding(source);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void Cancellation_stops_every_stage(int threads)
    {
        for (int at = 0; at < 30; at++)
        {
            using var stop = new CancellationTokenSource();
            using var source = new DrawnSource(1000, 1) { BeforeFrame = (n, _) => (n == at ? stop : null)?.Cancel() };
            using var sink = new WatchingSink();

            Assert.ThrowsAny<OperationCanceledException>(() => Run(source, sink, threads, stop.Token));

            Assert.False(sink.IsComplete);
            AssertNothingOutstanding(source);
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void A_full_disk_and_a_closed_pipe_leave_nothing_outstanding(int threads)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "It needs /dev/full.");
        using var folder = new ScratchFolder();
        ChildProcess.Run("mkfifo", folder["pipe"]).Expect();
        using var reader = new ChildProcess("head", ["-c", "1", folder["pipe"]]);
        foreach (var (path, cause) in new[] { ("/dev/full", "no space"), (folder["pipe"], "broken pipe") })
        {
            using var source = new DrawnSource(100_000, 1);
            using var sink = new RawVideoSink(path);

            Assert.Contains(cause, Assert.Throws<MediaException>(() => Run(source, sink, threads, Token)).Message);

            AssertNothingOutstanding(source);
        }
    }

    [Fact]
    public void Progress_rises_to_the_total()
    {
        using var source = new DrawnSource(10);
        using var sink = new WatchingSink();
        var reports = new Reports();

        DebandPipeline.Run(source, sink, progress: reports, cancellation: Token);

        Assert.Equal((1, 0.1), (reports[0].Frames, reports[0].Fraction));
        Assert.Equal((10, 1, TimeSpan.Zero), (reports[^1].Frames, reports[^1].Fraction, reports[^1].Remaining));
    }

    private static void FailAt(long? frame, Exception failure)
    {
        if (frame == 20) throw failure;
    }

    private static void WaitForCancellation(bool waits, CancellationToken token)
    {
        if (waits) Assert.True(token.WaitHandle.WaitOne(Patience.Limit));
        token.ThrowIfCancellationRequested();
    }

    private PipelineResult Run(DrawnSource source, IFrameSink sink, int threads, CancellationToken token)
    {
        source.Info = source.Info with { IsReadByCopying = endsOnlyCopy };
        return DebandPipeline.Run(source, sink, new() { Threads = threads }, _outputs, null, token);
    }

    private void AssertNothingOutstanding(DrawnSource source) => Assert.Equal((0, 0), (source.Outstanding, _outputs.Outstanding));

    private sealed class Reports : List<PipelineProgress>, IProgress<PipelineProgress>
    {
        public void Report(PipelineProgress value) => Add(value);
    }
}
