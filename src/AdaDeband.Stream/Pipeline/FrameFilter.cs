namespace AdaDeband.Streaming;

/// <summary>Filters whole frames, for one thread.</summary>
internal sealed class FrameFilter
{
    private const int FullDepth = 16;

    private readonly Debander _debander;
    private readonly int _depth;
    private readonly FramePool _pool;
    private readonly (IFramePreparation Conversion, FrameFilter Rounding)? _finish;

    /// <param name="options">The filter's options.</param>
    /// <param name="depth">The depth of the results.</param>
    /// <param name="pool">Where they come from.</param>
    /// <param name="conversion">What is done between smoothing and dithering, at 16 bits, if anything is.</param>
    public FrameFilter(DebandOptions options, int depth, FramePool pool, IFramePreparation? conversion = null)
    {
        if (conversion is not null)
        {
            DebandOptions rounding = options with { Method = DebandMethod.None, View = DebandView.Result };
            _finish = (conversion, new(options.Smooths ? rounding : options with { View = DebandView.Result }, depth, pool));
            (options, depth) = (options with { Dither = DitherKind.None, Grain = null }, FullDepth);
        }

        (_debander, _depth, _pool) = (new(options), depth, pool);
    }

    /// <summary>The share of the last frame's luma that was treated as banded.</summary>
    public double BandedShare => _debander.BandedShare;

    /// <inheritdoc cref="Debander.ChosenStrength"/>
    public double ChosenStrength => _debander.ChosenStrength;

    /// <inheritdoc cref="Debander.Threads"/>
    public int Threads
    {
        get => _debander.Threads;
        set
        {
            _debander.Threads = value;
            _finish?.Rounding.Threads = value;
        }
    }

    /// <summary>
    /// Replaces the item, a frame, with its filtered form. That borrows the planes that pass through instead of copying
    /// them. Whatever happens, the item is the one thing that the caller has to dispose.
    /// </summary>
    public void Apply(ref MediaItem? item)
    {
        var input = (Frame)item!;
        FrameFormat format = input.Format;
        int borrowedPlanes = 0;
        for (int plane = 0; plane < format.PlaneCount; plane++)
            if (format.Depth == _depth && _debander.PassesThrough(KindOf(format, plane))) borrowedPlanes |= 1 << plane;

        PooledFrame output = _pool.Rent(format with { Depth = _depth }, input, borrowedPlanes);
        item = output;
        Filter(input, output);
        _finish?.Conversion.Replace(ref item);
        _finish?.Rounding.Apply(ref item);
    }

    /// <summary>Does the work of filtering a frame, and throws the result away.</summary>
    public void Rehearse(Frame input)
    {
        using PooledFrame output = _pool.Rent(input.Format with { Depth = _depth });
        Filter(input, output);
    }

    private static PlaneKind KindOf(FrameFormat format, int plane) =>
        FrameFormat.KindOf(plane, format.Chroma == ChromaLayout.Grey, format.IsRgb);

    private void Filter(Frame input, PooledFrame output) => _debander.ProcessPicture(
        new Pair(input, output), input.Range, input.FieldOrder != FieldOrder.Progressive, input.IsLinear);

    private readonly struct Pair(Frame input, PooledFrame output) : IPicturePair
    {
        public int PlaneCount => input.Format.PlaneCount;

        public PlaneKind KindOf(int plane) => FrameFilter.KindOf(input.Format, plane);

        public bool Wants(int plane) => !output.IsBorrowed(plane);

        public ReadOnlyPlane Source(int plane) => input.GetPlane(plane);

        public Plane Result(int plane) => output.GetWritablePlane(plane);
    }
}
