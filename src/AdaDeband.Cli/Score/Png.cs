using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;

namespace AdaDeband.Cli;

/// <summary>Writes PNG files of one byte a channel, as data URLs.</summary>
internal static class Png
{
    private const byte Grey = 0, Colour = 2, Indexed = 3, SubtractLeftFilter = 1;

    /// <summary>An 8-bit plane in grey. A browser reads no more than 8 bits, so a deeper one has its low byte in blue.</summary>
    public static string Of(ReadOnlyPlane plane)
    {
        int channels = plane.Depth == 8 ? 1 : 3, stride = plane.Width * channels;
        byte[] pixels = new byte[stride * plane.Height];
        for (int y = 0; y < plane.Height; y++)
        {
            if (channels == 1) plane.Row(y).CopyTo(pixels.AsSpan(y * stride));
            else SplitBytes(plane.DeepRow(y), 16 - plane.Depth, pixels.AsSpan(y * stride));
        }

        return Encode(pixels, plane.Width, channels, palette: []);
    }

    /// <summary>Indices into a palette of red, green and blue bytes.</summary>
    public static string Of(ReadOnlySpan<byte> indices, int width, ReadOnlySpan<byte> palette) =>
        Encode(indices, width, 1, palette);

    private static void SplitBytes(ReadOnlySpan<ushort> samples, int shift, Span<byte> pixels)
    {
        for (int x = 0; x < samples.Length; x++)
        {
            pixels[3 * x] = pixels[3 * x + 1] = (byte)(samples[x] << shift >> 8);
            pixels[3 * x + 2] = (byte)(samples[x] << shift);
        }
    }

    private static string Encode(ReadOnlySpan<byte> pixels, int width, int channels, ReadOnlySpan<byte> palette)
    {
        Span<byte> header = [0, 0, 0, 0, 0, 0, 0, 0, 8, channels == 3 ? Colour : palette.IsEmpty ? Grey : Indexed, 0, 0, 0];
        BinaryPrimitives.WriteInt32BigEndian(header, width);
        BinaryPrimitives.WriteInt32BigEndian(header[4..], pixels.Length / (width * channels));
        using var file = new MemoryStream();
        file.Write([0x89, .. "PNG\r\n\x1A\n"u8]);
        WriteChunk(file, "IHDR"u8, header);
        if (!palette.IsEmpty) WriteChunk(file, "PLTE"u8, palette);
        WriteChunk(file, "IDAT"u8, Compress(pixels, width * channels, channels));
        WriteChunk(file, "IEND"u8, []);
        return "data:image/png;base64," + Convert.ToBase64String(file.GetBuffer(), 0, (int)file.Length);
    }

    private static byte[] Compress(ReadOnlySpan<byte> pixels, int stride, int channels)
    {
        using var compressed = new MemoryStream();
        using (var zlib = new ZLibStream(compressed, CompressionLevel.Optimal, leaveOpen: true))
        {
            byte[] line = [SubtractLeftFilter, .. new byte[stride]];
            for (; !pixels.IsEmpty; pixels = pixels[stride..])
            {
                for (int i = 0; i < stride; i++) line[i + 1] = (byte)(pixels[i] - (i < channels ? 0 : pixels[i - channels]));
                zlib.Write(line);
            }
        }

        return compressed.ToArray();
    }

    private static void WriteChunk(Stream file, ReadOnlySpan<byte> type, ReadOnlySpan<byte> data)
    {
        byte[] chunk = [0, 0, 0, 0, .. type, .. data, 0, 0, 0, 0];
        BinaryPrimitives.WriteInt32BigEndian(chunk, data.Length);
        BinaryPrimitives.WriteUInt32BigEndian(chunk.AsSpan(^4), Crc32.HashToUInt32(chunk.AsSpan(4..^4)));
        file.Write(chunk);
    }
}
