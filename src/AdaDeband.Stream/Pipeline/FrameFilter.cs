namespace AdaDeband.Streaming;

/// <summary>Filters whole frames, for one thread.</summary>
internal sealed class FrameFilter(DebandOptions options, int depth, FramePool pool)
{
    private readonly Debander _debander = new(options);

    /// <summary>The share of the last frame's luma that was treated as banded.</summary>
    public double BandedShare => _debander.BandedShare;

    /// <inheritdoc cref="Debander.ChosenStrength"/>
    public double ChosenStrength => _debander.ChosenStrength;

    /// <inheritdoc cref="Debander.Threads"/>
    public int Threads
    {
        get => _debander.Threads;
        set => _debander.Threads = value;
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
            if (format.Depth == depth && _debander.PassesThrough(KindOf(format, plane))) borrowedPlanes |= 1 << plane;

        PooledFrame output = pool.Rent(format with { Depth = depth }, input, borrowedPlanes);
        item = output;
        Filter(input, output);
    }

    /// <summary>Does the work of filtering a frame, and throws the result away.</summary>
    public void Rehearse(Frame input)
    {
        using PooledFrame output = pool.Rent(input.Format with { Depth = depth });
        Filter(input, output);
    }

    private static PlaneKind KindOf(FrameFormat format, int plane) =>
        plane == 0 || (format.IsRgb && plane < 3) ? PlaneKind.Luma
        : format.IsChroma(plane) ? PlaneKind.Chroma
        : PlaneKind.Alpha;

    private void Filter(Frame input, PooledFrame output) =>
        _debander.ProcessPicture(new Pair(input, output), input.Range, input.FieldOrder != FieldOrder.Progressive);

    private readonly struct Pair(Frame input, PooledFrame output) : IPicturePair
    {
        public int PlaneCount => input.Format.PlaneCount;

        public PlaneKind KindOf(int plane) => FrameFilter.KindOf(input.Format, plane);

        public bool Wants(int plane) => !output.IsBorrowed(plane);

        public ReadOnlyPlane Source(int plane) => input.GetPlane(plane);

        public Plane Result(int plane) => output.GetWritablePlane(plane);
    }
}
