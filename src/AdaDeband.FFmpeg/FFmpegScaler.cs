namespace AdaDeband.FFmpeg;

/// <summary>
/// Changes the size and format of frames with libswscale, for a sink that cannot. One thread at a time uses it.
/// </summary>
public sealed class FFmpegScaler : IDisposable
{
    private readonly ItemPool<DecodedFrame> _frames = new(pool => new(pool), frame => frame.Native);
    private readonly NativeFrame _picture;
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
        return Convert(frame, wanted, frame.Range);
    }

    /// <summary>As above, and into another range.</summary>
    internal Frame Convert(Frame frame, FrameFormat wanted, ColorRange range)
    {
        if (frame.Format == wanted && frame.Range == range) return frame;
        var labels = frame.Labels with { Range = range };
        try
        {
            bool isInterlaced = frame.FieldOrder != FieldOrder.Progressive;
            FrameLoan.Fill(_picture, frame, new(ColorTags.RangeOf(frame.Range)));
            if (isInterlaced) _picture.MarkInterlaced(topFirst: true);
            wanted.Validate();
            if (PictureShape.Of(wanted, new(ColorTags.RangeOf(range))) is var target && _converter?.Target != target)
            {
                _converter?.Dispose();
                _converter = new(target);
            }

            _converter.Convert(_picture);
            var converted = DecodedFrame.Take(_frames, _picture, wanted);
            converted.Labels = labels;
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
}
