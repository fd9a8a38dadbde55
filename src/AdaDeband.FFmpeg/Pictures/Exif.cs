using System.Buffers.Binary;

namespace AdaDeband.FFmpeg;

/// <summary>What a photo's EXIF data says. Before version 8, FFmpeg reads the orientation of JPEG alone.</summary>
/// <param name="Orientation">How to show it.</param>
/// <param name="TellsMore">Whether it names a camera, a time, an author or a place, which no encoder of FFmpeg's carries.</param>
internal readonly record struct Exif(Orientation Orientation, bool TellsMore)
{
    private const int EntryInBytes = 12, OrientationTag = 0x112;

    // Make, model, date, artist, copyright, and the pointers to the exposure's data and to the place.
    private static readonly int[] Notable = [0x10F, 0x110, 0x132, 0x13B, 0x8298, 0x8769, 0x8825];

    /// <summary>Reads a whole picture file, which is one packet.</summary>
    public static Exif In(string codec, ReadOnlySpan<byte> file) => Read(codec switch
    {
        "tiff" => file,
        "mjpeg" => InJpeg(file),
        "png" => Chunk(file, start: 8, "eXIf"u8, isPng: true),
        "webp" => Chunk(file, start: 12, "EXIF"u8, isPng: false),
        _ => default,
    });

    private static ReadOnlySpan<byte> InJpeg(ReadOnlySpan<byte> file)
    {
        for (int at = 2; at + 4 < file.Length && file[at] == 0xFF && file[at + 1] != 0xDA;)
        {
            if (file[(at + 4)..].StartsWith("Exif\0\0"u8)) return file[(at + 4)..];
            at += 2 + BinaryPrimitives.ReadUInt16BigEndian(file[(at + 2)..]);
        }

        return default;
    }

    // PNG has the length first and a checksum last; RIFF has the name first, and pads to an even length.
    private static ReadOnlySpan<byte> Chunk(ReadOnlySpan<byte> file, int start, ReadOnlySpan<byte> name, bool isPng)
    {
        for (long at = start; at + 8 < file.Length;)
        {
            ReadOnlySpan<byte> chunk = file[(int)at..];
            if (chunk[(isPng ? 4 : 0)..].StartsWith(name)) return chunk[8..];
            at += isPng
                ? 12L + BinaryPrimitives.ReadUInt32BigEndian(chunk)
                : 9L + BinaryPrimitives.ReadUInt32LittleEndian(chunk[4..]) & ~1;
        }

        return default;
    }

    private static Exif Read(ReadOnlySpan<byte> tiff)
    {
        if (tiff.StartsWith("Exif\0\0"u8)) tiff = tiff[6..];
        bool isBigEndian = tiff.StartsWith("MM\0*"u8);
        if (tiff.Length < 8 || !(isBigEndian || tiff.StartsWith("II*\0"u8))) return default;
        uint list = isBigEndian
            ? BinaryPrimitives.ReadUInt32BigEndian(tiff[4..])
            : BinaryPrimitives.ReadUInt32LittleEndian(tiff[4..]);
        if (list > tiff.Length - 2) return default;

        Exif found = default;
        ReadOnlySpan<byte> entries = tiff[((int)list + 2)..];
        for (int left = Short(tiff[(int)list..]); left > 0 && entries.Length >= EntryInBytes; left--)
        {
            if (Short(entries) == OrientationTag) found = found with { Orientation = Orientation.OfExif(Short(entries[8..])) };
            if (Notable.Contains(Short(entries))) found = found with { TellsMore = true };
            entries = entries[EntryInBytes..];
        }

        return found;

        int Short(ReadOnlySpan<byte> at) => isBigEndian ? at[0] << 8 | at[1] : at[1] << 8 | at[0];
    }
}
