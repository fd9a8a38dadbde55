namespace AdaDeband.FFmpeg;

/// <summary>All that a conversion must know of a picture.</summary>
internal readonly record struct PictureShape(int Width, int Height, PixelFormat Format, ColorTags Color)
{
    /// <summary>Grey that states no range is full, as FFmpeg takes it; YUV is limited.</summary>
    public bool IsFullRange => Color.IsFullRange || Format.IsAlwaysFull || (Format.IsGrey && Color.Range == 0);

    /// <summary>The planes that hold it with no loss.</summary>
    public FrameFormat Planes => Format.ToPlanar(Width, Height);

    public static PictureShape Of(NativeFrame picture) => new(picture.Width, picture.Height, picture.PixelFormat, picture.Color);

    /// <exception cref="MediaException">libav has no pixel format for such frames.</exception>
    public static PictureShape Of(FrameFormat format, ColorTags color) => new(
        format.Width,
        format.Height,
        PixelFormat.Of(HeldBy(format)) ?? throw new MediaException(
            $"FFmpeg has no pixel format for {format.Chroma} at {format.Depth} bits; choose another --depth."),
        color);

    /// <summary>The format in which libav gets a frame. It has 4:1:1 only at 8 bits.</summary>
    public static FrameFormat HeldBy(FrameFormat frame) =>
        frame is { Chroma: ChromaLayout.Yuv411, Depth: > 8 } ? frame with { Chroma = ChromaLayout.Yuv422 } : frame;

    /// <summary>The same picture in other planes, with the range that its present format only implies.</summary>
    public PictureShape In(FrameFormat planes) => Of(
        PixelFormat.Nearest(planes),
        Color with { Range = IsFullRange ? AVColorRange.AVCOL_RANGE_JPEG : AVColorRange.AVCOL_RANGE_MPEG });

    /// <summary>Whether each of the other's planes is a mix of all of these. Grey is the same under every matrix.</summary>
    public bool NeedsMixingFor(PictureShape other) => Format.IsRgb != other.Format.IsRgb
        || (!Format.IsRgb && !Format.IsGrey && !other.Format.IsGrey
            && Color.KnownWeights is { } ours && other.Color.KnownWeights is { } theirs && ours != theirs);

    /// <summary>Whether the same colour has other code values in the other shape, at one depth.</summary>
    public bool NeedsRecolouringFor(PictureShape other) => IsFullRange != other.IsFullRange || NeedsMixingFor(other);

    /// <summary>Whether a picture of this shape serves as one of the other, with its samples as they are.</summary>
    public bool ServesAs(PictureShape other) =>
        (Width, Height, Format.WithoutJpeg) == (other.Width, other.Height, other.Format.WithoutJpeg)
        && !NeedsRecolouringFor(other);

    public void Describe(NativeFrame picture) => (picture.Width, picture.Height, picture.PixelFormat, picture.Color) = this;
}
