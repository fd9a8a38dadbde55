namespace AdaDeband.Streaming;

/// <summary>A plane that outlives its frame. Its memory is reused by the next copy.</summary>
internal sealed class PlaneCopy
{
    private byte[] _bytes = [];
    private int _width, _height, _stride, _depth = 8;

    public Plane Plane => new(_bytes, _width, _height, _stride, _depth);

    public void CopyFrom(ReadOnlyPlane source)
    {
        (_width, _height, _stride, _depth) = (source.Width, source.Height, source.Width * source.BytesPerSample, source.Depth);
        if (_bytes.Length < _stride * _height) _bytes = new byte[_stride * _height];
        source.CopyTo(Plane);
    }
}
