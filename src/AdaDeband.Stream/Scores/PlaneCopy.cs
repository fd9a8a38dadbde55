namespace AdaDeband.Streaming;

/// <summary>A plane that outlives its frame. Its memory is reused by the next copy.</summary>
internal sealed class PlaneCopy
{
    private byte[] _bytes = [];
    private int _width, _height, _stride, _depth = 8;

    public Plane Plane => new(_bytes, _width, _height, _stride, _depth);

    /// <summary>Makes room for a plane, whose samples are then undefined.</summary>
    public void Resize(int width, int height, int depth)
    {
        (_width, _height, _stride, _depth) = (width, height, width * (depth > 8 ? 2 : 1), depth);
        if (_bytes.Length < _stride * _height) _bytes = new byte[_stride * _height];
    }

    public void CopyFrom(ReadOnlyPlane source)
    {
        Resize(source.Width, source.Height, source.Depth);
        source.CopyTo(Plane);
    }
}
