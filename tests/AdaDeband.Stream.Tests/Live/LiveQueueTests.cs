using AdaDeband.Testing;

namespace AdaDeband.Streaming.Tests;

public sealed class LiveQueueTests : IDisposable
{
    // It claims frames so large that the queue takes three, and so rare that it can wait for a minute.
    private static readonly VideoInfo Video =
        new(new(16384, 16384)) { FrameRate = new(1, 20), TimeBase = new(1, 1_000_000_000) };

    private readonly LiveLedger _ledger = new(new());
    private readonly FramePool _pool = new();

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    public void Dispose() => _ledger.Dispose();

    [Fact]
    public async Task A_full_queue_keeps_the_source_waiting_and_loses_nothing()
    {
        using var queue = new LiveQueue(Video, TimeSpan.FromMinutes(1), _ledger);
        Task adding = Task.Run(() => Add(queue, 10), Token);
        Patience.Until(() => _ledger.Status.FramesIn == 3);
        await Task.Delay(100, Token);

        Assert.Equal(3, _ledger.Status.FramesIn);
        Assert.Equal(Enumerable.Range(0, 10).Select(n => (long)n), TakeAll(queue));
        await adding;
    }

    [Fact]
    public void When_the_delay_is_used_up_only_the_newest_frames_stay()
    {
        using var queue = new LiveQueue(Video, TimeSpan.FromMilliseconds(20), _ledger);

        Add(queue, 100);

        Assert.Equal(97, _ledger.Status.FramesDropped);
        Assert.Equal(99, TakeAll(queue)[^1]);
    }

    [Fact]
    public async Task After_a_loss_the_source_is_not_kept_waiting_until_the_output_has_caught_up()
    {
        using var queue = new LiveQueue(Video, TimeSpan.FromMinutes(1), _ledger);
        queue.Add(_pool.Rent(new(16, 16)));
        queue.NoteLoss();
        await Task.Delay(2100, Token);

        for (int n = 0; n < 9; n++) queue.Add(_pool.Rent(new(16, 16)));
        Assert.Equal(7, _ledger.Status.FramesDropped);

        queue.DropOlderThan(TimeSpan.MaxValue);
        Task adding = Task.Run(() => Add(queue, 10), Token);
        Patience.Until(() => _ledger.Status.FramesIn >= 13);
        await Task.Delay(100, Token);
        Assert.Equal(10, TakeAll(queue).Count);
        await adding;
    }

    [Fact]
    public void The_first_frame_brings_all_the_memory_that_a_full_queue_needs()
    {
        using var queue = new LiveQueue(Video, TimeSpan.FromMilliseconds(20), _ledger);
        queue.Add(_pool.Rent(new(16, 16)));
        int made = _pool.Count;

        Add(queue, 100);

        Assert.Equal(made, _pool.Count);
    }

    private static List<long> TakeAll(LiveQueue queue)
    {
        List<long> timestamps = [];
        var item = new LiveItem();
        while (queue.TryTake(item, Token))
        {
            using var frame = (Frame)item.Media!;
            timestamps.Add(frame.Timestamp);
        }

        return timestamps;
    }

    private void Add(LiveQueue queue, int frames)
    {
        for (int n = 0; n < frames; n++)
        {
            PooledFrame frame = _pool.Rent(new(16, 16));
            frame.Timestamp = n;
            queue.Add(frame);
        }

        queue.Close();
    }
}
