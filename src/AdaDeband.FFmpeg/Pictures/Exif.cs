namespace AdaDeband.FFmpeg;

/// <summary>What a photo's EXIF data says. Before version 8, FFmpeg reads the orientation of JPEG alone.</summary>
/// <param name="Orientation">How to show it.</param>
/// <param name="TellsMore">Whether it names a camera, a time, an author or a place, which no encoder of FFmpeg's carries.</param>
internal readonly record struct Exif(Orientation Orientation, bool TellsMore)
{
    private const int OrientationTag = 0x112;

    // Description, make, model, date, artist, copyright, and the pointers to the exposure's data and to the place.
    private static readonly int[] Notable = [0x10E, 0x10F, 0x110, 0x132, 0x13B, 0x8298, 0x8769, 0x8825];

    /// <summary>Reads a whole picture file, which is one packet.</summary>
    public static Exif In(string codec, ReadOnlySpan<byte> file)
    {
        var entries = new TiffDirectory(PhotoLabels.ExifIn(codec, file));
        bool tellsMore = false;
        foreach (int tag in Notable) tellsMore |= entries.Has(tag);
        return new(Orientation.OfExif(entries.Short(OrientationTag) ?? 1), tellsMore);
    }
}
