namespace AdaDeband.Cli;

/// <summary>
/// Gives Y4M or raw output the one format that it can have: the first frame's, or the one that <c>-pix_fmt</c> names. FFmpeg
/// is loaded only if a frame has to be converted.
/// </summary>
internal sealed class FixedFormatSink(UncompressedSink sink, OutputRequest request, Terminal terminal) : IFrameSink
{
    private FrameFormat _format;
    private (Func<Frame, Frame> Convert, IDisposable Owner)? _scaler;
    private bool _hasToldOfSize;
    private bool _hasToldOfPackets = request.NoAudio || request.Format == "null";

    public SinkNeeds Start(VideoInfo video, CancellationToken cancellation)
    {
        _format = video.Format;
        if (request.PixelFormat is not null && PixelFormatName.Parse(request.PixelFormat) is var (named, _))
            _format = named with { Width = _format.Width, Height = _format.Height };
        if (sink is Y4mSink)
        {
            if (_format.HasAlpha && !Y4mSink.Nearest(_format).HasAlpha)
                terminal.Warn("Alpha is left out, since Y4M holds it only with -pix_fmt yuva444p.");
            _format = Y4mSink.Nearest(_format);
        }

        // FFmpeg makes grey in full range.
        bool becomesGrey = _format.Chroma == ChromaLayout.Grey && video.Format.Chroma != ChromaLayout.Grey;
        ColorRange range = request.Options.LastOrDefault(option => option.Name == "color_range")?.ToRange()
            ?? (becomesGrey ? ColorRange.Full : video.Range);
        return sink.Start(video with { Format = _format, Range = range }, cancellation);
    }

    public void Write(MediaItem item, CancellationToken cancellation)
    {
        if (item is Frame frame)
        {
            // The sink leaves alpha out by itself.
            if (frame.Format != _format && (sink is not Y4mSink || frame.Format with { HasAlpha = false } != _format))
                item = Convert(frame);
        }
        else if (!_hasToldOfPackets)
        {
            _hasToldOfPackets = true;
            terminal.Warn("Sound and other streams are left out, since this format holds only video; -an says that you know.");
        }

        sink.Write(item, cancellation);
    }

    public void Complete(CancellationToken cancellation) => sink.Complete(cancellation);

    public void Dispose()
    {
        sink.Dispose();
        _scaler?.Owner.Dispose();
    }

    private Frame Convert(Frame frame)
    {
        var (width, height) = (frame.Format.Width, frame.Format.Height);
        if ((width, height) != (_format.Width, _format.Height) && !_hasToldOfSize)
        {
            _hasToldOfSize = true;
            terminal.Warn(
                $"The video's size changes to {width}x{height}; all of it is scaled to {_format.Width}x{_format.Height}.");
        }

        try
        {
            _scaler ??= FFmpegMedia.CreateScaler(_format);
        }
        catch
        {
            frame.Dispose();
            throw;
        }

        return _scaler.Value.Convert(frame);
    }
}
