namespace AdaDeband.Streaming;

/// <summary>A picture and its time. Its planes are read-only, since a decoder may still predict from them.</summary>
public abstract class Frame : MediaItem
{
    /// <summary>The shape of the planes.</summary>
    public FrameFormat Format { get; protected set; }

    /// <summary>When the frame is shown, in <see cref="VideoInfo.TimeBase"/>.</summary>
    public long Timestamp { get; set; }

    /// <summary>For how long the frame is shown, in <see cref="VideoInfo.TimeBase"/>.</summary>
    public long Duration { get; set; }

    /// <summary>Whether this frame is interlaced.</summary>
    public FieldOrder FieldOrder { get; set; }

    /// <summary>Which code values span black to white.</summary>
    public ColorRange Range { get; set; }

    /// <summary>A pixel's width over its height. Where it is unknown, <see cref="VideoInfo.PixelAspect"/> holds.</summary>
    public Rational PixelAspect { get; set; }

    /// <summary>
    /// The source's frame that this one was filtered from, if any. It lives as long as this frame does: it lends the planes
    /// that pass through, and a sink reads captions and other side data from it.
    /// </summary>
    public Frame? Origin { get; protected set; }

    /// <summary>A plane, in the order of <see cref="FrameFormat"/>. Its memory does not move while the frame lives.</summary>
    public abstract ReadOnlyPlane GetPlane(int index);

    /// <summary>Whether the samples are linear light.</summary>
    internal bool IsLinear { get; set; }

    /// <summary>All but the picture, for a frame that takes this one's place.</summary>
    internal (long Timestamp, long Duration, FieldOrder FieldOrder, ColorRange Range, Rational PixelAspect, bool IsLinear) Labels
    {
        get => (Timestamp, Duration, FieldOrder, Range, PixelAspect, IsLinear);
        set => (Timestamp, Duration, FieldOrder, Range, PixelAspect, IsLinear) = value;
    }
}
