using System.Buffers.Binary;
using System.Text;

namespace AdaDeband.FFmpeg;

/// <summary>Puts an ICC profile into the TIFF and WebP files that FFmpeg's encoders make without one.</summary>
internal static class EmbeddedProfile
{
    /// <summary>Whether a profile describes pictures of this kind. That of a CMYK photo does not, once it is decoded.</summary>
    public static bool Suits(byte[] profile, PixelFormat format) =>
        ModelOf(profile) == (format.IsGrey || format.IsGreyWithAlpha ? "GRAY" : "RGB ");

    /// <summary>The four letters that name the kind of picture that a profile describes.</summary>
    public static string ModelOf(byte[] profile) => profile.Length >= 20 ? Encoding.Latin1.GetString(profile, 16, 4) : "";

    public static void AddTo(NativePacket packet, string codec, byte[] profile, PictureShape shape)
    {
        if (codec == "tiff" && packet.Data.StartsWith("II*\0"u8)) packet.Rewrite(InTiff(packet.Data, profile));
        else if (codec == "webp" && packet.Data.StartsWith("RIFF"u8)) packet.Rewrite(InWebP(packet.Data, profile, shape));
    }

    // The list of entries is written again at the end, with one more. Its tag is higher than any that FFmpeg writes.
    private static byte[] InTiff(ReadOnlySpan<byte> file, byte[] profile)
    {
        const int EntryInBytes = 12, ProfileTag = 34675, Bytes = 7;
        ReadOnlySpan<byte> list = file[BinaryPrimitives.ReadInt32LittleEndian(file[4..])..];
        int count = BinaryPrimitives.ReadUInt16LittleEndian(list);
        byte[] body = Even(file), content = Even(profile);
        return
        [
            .. body[..4], .. Little(body.Length + content.Length, 4), .. body[8..], .. content,
            .. Little(count + 1, 2), .. list.Slice(2, count * EntryInBytes),
            .. Little(ProfileTag, 2), .. Little(Bytes, 2), .. Little(profile.Length, 4), .. Little(body.Length, 4),
            .. Little(0, 4),
        ];
    }

    // The profile follows the extended header, which a plain file lacks, and which has a flag for it.
    private static byte[] InWebP(ReadOnlySpan<byte> file, byte[] profile, PictureShape shape)
    {
        const int HasProfile = 0x20, HasAlpha = 0x10, RiffInBytes = 12, ExtendedInBytes = 18;
        ReadOnlySpan<byte> chunks = file[RiffInBytes..];
        bool isExtended = chunks.StartsWith("VP8X"u8);

        // A lossless picture's own header has the same bit for alpha, in its fifth byte.
        int flags = HasProfile | (isExtended ? chunks[8] : chunks.StartsWith("VP8L"u8) ? chunks[12] & HasAlpha : 0);
        byte[] content =
        [
            .. "WEBPVP8X"u8, .. Little(10, 4), .. Little(flags, 4), .. Little(shape.Width - 1, 3), .. Little(shape.Height - 1, 3),
            .. "ICCP"u8, .. Little(profile.Length, 4), .. Even(profile), .. chunks[(isExtended ? ExtendedInBytes : 0)..],
        ];
        return [.. "RIFF"u8, .. Little(content.Length, 4), .. content];
    }

    private static byte[] Even(ReadOnlySpan<byte> bytes) => [.. bytes, .. new byte[bytes.Length % 2]];

    private static byte[] Little(int value, int count) => [.. Enumerable.Range(0, count).Select(n => (byte)(value >> 8 * n))];
}
