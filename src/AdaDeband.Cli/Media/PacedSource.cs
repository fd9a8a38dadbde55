using System.Diagnostics;

namespace AdaDeband.Cli;

/// <summary>ffmpeg's <c>-re</c>: gives each frame no sooner than it would be shown.</summary>
internal sealed class PacedSource(IFrameSource source) : IFrameSource
{
    private (long Clock, long Timestamp)? _first;

    public VideoInfo Info => source.Info;

    public MediaItem? Read(CancellationToken cancellation)
    {
        MediaItem? item = source.Read(cancellation);
        if (item is not Frame frame) return item;

        var (clock, timestamp) = _first ??= (Stopwatch.GetTimestamp(), frame.Timestamp);
        TimeSpan early = Info.TimeBase.ToTime(frame.Timestamp - timestamp) - Stopwatch.GetElapsedTime(clock);
        if (early > TimeSpan.Zero) cancellation.WaitHandle.WaitOne((int)Math.Min(early.TotalMilliseconds, int.MaxValue));
        return frame;
    }

    public void Dispose() => source.Dispose();
}
