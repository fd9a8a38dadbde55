namespace AdaDeband.Native;

/// <summary>Where the colour components lie in frames of one format and size. Alpha is not among them.</summary>
internal sealed unsafe class FrameShape
{
    private readonly int _format, _width, _height;
    private readonly (int Across, int Down) _chromaShifts;
    private readonly bool _isFullRange;

    public FrameShape(FFmpegFrame frame)
    {
        (_format, _width, _height) = (frame.Format, frame.Width, frame.Height);
        var packing = PixelPacking.Of(_format);
        (Name, IsOnGpu, _chromaShifts) = (packing.Name, packing.Has("HWACCEL"), packing.ChromaShifts);
        Colours = packing.Has("RGB") ? Colours.Rgb : packing.ComponentCount < 3 ? Colours.Grey : Colours.Yuv;
        _isFullRange = Colours == Colours.Rgb || packing.IsJpeg;
        int count = !packing.IsPlain || IsTooLarge ? 0 : Colours == Colours.Grey ? 1 : 3;
        Components = [.. Enumerable.Range(0, count).Select(index => packing[index])];
        var rowOf = (delegate* unmanaged<int, int, int, int>)Layout.Function("avutil", "av_image_get_linesize");
        RowsInBytes = new int[count];
        for (int index = 0; index < count; index++) RowsInBytes[index] = rowOf(_format, _width, Components[index].Plane);
    }

    public string Name { get; }
    public bool IsOnGpu { get; }
    public bool IsTooLarge => !SizeLimit.Allows(_width, _height);
    public Colours Colours { get; }

    /// <summary>It is empty for a format or a size that cannot be filtered.</summary>
    public PixelPacking.Component[] Components { get; }

    /// <summary>For each component, the length of a row of the plane that holds it.</summary>
    public int[] RowsInBytes { get; }

    public bool Fits(FFmpegFrame frame) => (frame.Format, frame.Width, frame.Height) == (_format, _width, _height);

    public HostPicture PictureOf(FFmpegFrame frame)
    {
        var picture = new HostPicture
        {
            Colours = Colours,
            Range = _isFullRange ? ColorRange.Full : frame.Range,
            IsInterlaced = frame.IsInterlaced,
            IsLinear = frame.IsLinear,
        };
        for (int index = 0; index < Components.Length; index++)
        {
            int plane = Components[index].Plane;
            var (across, down) = picture.KindOf(index) == PlaneKind.Chroma ? _chromaShifts : default;
            picture.Planes[index] =
                new(frame.Data[plane], frame.LineSizes[plane], -(-_width >> across), -(-_height >> down), Components[index]);
        }

        return picture;
    }

    public override string ToString() => $"{_width}x{_height} {Name}";
}
