namespace AdaDeband.Cli;

/// <summary>The part of a picture that a page holds, in pixels of luma.</summary>
internal readonly record struct Window(int Left, int Top, int Width, int Height, (int Width, int Height) Whole)
{
    // Full HD and a little more. Several versions of a larger picture would not fit a page.
    private const int MostPixels = 2_400_000, UsualWidth = 1920, UsualPixels = 1920 * 1088;

    // A multiple of every subsampling and of the filter's tiles, so that a part is filtered much as the whole is.
    private const int Alignment = 64;

    public bool IsWhole => (Width, Height) == Whole;

    /// <summary>The whole picture, or of a very large one the part around a place.</summary>
    /// <param name="format">The picture's.</param>
    /// <param name="place">In shares of the width and the height.</param>
    public static Window Around(FrameFormat format, (float X, float Y) place)
    {
        var (wholeWidth, wholeHeight) = (format.Width, format.Height);
        if (wholeWidth * wholeHeight <= MostPixels) return new(0, 0, wholeWidth, wholeHeight, (wholeWidth, wholeHeight));
        int width = Math.Min(wholeWidth, Math.Max(UsualWidth, UsualPixels / wholeHeight & -Alignment));
        int height = Math.Min(wholeHeight, UsualPixels / width & -Alignment);
        return new(
            Math.Clamp((int)(place.X * wholeWidth) - width / 2, 0, wholeWidth - width) & -Alignment,
            Math.Clamp((int)(place.Y * wholeHeight) - height / 2, 0, wholeHeight - height) & -Alignment,
            width, height, (wholeWidth, wholeHeight));
    }
}
