namespace AdaDeband.Cli;

/// <summary>Applies <c>-ss</c>, <c>-t</c> and <c>-frames:v</c> to Y4M or raw video, whose frames are evenly spaced.</summary>
internal sealed class TrimmedSource : IFrameSource
{
    private readonly UncompressedSource _source;
    private readonly long _skipped;
    private readonly long _limit;
    private long _count;

    public TrimmedSource(UncompressedSource source, InputRequest request)
    {
        // As in ffmpeg, times are rounded to whole frames.
        long Frames(TimeSpan time) =>
            (long)Math.Round(time.TotalSeconds * source.Info.FrameRate.ToDouble(), MidpointRounding.AwayFromZero);
        _source = source;
        _skipped = Frames(request.Start ?? TimeSpan.Zero);
        _limit = Math.Min(request.FrameLimit ?? long.MaxValue, request.Duration is { } length ? Frames(length) : long.MaxValue);
        Info = source.Info with
        {
            ExpectedFrames = source.Info.ExpectedFrames is { } all ? Math.Clamp(all - _skipped, 0, _limit)
                : _limit < long.MaxValue ? _limit
                : null,
        };
    }

    public VideoInfo Info { get; }

    public MediaItem? Read(CancellationToken cancellation)
    {
        if (_count == _limit) return null;
        if (_count++ == 0) _source.Skip(_skipped, cancellation);
        var frame = (Frame?)_source.Read(cancellation);
        frame?.Timestamp -= _skipped;
        return frame;
    }

    public void Dispose() => _source.Dispose();
}
