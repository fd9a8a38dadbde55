namespace AdaDeband.FFmpeg;

/// <summary>Fits a video to Y4M or raw output that is written without FFmpeg, and warns of what that cannot state.</summary>
internal sealed class UncompressedFit : IDisposable
{
    private readonly PictureFit _fit;
    private readonly FrameSideData _sideData;

    /// <param name="video">The video as its source shows it.</param>
    /// <param name="source">The source, if FFmpeg reads it.</param>
    /// <param name="output">The muxer's name, the planes that are written, and the range that was asked for, if any.</param>
    /// <param name="namedFormat">What <c>-pix_fmt</c> names, if anything.</param>
    /// <param name="warn">Takes one line for each thing that is lost.</param>
    public UncompressedFit(
        VideoInfo video, FFmpegSource? source, (string Muxer, FrameFormat Planes, ColorRange Range) output, string? namedFormat,
        Action<string> warn)
    {
        Installation.Require();
        PictureTraits traits = source?.Traits ?? PictureTraits.Of(video);
        var abilities = new PictureAbilities(new MuxerName(output.Muxer), "rawvideo");
        PixelFormat format = PixelFormat.Named(namedFormat ?? "") is { IsJpeg: true } jpeg
            ? jpeg
            : PixelFormat.Of(PixelFormat.Nearest(output.Planes))!.Value;
        var colors = ColorPlan.For(traits, format, new(ColorTags.RangeOf(output.Range)), abilities);
        bool isWritten = output.Muxer != "null";
        (_fit, _sideData) = (new(video, traits, format, colors, abilities), new($"{abilities}", false, isWritten ? warn : null));
        foreach (string warning in colors.Notes.Concat(PictureLosses.Of(_fit, abilities))) warn(warning);
        if (isWritten && source?.Contents.Chapters.Count > 0)
            warn($"The chapters are left out, as {abilities} has no place for them; .mkv and .mp4 have.");
    }

    /// <inheritdoc cref="PictureFit.Video"/>
    public VideoInfo Video => _fit.Video;

    public IFramePreparation? Preparation => _fit.IsNeeded ? _fit : null;

    /// <summary>Warns of what a frame brings with it, such as captions.</summary>
    public void Note(Frame frame) => _sideData.Carry(frame, null);

    public void Dispose() => _fit.Dispose();
}
