using System.Buffers.Binary;

namespace AdaDeband.FFmpeg;

/// <summary>Notices a picture file that is cut short, where FFmpeg's decoder makes up the rest and says nothing.</summary>
internal static class PictureEnd
{
    public const string Missing = "a picture's end is missing";

    public static bool IsMissing(string codec, ReadOnlySpan<byte> file) => codec switch
    {
        // What trails a JPEG in a pipe comes as a packet of its own.
        "mjpeg" or "jpegls" => file is [0xFF, 0xD8, ..] && !JpegSegments.TryFindEnd(file, out _),
        "qoi" => !file.EndsWith("\0\0\0\0\0\0\0\x01"u8),
        "exr" => EndOfExr(file) > file.Length,
        _ => false,
    };

    // The attributes are followed by the offsets of all blocks. A block has its place and then its size before its content.
    private static long EndOfExr(ReadOnlySpan<byte> file)
    {
        const int Tiled = 0x02, DeepOrManyParts = 0x18;
        if (file.Length < 8 || (file[5] & DeepOrManyParts) != 0) return 0;
        long at = 8;
        while (at < file.Length && file[(int)at] != 0)
        {
            for (int name = 0; name < 2; name++) at += file[(int)at..].IndexOf((byte)0) + 1;
            at += 4 + Number(file, at);
        }

        long first = long.MaxValue, last = 0;
        for (at++; at < Math.Min(first, file.Length); at += 8)
        {
            // Some writers leave the offsets at zero, and FFmpeg then finds the blocks itself.
            if (Number(file, at) is not (> 0 and var offset)) return 0;
            (first, last) = (Math.Min(first, offset), Math.Max(last, offset));
        }

        long size = last + ((file[5] & Tiled) != 0 ? 16 : 4);
        return size + 4 + Number(file, size);
    }

    private static long Number(ReadOnlySpan<byte> file, long at) =>
        at + 4 <= file.Length ? BinaryPrimitives.ReadUInt32LittleEndian(file[(int)at..]) : 0;
}
