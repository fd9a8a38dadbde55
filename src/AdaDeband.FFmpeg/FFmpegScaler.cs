namespace AdaDeband.FFmpeg;

/// <summary>
/// Changes the size and format of frames with libswscale, for a sink that cannot. One thread at a time uses it.
/// </summary>
public sealed class FFmpegScaler : IDisposable
{
    private readonly ItemPool<DecodedFrame> _frames = new(pool => new(pool), frame => frame.Native);
    private readonly NativeFrame _picture;
    private (FrameFormat From, FrameFormat To, ColorRange Range) _job;
    private PictureShape _source;
    private PictureConverter? _converter;

    /// <summary>Loads FFmpeg.</summary>
    /// <exception cref="MediaException">There is no FFmpeg.</exception>
    public FFmpegScaler()
    {
        Installation.Require();
        _picture = new();
    }

    /// <summary>
    /// Owns <paramref name="frame"/>, even if it throws, and returns one of the same times in the wanted format.
    /// </summary>
    /// <exception cref="MediaException">FFmpeg has no such format.</exception>
    public Frame Convert(Frame frame, FrameFormat wanted)
    {
        ArgumentNullException.ThrowIfNull(frame);
        if (frame.Format == wanted) return frame;
        var kept = (frame.Timestamp, frame.Duration, frame.FieldOrder, frame.Range);
        try
        {
            if (_job != (frame.Format, wanted, frame.Range)) Prepare(frame, wanted);
        }
        catch
        {
            frame.Dispose();
            throw;
        }

        try
        {
            _source.Describe(_picture);
            FrameLoan.Fill(_picture, frame);
            _converter!.Convert(_picture);
            var converted = DecodedFrame.Take(_frames, _picture, wanted);
            (converted.Timestamp, converted.Duration, converted.FieldOrder, converted.Range) = kept;
            return converted;
        }
        finally
        {
            _picture.Clear();
        }
    }

    /// <inheritdoc/>
    public void Dispose()
    {
        _converter?.Dispose();
        _picture.Dispose();
        _frames.Dispose();
    }

    private void Prepare(Frame frame, FrameFormat wanted)
    {
        wanted.Validate();
        var color = new ColorTags(ColorTags.RangeOf(frame.Range));
        var (source, target) = (PictureShape.Of(frame.Format, color), PictureShape.Of(wanted, color));
        _converter?.Dispose();
        (_source, _converter, _job) = (source, new(target), (frame.Format, wanted, frame.Range));
    }
}
