using System.Diagnostics.CodeAnalysis;
using System.Threading.Channels;

namespace AdaDeband.Streaming;

/// <summary>A bounded channel for dedicated threads. A wait allocates nothing, and does not go through the thread pool.</summary>
internal sealed class BlockingChannel<T>
{
    private readonly Channel<T> _channel;
    private readonly Latch _arrival = new();
    private readonly Action _onArrival;

    // A channel keeps one reusable waiter, so readers take turns with it.
    private readonly Lock _turn = new();

    public BlockingChannel(int capacity)
    {
        _channel = Channel.CreateBounded<T>(new BoundedChannelOptions(capacity) { AllowSynchronousContinuations = true });
        _onArrival = _arrival.Set;
    }

    /// <summary>Adds an item, unless the channel is full or closed.</summary>
    public bool TryAdd(T item) => _channel.Writer.TryWrite(item);

    /// <summary>Waits for an item. False means that the channel is closed and empty.</summary>
    public bool TryTake([MaybeNullWhen(false)] out T item)
    {
        lock (_turn)
        {
            while (!_channel.Reader.TryRead(out item))
                if (!Await(_channel.Reader.WaitToReadAsync())) return false;
            return true;
        }
    }

    public void Close() => _channel.Writer.TryComplete();

    private bool Await(ValueTask<bool> pending)
    {
        var awaiter = pending.ConfigureAwait(false).GetAwaiter();
        if (!awaiter.IsCompleted)
        {
            awaiter.UnsafeOnCompleted(_onArrival);
            _arrival.Wait();
        }

        return awaiter.GetResult();
    }
}
