namespace AdaDeband.Streaming;

/// <summary>What Y4M and raw output share. They hold frames of one shape, and ignore packets. They need no FFmpeg.</summary>
public abstract class UncompressedSink : IFrameSink
{
    private readonly string? _path;
    private PendingFile? _file;
    private Stream? _stream;
    private PlaneWriter? _writer;
    private FrameFormat _format;
    private long _frames;

    private protected UncompressedSink(string path)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        (_path, Name) = (path, MediaFile.NameOf(path, FileAccess.Write));
    }

    private protected UncompressedSink(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        (_stream, Name) = (stream, "the output");
    }

    /// <summary>Whether a file has its name from the start, so that a recording survives a kill.</summary>
    public bool WritesInPlace { get; init; }

    private protected string Name { get; }

    private protected virtual ReadOnlySpan<byte> FrameMarker => [];

    /// <inheritdoc/>
    public SinkNeeds Start(VideoInfo video, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(video);
        _format = Accept(video.Format);
        try
        {
            if (_path is not (null or MediaFile.Standard)) _file = new PendingFile(_path, WritesInPlace);
            _stream ??= MediaFile.OpenWrite(_file?.WritePath ?? MediaFile.Standard, cancellation);

            // More than a frame in a pipe would be a delay that a live stage can neither see nor drop.
            if (!OperatingSystem.IsWindows()) (_stream as DescriptorStream)?.GrowPipe(_format.SizeInBytes);
            _writer = new PlaneWriter(_stream);
            if (Header(video with { Format = _format }) is { } header) _stream.Write(header);
            return new SinkNeeds(_format.Depth) { OnlyCopies = true };
        }
        catch (Exception error) when (FileFailure.Is(error))
        {
            throw FileFailure.Writing(Name, error);
        }
    }

    /// <inheritdoc/>
    public void Write(MediaItem item, CancellationToken cancellation)
    {
        using MediaItem owned = item;
        if (_writer is null) throw new InvalidOperationException("The sink has not been started.");
        if (item is not Frame frame) return;
        _frames++;
        if (Accept(frame.Format) != _format)
        {
            throw new MediaException(
                $"Frame {_frames} is {PixelFormatName.Describe(frame.Format)}, but {Name} began as " +
                $"{PixelFormatName.Describe(_format)} and cannot change; scale the video to one size first.");
        }

        try
        {
            _writer.Write(FrameMarker, frame, _format.PlaneCount, cancellation);
        }
        catch (Exception error) when (FileFailure.Is(error))
        {
            throw FileFailure.Writing(Name, error);
        }
    }

    /// <inheritdoc/>
    public void Complete(CancellationToken cancellation)
    {
        if (_path is not null) _stream?.Dispose();
        _file?.Commit();
    }

    /// <summary>Closes a file that the sink opened, and deletes it unless it is complete. A caller's stream stays open.</summary>
    public void Dispose()
    {
        if (_path is not null) _stream?.Dispose();
        _file?.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <summary>The format that is written for frames of this one. It may be deeper, and may lack alpha.</summary>
    private protected virtual FrameFormat Accept(FrameFormat format) => format;

    private protected virtual byte[]? Header(VideoInfo video) => null;
}
