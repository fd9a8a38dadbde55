namespace AdaDeband.Cli;

/// <summary>A frame's picture that outlives it, without its alpha.</summary>
internal sealed class Still
{
    // Full HD and a little more. Several versions of a larger picture would not fit a page.
    private const int MostPixels = 2_400_000, WindowWidth = 1920, WindowPixels = 1920 * 1088, Alignment = 32;

    private readonly PlaneCopy[] _planes;

    private Still(FrameFormat format, ColorRange range, bool isInterlaced)
    {
        (Format, Range, IsInterlaced) = (format with { HasAlpha = false }, range, isInterlaced);
        _planes = new PlaneCopy[Format.PlaneCount];
        for (int plane = 0; plane < _planes.Length; plane++)
            (_planes[plane] = new()).Resize(Format.PlaneWidth(plane), Format.PlaneHeight(plane), Format.Depth);
    }

    public FrameFormat Format { get; }

    public ColorRange Range { get; }

    public bool IsInterlaced { get; }

    public Plane this[int plane] => _planes[plane].Plane;

    public static Still Of(Frame frame)
    {
        var still = new Still(frame.Format, frame.Range, frame.FieldOrder != FieldOrder.Progressive);
        for (int plane = 0; plane < still.Format.PlaneCount; plane++) frame.GetPlane(plane).CopyTo(still[plane]);
        return still;
    }

    /// <summary>A black one, of 8 bits.</summary>
    public static Still Grey(int width, int height) => new(new(width, height, ChromaLayout.Grey), ColorRange.Full, false);

    public Still Filtered(Debander debander, int depth, ColorRange? range = null)
    {
        var result = new Still(Format with { Depth = depth }, range ?? Range, IsInterlaced);
        debander.ProcessPicture(new Pair(this, result), result.Range, IsInterlaced);
        return result;
    }

    /// <summary>The picture, or of a very large one the part around a spot.</summary>
    public Still Around(Spot spot)
    {
        if (Format.Width * Format.Height <= MostPixels) return this;
        int width = Math.Min(Format.Width, Math.Max(WindowWidth, WindowPixels / Format.Height & -Alignment));
        int height = Math.Min(Format.Height, WindowPixels / width & -Alignment);
        int left = Math.Clamp(spot.X - width / 2, 0, Format.Width - width) & -Alignment;
        int top = Math.Clamp(spot.Y - height / 2, 0, Format.Height - height) & -Alignment;
        var part = new Still(Format with { Width = width, Height = height }, Range, IsInterlaced);
        FrameFormat skipped = Format with { Width = left, Height = top };
        for (int plane = 0; plane < _planes.Length; plane++)
        {
            Plane to = part[plane];
            ReadOnlyPlane from = this[plane].Crop(skipped.PlaneWidth(plane), skipped.PlaneHeight(plane), to.Width, to.Height);
            from.CopyTo(to);
        }

        return part;
    }

    private readonly struct Pair(Still source, Still result) : IPicturePair
    {
        public int PlaneCount => source.Format.PlaneCount;

        public PlaneKind KindOf(int plane) => plane == 0 ? PlaneKind.Luma : PlaneKind.Chroma;

        public bool Wants(int plane) => true;

        public ReadOnlyPlane Source(int plane) => source[plane];

        public Plane Result(int plane) => result[plane];
    }
}
