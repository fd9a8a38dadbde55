namespace AdaDeband.Streaming;

/// <summary>The shape of a frame's planes: luma, then the two of chroma, then alpha.</summary>
/// <param name="Width">Luma samples in a row.</param>
/// <param name="Height">Rows of luma.</param>
/// <param name="Chroma">How chroma is subsampled.</param>
/// <param name="Depth">Bits in a sample, from 8 to 16.</param>
/// <param name="HasAlpha">Whether a full-size plane of opacity comes last.</param>
public readonly record struct FrameFormat(
    int Width, int Height, ChromaLayout Chroma = ChromaLayout.Yuv420, int Depth = 8, bool HasAlpha = false)
{
    /// <summary>The most pixels that a frame may have on a side.</summary>
    public const int MaxSide = SizeLimit.Side;

    /// <summary>The most pixels that a frame may have in all.</summary>
    public const int MaxPixels = SizeLimit.Pixels;

    /// <summary>The number of planes, from 1 to 4.</summary>
    public int PlaneCount => (Chroma == ChromaLayout.Grey ? 1 : 3) + (HasAlpha ? 1 : 0);

    /// <summary>1 at 8 bits, otherwise 2.</summary>
    public int BytesPerSample => Depth > 8 ? 2 : 1;

    /// <summary>Whether the planes are green, blue and red. Only an <see cref="IFramePreparation"/> makes such frames.</summary>
    internal bool IsRgb { get; init; }

    /// <summary>The bytes of all planes, without gaps.</summary>
    internal long SizeInBytes => BytesPerSample *
        ((HasAlpha ? 2L : 1L) * Width * Height + (Chroma == ChromaLayout.Grey ? 0 : 2L * PlaneWidth(1) * PlaneHeight(1)));

    /// <summary>Whether the plane holds chroma, and so neither luma nor alpha.</summary>
    public bool IsChroma(int plane) => Chroma != ChromaLayout.Grey && !IsRgb && plane is 1 or 2;

    /// <summary>How the filter treats a plane. It takes each of RGB's for luma.</summary>
    internal static PlaneKind KindOf(int plane, bool isGrey, bool isRgb) =>
        plane >= (isGrey ? 1 : 3) ? PlaneKind.Alpha : plane == 0 || isRgb ? PlaneKind.Luma : PlaneKind.Chroma;

    /// <summary>Samples in a row of the plane. A subsampled size is rounded up.</summary>
    public int PlaneWidth(int plane) => !IsChroma(plane) ? Width : Chroma switch
    {
        ChromaLayout.Yuv444 => Width,
        ChromaLayout.Yuv411 => (Width + 3) / 4,
        _ => (Width + 1) / 2,
    };

    /// <summary>Rows of the plane. A subsampled size is rounded up.</summary>
    public int PlaneHeight(int plane) => IsChroma(plane) && Chroma == ChromaLayout.Yuv420 ? (Height + 1) / 2 : Height;

    /// <summary>Refuses a format beyond the limits. A source calls this before it allocates anything.</summary>
    /// <exception cref="MediaException">The frame is empty, too large, or of a depth outside 8 to 16.</exception>
    public void Validate()
    {
        if (Width < 1 || Height < 1)
            throw new MediaException($"A frame of {Width}x{Height} has no pixels; check the input's size.");
        if (Width > MaxSide || Height > MaxSide || (long)Width * Height > MaxPixels)
        {
            throw new MediaException(
                $"A frame of {Width}x{Height} is over the limit of {MaxSide} pixels a side and 2^27 in all; scale it down.");
        }

        if (Depth is < 8 or > 16)
            throw new MediaException($"Samples of {Depth} bits are not supported; convert them to between 8 and 16.");
    }
}
