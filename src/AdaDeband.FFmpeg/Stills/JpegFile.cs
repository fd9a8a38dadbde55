using static AdaDeband.FFmpeg.BigEndian;

namespace AdaDeband.FFmpeg;

/// <summary>
/// Writes a baseline JPEG that keeps a gradient smooth. FFmpeg's encoder cannot: at any quality it rounds the mean of each
/// block to a whole code, which makes new bands.
/// </summary>
internal static class JpegFile
{
    private const byte Jfif = 0xE0, Profile = 0xE2, Quantiser = 0xDB, Baseline = 0xC0, Huffman = 0xC4, Scan = 0xDA;
    private const int ProfilePieceInBytes = 65_519;

    /// <param name="picture">Full-range YUV of 8 bits, as 4:2:0, 4:2:2 or 4:4:4.</param>
    /// <param name="profile">Its ICC profile, if any.</param>
    public static byte[] Encode(NativeFrame picture, byte[]? profile)
    {
        var scan = new JpegScan(picture);
        List<byte> file = [0xFF, 0xD8];
        Rational aspect = Libav.ToRational(picture.PixelAspect.IsKnown ? picture.PixelAspect.ToDouble() : 1, ushort.MaxValue);
        Add(Jfif, [.. "JFIF\0"u8, 1, 2, 0, .. Two(aspect.Numerator), .. Two(aspect.Denominator), 0, 0]);
        byte[][] pieces = [.. (profile ?? []).Chunk(ProfilePieceInBytes)];
        for (int i = 0; i < pieces.Length; i++)
            Add(Profile, [.. "ICC_PROFILE\0"u8, (byte)(i + 1), (byte)pieces.Length, .. pieces[i]]);
        Add(Quantiser, [0, .. JpegBlock.Steps]);

        // Each plane has its number, its blocks in a unit, and its quantiser; in the scan, its number and its two codes.
        byte lumaBlocks = (byte)(scan.LumaBlocks.Across << 4 | scan.LumaBlocks.Down);
        Add(Baseline, [8, .. Two(picture.Height), .. Two(picture.Width), 3, 1, lumaBlocks, 0, 2, 0x11, 0, 3, 0x11, 0]);
        for (int i = 0; i < scan.Codes.Length; i++) Add(Huffman, [(byte)(i % 2 << 4 | i / 2), .. scan.Codes[i].Table]);
        Add(Scan, [3, 1, 0x00, 2, 0x11, 3, 0x11, 0, JpegBlock.Area - 1, 0]);
        scan.WriteTo(file);
        return [.. file, 0xFF, 0xD9];

        void Add(byte marker, byte[] content) => file.AddRange([0xFF, marker, .. Two(content.Length + 2), .. content]);
    }
}
