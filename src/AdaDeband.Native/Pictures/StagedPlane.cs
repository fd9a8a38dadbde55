namespace AdaDeband.Native;

/// <summary>Shows a raster as a plane: where it lies if it can, and otherwise through memory of its own.</summary>
internal sealed class StagedPlane
{
    private byte[] _copy = [];
    private Raster _raster;

    public Plane View => _raster is { Exists: true, IsPlane: true }
        ? _raster.AsPlane()
        : new(_copy, _raster.Width, _raster.Height, RowInBytes, _raster.Depth);

    private int RowInBytes => _raster.Width * (_raster.Depth > 8 ? 2 : 1);

    /// <summary>Takes a raster that is to be written. If it has a size and no memory, what is written is thrown away.</summary>
    public void Attach(Raster raster)
    {
        _raster = raster;
        if (raster is not { Exists: true, IsPlane: true } && _copy.Length < RowInBytes * raster.Height)
            _copy = new byte[RowInBytes * raster.Height];
    }

    public void Load(Raster source, FloatScale scale)
    {
        Attach(source);
        if (source.IsFloat) scale.Unpack(source, View);
        else if (!source.IsPlane) source.Packing.Unpack(source.Start, source.StrideInBytes, View);
    }

    public void Store(FloatScale scale, Raster original)
    {
        if (!_raster.Exists || _raster.IsPlane) return;
        if (_raster.IsFloat) scale.Pack(View, _raster, original);
        else _raster.Packing.Pack(View, _raster.Start, _raster.StrideInBytes);
    }
}
