namespace AdaDeband.Streaming.Tests;

/// <summary>Shows each item to a callback, and disposes it.</summary>
internal sealed class WatchingSink(Action<MediaItem, CancellationToken>? watch = null) : IFrameSink
{
    private int _frames;

    public int? Depth { get; init; }

    public bool DisposesItems { get; init; } = true;

    public bool IsComplete { get; private set; }

    public int Frames => Volatile.Read(ref _frames);

    public SinkNeeds Start(VideoInfo video, CancellationToken cancellation) =>
        new(Depth ?? video.Format.Depth) { OnlyCopies = true };

    public void Write(MediaItem item, CancellationToken cancellation)
    {
        using (DisposesItems ? item : null) watch?.Invoke(item, cancellation);
        if (item is Frame) Interlocked.Increment(ref _frames);
    }

    public void Complete(CancellationToken cancellation) => IsComplete = true;

    public void Dispose()
    {
    }
}
