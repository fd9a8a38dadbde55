namespace AdaDeband.FFmpeg;

/// <summary>All that libswscale must know of a picture.</summary>
internal readonly record struct PictureShape(int Width, int Height, PixelFormat Format, ColorTags Color)
{
    public static PictureShape Of(NativeFrame picture) => new(picture.Width, picture.Height, picture.PixelFormat, picture.Color);

    /// <exception cref="MediaException">libav has no pixel format for such frames.</exception>
    public static PictureShape Of(FrameFormat format, ColorTags color) => new(
        format.Width,
        format.Height,
        PixelFormat.Of(FrameLoan.FormatOf(format)) ?? throw new MediaException(
            $"FFmpeg has no pixel format for {format.Chroma} at {format.Depth} bits; choose another --depth."),
        color);

    /// <summary>Whether a picture of this shape serves as one of the other, with its samples as they are.</summary>
    public bool ServesAs(PictureShape other) =>
        (Width, Height, IsFullRange) == (other.Width, other.Height, other.IsFullRange)
        && Format.WithoutJpeg == other.Format.WithoutJpeg;

    public bool IsFullRange => Color.IsFullRange || Format.IsJpeg;

    public void Describe(NativeFrame picture) => (picture.Width, picture.Height, picture.PixelFormat, picture.Color) = this;
}
