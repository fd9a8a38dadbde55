using System.Runtime.CompilerServices;

namespace AdaDeband.Native;

/// <summary>The values are those of <c>adadeband_colours</c>.</summary>
internal enum Colours
{
    Grey,
    Yuv,
    Rgb,
}

/// <summary>A host's picture, without its alpha.</summary>
internal struct HostPicture
{
    public Colours Colours;
    public ColorRange Range;
    public bool IsInterlaced, IsLinear;
    public InlineArray3<Raster> Planes;

    public readonly int PlaneCount => Colours == Colours.Grey ? 1 : 3;

    public readonly PlaneKind KindOf(int plane) => FrameFormat.KindOf(plane, Colours == Colours.Grey, Colours == Colours.Rgb);
}
