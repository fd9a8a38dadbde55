using AdaDeband.Testing;

namespace AdaDeband.Streaming.Tests;

// The count is the whole process's, so nothing may run beside these.
[CollectionDefinition(nameof(AllocationTests), DisableParallelization = true)]
[Collection(nameof(AllocationTests))]
public sealed class AllocationTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void A_running_pipeline_allocates_nothing_for_a_frame(int threads)
    {
        const int Window = 100;
        using var folder = new ScratchFolder();
        using var source = Y4mSource.Open(
            folder.Write("in.y4m", Y4mClip.Banded(20 * Window).ToBytes()), TestContext.Current.CancellationToken);
        using var file = new Y4mSink(folder["out.y4m"]);
        file.Start(source.Info, TestContext.Current.CancellationToken);
        long last = 0, least = long.MaxValue;
        using var sink = new WatchingSink((item, token) =>
        {
            if (((Frame)item).Timestamp % Window == 0)
            {
                long now = GC.GetTotalAllocatedBytes(precise: true);
                (least, last) = (Math.Min(least, now - last), now);
            }

            file.Write(item, token);
        })
        { DisposesItems = false };

        DebandPipeline.Run(source, sink, new() { Threads = threads }, cancellation: TestContext.Current.CancellationToken);

        // The test runner allocates now and then, but an allocation for each frame would show in every window.
        Assert.Equal(0, least);
    }
}
