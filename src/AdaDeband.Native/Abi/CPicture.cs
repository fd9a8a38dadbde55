using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace AdaDeband.Native;

/// <summary><c>adadeband_plane</c>.</summary>
[StructLayout(LayoutKind.Sequential)]
internal struct CPlane
{
    public nint Data, Stride;
    public int Width, Height, Depth, IsFloat, Step, Shift;

    /// <exception cref="ArgumentException">It makes no sense.</exception>
    public readonly Raster ToRaster()
    {
        if (Data == 0) return default;
        int sampleInBytes = (Depth + 7) / 8, step = Step == 0 ? sampleInBytes : Step;
        string? fault =
            Width < 1 || Height < 1 || !SizeLimit.Allows(Width, Height)
                ? $"{Width}x{Height} samples; it may have 1 to {SizeLimit.Side} on a side, and 2^27 in all"
            : (IsFloat != 0 ? Depth is not (16 or 32) : Depth is < 8 or > 16)
                ? $"a depth of {Depth}; it may have 8 to 16 bits, or floats of 16 or 32"
            : Shift < 0 || Shift > 8 * sampleInBytes - Depth ? $"a shift of {Shift}, which {Depth} bits leave no room for"
            : step < sampleInBytes ? $"a step of {step} bytes, which is less than a sample"
            : Math.Abs((double)Stride) < (Width - 1L) * step + sampleInBytes ? $"a stride of {Stride} bytes, less than a row"
            : Math.Abs((double)Stride) * Height > int.MaxValue ? $"a stride of {Stride} bytes, which makes it over 2 GiB"
            : null;
        var packing = new PixelPacking.Component(0, step, 0, Shift, Depth, IsBigEndian: false) { OwnsWord = true };
        return fault is null
            ? new(Data, (int)Stride, Width, Height, packing, IsFloat != 0)
            : throw new ArgumentException($"A plane has {fault}.");
    }
}

/// <summary><c>adadeband_picture</c>.</summary>
[StructLayout(LayoutKind.Sequential)]
internal struct CPicture
{
    // ADADEBAND_LINEAR. The struct cannot grow, so this shares a field with the colours.
    private const int Linear = 1 << 8;

    public InlineArray3<CPlane> Planes;
    public int ColoursAndLight;
    public ColorRange Range;
    public int IsInterlaced;

    /// <exception cref="ArgumentException">It makes no sense, or lacks a plane.</exception>
    public readonly HostPicture AsSource()
    {
        var colours = (Colours)(ColoursAndLight & ~Linear);
        if (colours is < Colours.Grey or > Colours.Rgb || Range is < ColorRange.Unspecified or > ColorRange.Full)
            throw new ArgumentException("A picture's colours or range are none that adadeband.h names.");
        var picture = new HostPicture
        {
            Colours = colours,
            Range = colours == Colours.Rgb && Range == ColorRange.Unspecified ? ColorRange.Full : Range,
            IsInterlaced = IsInterlaced != 0,
            IsLinear = (ColoursAndLight & Linear) != 0,
        };
        for (int plane = 0; plane < picture.PlaneCount; plane++)
        {
            picture.Planes[plane] = Planes[plane].ToRaster();
            if (!picture.Planes[plane].Exists) throw new ArgumentException($"Plane {plane} of the source has no data.");
        }

        return picture;
    }

    /// <summary>The picture that a source is filtered into.</summary>
    /// <exception cref="ArgumentException">The planes make no sense, or do not fit the source.</exception>
    public static unsafe HostPicture AsResult(in HostPicture source, CPlane* planes)
    {
        HostPicture result = source;
        for (int plane = 0; plane < source.PlaneCount; plane++)
        {
            Raster from = source.Planes[plane], to = result.Planes[plane] = planes[plane].ToRaster();
            if (to.Exists && (to.Width, to.Height) != (from.Width, from.Height))
                throw new ArgumentException($"Plane {plane} of the result has not the size of the source's.");
            if (to.Start == from.Start) throw new ArgumentException("The result must not overlap the source.");
        }

        return result;
    }
}
