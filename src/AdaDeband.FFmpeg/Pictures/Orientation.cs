using System.Runtime.InteropServices;

namespace AdaDeband.FFmpeg;

/// <summary>One of the eight ways to turn and mirror a picture: rows become columns first, and then it is flipped.</summary>
internal readonly record struct Orientation(bool Transposes, bool FlipsAcross, bool FlipsDown)
{
    private const int One = 1 << 16, Tile = 64;

    /// <summary>The display matrix that asks for it.</summary>
    public byte[] Matrix
    {
        get
        {
            var (across, down) = (FlipsAcross ? -One : One, FlipsDown ? -One : One);
            ReadOnlySpan<int> matrix =
                Transposes ? [0, down, 0, across, 0, 0, 0, 0, 1 << 30] : [across, 0, 0, 0, down, 0, 0, 0, 1 << 30];
            return MemoryMarshal.AsBytes(matrix).ToArray();
        }
    }

    /// <summary>What a display matrix asks for. Null for a slant that is no right angle.</summary>
    public static Orientation? Of(ReadOnlySpan<byte> displayMatrix)
    {
        // A pixel at (x, y) is shown at (a x + c y, b x + d y).
        if (MemoryMarshal.Cast<byte, int>(displayMatrix) is not [var a, var b, _, var c, var d, ..]) return new Orientation();
        double straight = Math.Abs((double)a) + Math.Abs((double)d), crossed = Math.Abs((double)b) + Math.Abs((double)c);
        return crossed <= straight / 100 ? new(false, a < 0, d < 0) : straight <= crossed / 100 ? new(true, c < 0, b < 0) : null;
    }

    /// <summary>What EXIF's orientation tag asks for.</summary>
    public static Orientation OfExif(int tag) => new(tag is >= 5 and <= 8, tag is 2 or 3 or 6 or 7, tag is 3 or 4 or 7 or 8);

    public FrameFormat Turn(FrameFormat format) =>
        Transposes ? format with { Width = format.Height, Height = format.Width } : format;

    public Rational Turn(Rational pixelAspect) => Transposes ? pixelAspect.Invert() : pixelAspect;

    /// <summary>Fields that have become columns are no fields any more.</summary>
    public FieldOrder Turn(FieldOrder order, int height) => Transposes || order == FieldOrder.Progressive ? FieldOrder.Progressive
        : FlipsDown && height % 2 == 0 ? order == FieldOrder.TopFirst ? FieldOrder.BottomFirst : FieldOrder.TopFirst
        : order;

    public void Turn(NativeFrame source, NativeFrame result)
    {
        FrameFormat format = PictureShape.Of(source).Planes;
        for (int index = 0; index < format.PlaneCount; index++)
            Turn(source.PlaneOf(format, index), result.PlaneOf(Turn(format), index));
    }

    public void Turn(ReadOnlyPlane source, Plane result)
    {
        if (source.Depth == 8) Turn<byte>(source, result);
        else Turn<ushort>(source, result);
    }

    private void Turn<T>(ReadOnlyPlane source, Plane result)
        where T : unmanaged
    {
        ReadOnlySpan<T> samples = MemoryMarshal.Cast<byte, T>(source.Bytes);
        int stride = source.StrideInBytes / source.BytesPerSample;
        var (right, down) = Transposes ? (stride, 1) : (1, stride);
        int origin = (FlipsAcross ? (result.Width - 1) * right : 0) + (FlipsDown ? (result.Height - 1) * down : 0);
        (right, down) = (FlipsAcross ? -right : right, FlipsDown ? -down : down);

        // In narrow strips, the rows that are read stay in the cache.
        for (int left = 0; left < result.Width; left += Tile)
        {
            for (int y = 0; y < result.Height; y++)
            {
                Span<T> row = MemoryMarshal.Cast<byte, T>(result.Row(y))[left..Math.Min(left + Tile, result.Width)];
                for (int x = 0, at = origin + y * down + left * right; x < row.Length; x++, at += right) row[x] = samples[at];
            }
        }
    }
}
