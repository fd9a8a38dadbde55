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

    private void Filter(Frame input, PooledFrame output)
    {
        // The two fields are moments apart, so smoothing across them would smear whatever moves.
        int fields = input.FieldOrder == FieldOrder.Progressive ? 1 : 2;
        for (int field = 0; field < fields; field++)
        {
            for (int plane = 0; plane < input.Format.PlaneCount; plane++)
            {
                PlaneKind kind = KindOf(input.Format, plane);
                if (output.IsBorrowed(plane)) continue;
                if (kind != PlaneKind.Chroma) _debander.Process(From(plane, field), To(plane, field), kind, input.Range);
                else if (plane == 1) FilterChroma(field);
            }
        }

        void FilterChroma(int field)
        {
            // A field of 4:2:0 can have a last row of luma whose chroma lies in the other field.
            ReadOnlyPlane luma = From(0, field), blue = From(1, field);
            luma = luma.Crop(0, 0, luma.Width, Math.Min(luma.Height, 2 * blue.Height));
            _debander.ProcessChroma(luma, blue, From(2, field), To(1, field), To(2, field), input.Range);
        }

        ReadOnlyPlane From(int plane, int field) => fields == 1 ? input.GetPlane(plane) : input.GetPlane(plane).Field(field);

        Plane To(int plane, int field) =>
            fields == 1 ? output.GetWritablePlane(plane) : output.GetWritablePlane(plane).Field(field);
    }
}
