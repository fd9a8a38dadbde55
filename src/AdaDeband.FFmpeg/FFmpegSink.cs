namespace AdaDeband.FFmpeg;

/// <summary>
/// Encodes frames with any of FFmpeg's encoders into any of its containers. Given the source, it also keeps the other streams,
/// chapters and tags: it copies what the container can hold, converts audio and text where it cannot, and warns of the rest.
/// </summary>
public sealed class FFmpegSink : IFrameSink
{
    private readonly OutputTarget _target;
    private readonly FFmpegSource? _source;
    private VideoEncoder? _encoder;
    private OutputFile? _file;
    private StreamMatch? _match;
    private PartRecorder? _part;
    private CancellationToken _cancellation;

    /// <summary>Prepares to write a file or a URL. Nothing is opened before <see cref="Start"/>.</summary>
    /// <param name="pathOrUrl">Where to write. A file takes this name only when it is whole.</param>
    /// <param name="options">How to write.</param>
    /// <param name="source">Where the other streams, chapters and tags come from.</param>
    /// <exception cref="MediaOptionException">The format or an encoder is unknown.</exception>
    /// <exception cref="MediaException">There is no FFmpeg.</exception>
    public FFmpegSink(string pathOrUrl, FFmpegOutputOptions? options = null, FFmpegSource? source = null) =>
        (_target, _source) = (OutputTarget.Of(Location.Of(pathOrUrl), options), source);

    /// <summary>Prepares to write a stream, in the format that the options name.</summary>
    /// <param name="output">Where to write. It stays the caller's to dispose.</param>
    /// <param name="options">How to write.</param>
    /// <param name="source">Where the other streams, chapters and tags come from.</param>
    /// <inheritdoc cref="FFmpegSink(string, FFmpegOutputOptions?, FFmpegSource?)" path="/exception"/>
    public FFmpegSink(Stream output, FFmpegOutputOptions? options = null, FFmpegSource? source = null) =>
        (_target, _source) = (OutputTarget.Of(Location.Of(output, "the output"), options), source);

    /// <summary>
    /// The encoder, its quality and its pixel format, such as <c>libx264 crf 18, yuv420p</c>. Empty before the start.
    /// </summary>
    public string Description =>
        _encoder is null ? "" : $"{_encoder.Quality}{(_encoder.HasFilmGrain ? " with film grain" : "")}, {_encoder.Format.Name}";

    /// <summary>Where such a file may not play, if there is such a place worth naming.</summary>
    internal string? Caveat { get; private set; }

    /// <summary>The bytes of all packets so far, without the container's own.</summary>
    internal long BytesWritten { get; private set; }

    private VideoEncoder Encoder => _encoder ?? throw new InvalidOperationException("The sink was not started.");

    private OutputFile File => _file ?? throw new InvalidOperationException("The sink was not started.");

    /// <inheritdoc/>
    public SinkNeeds Start(VideoInfo video, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(video);
        if (_encoder is not null) throw new InvalidOperationException("The sink was started already.");
        PictureTraits traits = _source is null
            ? PictureTraits.Of(video)
            : _source.Traits with { FastestRate = new(() => _source.FindFastestRate(cancellation)) };
        OutputTarget target = _target with { IsPart = _source?.Span is not null };
        if (video.Best is not null && _source is not null && !_target.Options.IsLive)
            target = target with { Crf = new SizeTrial(_source, target, video, cancellation).FindCrf() };
        _encoder = new(target, video, traits, WriteVideo);
        if (_target.Format.Name != "avif") Caveat = BestEncoders.Caveat(_encoder.Track.Codec.Name, _encoder.Fit.Output.Planes);
        if (_source?.Span is { } span) _part = new(span, _target, _encoder);
        Contents contents = _part?.Contents ?? _source?.Contents ?? Contents.OfOnly(_encoder.Track);
        if (_source is not null) _match = new(contents, _target);
        _file = new(_target, _encoder.Track, _encoder.Quality.Encoder, _encoder.User, contents, cancellation);
        return _encoder.Needs;
    }

    /// <inheritdoc/>
    public void Write(MediaItem item, CancellationToken cancellation)
    {
        _cancellation = cancellation;
        if (item is Frame frame && _file is not null)
        {
            Encoder.Encode(frame);
            return;
        }

        using (item)
        {
            OutputFile file = File;
            if (item is not Packet packet || _match?.TryFit(packet) != true) return;
            BytesWritten += packet.Native.Data.Length;
            file.WriteOther(packet.Native, cancellation);
        }
    }

    /// <inheritdoc/>
    /// <exception cref="DamagedInputException">Some of the source's sound was damaged. The output is whole.</exception>
    public void Complete(CancellationToken cancellation)
    {
        _cancellation = cancellation;
        Encoder.End();
        File.Complete(cancellation, _part is null ? null : _part.AppendTo);
    }

    /// <summary>Closes the output. A file that was not completed is deleted.</summary>
    public void Dispose()
    {
        _file?.Dispose();
        _encoder?.Dispose();
    }

    private void WriteVideo(NativePacket packet)
    {
        _cancellation.ThrowIfCancellationRequested();
        _part?.Note(packet);
        BytesWritten += packet.Data.Length;
        File.WriteVideo(packet, _cancellation);
    }
}
