using AdaDeband.Scoring;

namespace AdaDeband.Cli;

/// <summary>A frame's picture, or a part of it, that outlives the frame. It has no alpha.</summary>
internal sealed class Still
{
    private readonly PlaneCopy[] _planes;

    private Still(FrameFormat format, ColorRange range)
    {
        (Format, Range) = (format with { HasAlpha = false }, range);
        _planes = new PlaneCopy[Format.PlaneCount];
        for (int plane = 0; plane < _planes.Length; plane++)
            (_planes[plane] = new()).Resize(Format.PlaneWidth(plane), Format.PlaneHeight(plane), Format.Depth);
    }

    public FrameFormat Format { get; }

    public ColorRange Range { get; }

    private bool IsInterlaced { get; init; }

    private bool IsLinear { get; init; }

    public Plane this[int plane] => _planes[plane].Plane;

    /// <exception cref="MediaException">The frame has not the size that the window was chosen for.</exception>
    public static Still Of(Frame frame, Window window)
    {
        if ((frame.Format.Width, frame.Format.Height) != window.Whole)
            throw new MediaException($"The picture comes out at another size, {frame.Format.Width}x{frame.Format.Height}.");
        var still = new Still(frame.Format with { Width = window.Width, Height = window.Height }, frame.Range)
        {
            IsInterlaced = frame.FieldOrder != FieldOrder.Progressive,
            IsLinear = frame.IsLinear,
        };
        FrameFormat skipped = frame.Format with { Width = window.Left, Height = window.Top };
        for (int plane = 0; plane < still.Format.PlaneCount; plane++)
        {
            Plane to = still[plane];
            frame.GetPlane(plane).Crop(skipped.PlaneWidth(plane), skipped.PlaneHeight(plane), to.Width, to.Height).CopyTo(to);
        }

        return still;
    }

    /// <summary>The whole of a frame at 8 bits, with about so many pixels on its longer side.</summary>
    public static Still Shrunk(Frame frame, int longerSide)
    {
        FrameFormat format = frame.Format;
        int side = Math.Clamp(Math.Max(format.Width, format.Height) / longerSide & -2, 1, Math.Min(format.Width, format.Height));
        ChromaLayout chroma = format.Chroma == ChromaLayout.Grey ? ChromaLayout.Grey : ChromaLayout.Yuv444;
        var (still, means) = (new Still(new(format.Width / side, format.Height / side, chroma), frame.Range), new CellMeans());
        for (int plane = 0; plane < still.Format.PlaneCount; plane++)
        {
            means.Read(frame.GetPlane(plane), frame.GetPlane(0), side, isFullRange: false);
            for (int y = 0; y < means.Height; y++)
                for (int x = 0; x < means.Width; x++) still[plane].Row(y)[x] = (byte)means.Cells.Row(y)[x];
        }

        return still;
    }

    /// <summary>A black one, of 8 bits.</summary>
    public static Still Grey(int width, int height) => new(new(width, height, ChromaLayout.Grey), ColorRange.Full);

    public Still Filtered(Debander debander, int depth)
    {
        var result = new Still(Format with { Depth = depth }, Range);
        debander.ProcessPicture(new Pair(this, result), Range, IsInterlaced, IsLinear);
        return result;
    }

    /// <summary>Its banding, at the size that it has when the whole picture fills a screen.</summary>
    public Banding Measure(BandingGauge gauge, LightCurve curve, Window window)
    {
        int side = Math.Max(window.Whole.Width, window.Whole.Height);
        return Format.Chroma == ChromaLayout.Grey
            ? gauge.Measure(this[0], default, default, Range, curve, side)
            : gauge.Measure(this[0], this[1], this[2], Range, curve, side);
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
