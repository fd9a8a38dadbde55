namespace AdaDeband.FFmpeg;

/// <summary>Takes RGB, a palette or grey with alpha apart into planes of the same samples, and puts them together.</summary>
internal static unsafe class Repacking
{
    /// <summary>Whether this is the way for a format. libswscale is exact for YUV, and faster.</summary>
    public static bool Serves(PixelFormat format) => (format.IsRgb || format.IsGreyWithAlpha) && format.Packing.IsPlain;

    public static bool IsTransparentPalette(NativeFrame picture) =>
        picture.PixelFormat.IsPalette && PaletteOf(picture).ContainsAnyExceptInRange(0xFF000000, uint.MaxValue);

    public static void Unpack(NativeFrame packed, NativeFrame planar)
    {
        PixelPacking packing = packed.PixelFormat.Packing;
        FrameFormat planes = PictureShape.Of(planar).Planes;
        for (int index = 0; index < packing.ComponentCount; index++)
        {
            PixelPacking.Component component = packing[index];
            component.Unpack(
                packed.Data[component.Plane], packed.LineSizesInBytes[component.Plane],
                planar.PlaneOf(planes, PlaneFor(packed, planar, index)));
        }

        if (!packed.PixelFormat.IsGreyWithAlpha) return;
        for (int y = 0; y < 2 * planes.Height; y++)
        {
            Plane chroma = planar.PlaneOf(planes, 1 + y % 2);
            if (planes.Depth == 8) chroma.Row(y / 2).Fill(128);
            else chroma.DeepRow(y / 2).Fill((ushort)(1 << planes.Depth - 1));
        }
    }

    public static void Pack(NativeFrame planar, NativeFrame packed)
    {
        PixelPacking packing = packed.PixelFormat.Packing;
        FrameFormat planes = PictureShape.Of(planar).Planes;

        // Bits that no component fills would otherwise differ from run to run.
        for (int plane = 0; plane < 4 && packed.Data[plane] != 0; plane++)
            new Span<byte>((void*)packed.Data[plane], packed.LineSizesInBytes[plane] * packed.Height).Clear();
        for (int index = 0; index < packing.ComponentCount; index++)
        {
            PixelPacking.Component component = packing[index];
            component.Pack(
                planar.PlaneOf(planes, PlaneFor(packed, planar, index)), packed.Data[component.Plane],
                packed.LineSizesInBytes[component.Plane]);
        }
    }

    /// <summary>Fills the four planes of green, blue, red and alpha.</summary>
    public static void LookUpPalette(NativeFrame indices, NativeFrame planar)
    {
        ReadOnlySpan<uint> palette = PaletteOf(indices);
        FrameFormat planes = PictureShape.Of(planar).Planes;
        foreach (var (index, shift) in new[] { (0, 8), (1, 0), (2, 16), (3, 24) })
        {
            Plane plane = planar.PlaneOf(planes, index);
            for (int y = 0; y < plane.Height; y++)
            {
                byte* entry = (byte*)indices.Data[0] + y * indices.LineSizesInBytes[0];
                foreach (ref byte sample in plane.Row(y)) sample = (byte)(palette[*entry++] >> shift);
            }
        }
    }

    private static ReadOnlySpan<uint> PaletteOf(NativeFrame picture) => new((void*)picture.Data[1], 256);

    private static int PlaneFor(NativeFrame packed, NativeFrame planar, int component) =>
        planar.PixelFormat.Packing[packed.PixelFormat.IsGreyWithAlpha ? 3 * component : component].Plane;
}
