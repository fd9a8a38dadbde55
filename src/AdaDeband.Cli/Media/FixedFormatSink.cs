namespace AdaDeband.Cli;

/// <summary>
/// Gives Y4M or raw output the one format that it can have, the first frame's or the one that <c>-pix_fmt</c> names, and warns
/// of all that it cannot state. FFmpeg is loaded only if it has read the input, or if a frame has to be converted.
/// </summary>
/// <param name="sink">What writes the frames.</param>
/// <param name="request">The output, whose format is named.</param>
/// <param name="source">What reads the input.</param>
/// <param name="terminal">Takes the warnings.</param>
internal sealed class FixedFormatSink(UncompressedSink sink, OutputRequest request, IFrameSource source, Terminal terminal)
    : IFrameSink
{
    private VideoInfo _video = new(default);
    private (VideoInfo Video, IFramePreparation? Preparation, Action<Frame> Note, IDisposable Owner)? _fit;
    private (Func<Frame, Frame> Convert, IDisposable Owner)? _scaler;
    private EvenPace? _pace;
    private HeaderWatch? _header;
    private bool _hasToldOfSize;
    private bool _hasToldOfPackets = request.NoAudio || request.Format == "null";

    public SinkNeeds Start(VideoInfo video, CancellationToken cancellation)
    {
        FrameFormat format = FormatFor(video.Format);
        ColorRange range = request.Options.LastOrDefault(option => option.Name == "color_range")?.ToRange() ?? default;
        bool asksForJpeg = PixelFormatName.Parse(request.PixelFormat ?? "")?.Range == ColorRange.Full;
        if (source is not UncompressedSource || (asksForJpeg && video.Range != ColorRange.Full)
            || !KeepsColours(video, format, range))
        {
            _fit = FFmpegMedia.Fit(video, source, request, format, range, terminal);
        }

        video = _fit?.Video ?? video with { Range = range == default ? video.Range : range };
        _video = video with { Format = format with { Width = video.Format.Width, Height = video.Format.Height } };
        if (request.Format != "null")
        {
            _pace = new(_video, sink is Y4mSink ? "Y4M" : "raw video", terminal.Warn);
            _header = new(_video, followsParity: false, terminal.Warn);
            if (sink is not Y4mSink && source is not RawVideoSource) WarnOfRawVideo();
        }

        return sink.Start(_video, cancellation) with { Preparation = _fit?.Preparation };
    }

    public void Write(MediaItem item, CancellationToken cancellation)
    {
        if (item is Frame frame)
        {
            _fit?.Note(frame);
            _pace?.Note(frame);
            _header?.WarnOfChanges(frame);

            // The sink leaves alpha out by itself.
            FrameFormat written = frame.Format;
            if (sink is Y4mSink && !_video.Format.HasAlpha) written = written with { HasAlpha = false };
            bool hasOtherRange = frame.Range != default && (frame.Range == ColorRange.Full) != (_video.Range == ColorRange.Full);
            if (written != _video.Format || hasOtherRange) item = Convert(frame);
        }
        else if (!_hasToldOfPackets)
        {
            _hasToldOfPackets = true;
            terminal.Warn("Sound and other streams are left out, since this format holds only video; -an says that you know.");
        }

        sink.Write(item, cancellation);
    }

    public void Complete(CancellationToken cancellation)
    {
        _pace?.End();
        sink.Complete(cancellation);
    }

    public void Dispose()
    {
        sink.Dispose();
        _scaler?.Owner.Dispose();
        _fit?.Owner.Dispose();
    }

    // YUV that states no range is limited already.
    private static bool KeepsColours(VideoInfo video, FrameFormat format, ColorRange range) =>
        (video.Format.Chroma == ChromaLayout.Grey) == (format.Chroma == ChromaLayout.Grey)
        && (range == default || range == video.Range
            || (range == ColorRange.Limited && video.Range == default && format.Chroma != ChromaLayout.Grey));

    private FrameFormat FormatFor(FrameFormat format)
    {
        if (request.PixelFormat is not null && PixelFormatName.Parse(request.PixelFormat) is var (named, _))
            format = named with { Width = format.Width, Height = format.Height };
        if (sink is not Y4mSink) return format;
        if (format.HasAlpha && !Y4mSink.Nearest(format).HasAlpha)
            terminal.Warn("Alpha is left out, since Y4M holds it only with -pix_fmt yuva444p.");
        return Y4mSink.Nearest(format);
    }

    private void WarnOfRawVideo()
    {
        List<string> unstated = [];
        if (_video.Range == ColorRange.Full && _video.Format.Chroma != ChromaLayout.Grey) unstated.Add("its range is full");
        if (_video.FieldOrder != FieldOrder.Progressive) unstated.Add($"its fields are {OptionNames.Of(_video.FieldOrder)}");
        if (_video.PixelAspect is { IsKnown: true } aspect && aspect.ToDouble() != 1)
            unstated.Add($"its pixel aspect is {aspect}");
        if (unstated.Count > 0)
            terminal.Warn($"Raw video cannot state that {string.Join(" and ", unstated)}; tell its reader, or write .y4m.");
    }

    private Frame Convert(Frame frame)
    {
        var (now, first) = (frame.Format, _video.Format);
        if ((now.Width, now.Height) != (first.Width, first.Height) && !_hasToldOfSize)
        {
            _hasToldOfSize = true;
            terminal.Warn(
                $"The video's size changes to {now.Width}x{now.Height}; all of it is scaled to {first.Width}x{first.Height}.");
        }

        try
        {
            _scaler ??= FFmpegMedia.CreateScaler(first, _video.Range);
        }
        catch
        {
            frame.Dispose();
            throw;
        }

        return _scaler.Value.Convert(frame);
    }
}
