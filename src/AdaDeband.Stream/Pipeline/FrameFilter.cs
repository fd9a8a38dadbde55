namespace AdaDeband.Streaming;

/// <summary>Filters whole frames, for one thread.</summary>
internal sealed class FrameFilter(DebandOptions options, int depth, FramePool pool)
{
    private readonly Debander _debander = new(options);

    /// <summary>The share of the last frame's luma that was treated as banded.</summary>
    public double BandedShare => _debander.BandedShare;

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
        for (int plane = 0; plane < format.PlaneCount; plane++)
            if (!output.IsBorrowed(plane)) Filter(input, plane, output.GetWritablePlane(plane));
    }

    /// <summary>Does the work of filtering a frame, and throws the result away.</summary>
    public void Rehearse(Frame input)
    {
        using PooledFrame output = pool.Rent(input.Format with { Depth = depth });
        for (int plane = 0; plane < input.Format.PlaneCount; plane++) Filter(input, plane, output.GetWritablePlane(plane));
    }

    private static PlaneKind KindOf(FrameFormat format, int plane) =>
        plane == 0 ? PlaneKind.Luma : format.IsChroma(plane) ? PlaneKind.Chroma : PlaneKind.Alpha;

    private void Filter(Frame input, int plane, Plane destination)
    {
        ReadOnlyPlane source = input.GetPlane(plane);
        PlaneKind kind = KindOf(input.Format, plane);
        if (input.FieldOrder == FieldOrder.Progressive || source.Height < 2)
        {
            _debander.Process(source, destination, kind, input.Range);
            return;
        }

        // The two fields are moments apart, so smoothing across them would smear whatever moves.
        for (int parity = 0; parity < 2; parity++)
            _debander.Process(source.Field(parity), destination.Field(parity), kind, input.Range);
    }
}
