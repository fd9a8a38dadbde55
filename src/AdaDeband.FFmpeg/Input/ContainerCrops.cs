namespace AdaDeband.FFmpeg;

/// <summary>Finds Matroska's PixelCrop and MP4's clean aperture, which FFmpeg passes over before 7.1.</summary>
internal sealed class ContainerCrops(HeaderReader header, HeaderBoxes boxes)
{
    private const long Tracks = 0x1654AE6B, TrackEntry = 0xAE, Video = 0xE0;
    private const long PixelWidth = 0xB0, PixelHeight = 0xBA, DisplayWidth = 0x54B0, DisplayHeight = 0x54BA;
    private const long CropBottom = 0x54AA, CropTop = 0x54BB, CropLeft = 0x54CC, CropRight = 0x54DD;

    /// <summary>For each video track in order: its crop, and its pixels' aspect where the crop changes that.</summary>
    public static (Crop Crop, Rational PixelAspect)[] Of(FormatContext input)
    {
        bool isMatroska = input.InputName.StartsWith("matroska", StringComparison.Ordinal);
        if (Crop.SideDataType is not null || input.IO == 0 || !(isMatroska || input.IsMp4)) return [];
        using var header = new HeaderReader(input);
        var boxes = new HeaderBoxes(header, isMatroska);
        var crops = new ContainerCrops(header, boxes);
        return isMatroska
            ? [.. boxes.Find(boxes.File, HeaderBoxes.Segment, Tracks, TrackEntry, Video).Select(crops.OfMatroskaVideo)]
            : [.. boxes.Find(boxes.File, "moov", "trak", "mdia").Where(crops.IsVideoMedia).Select(crops.OfMp4Media)];
    }

    private (Crop, Rational) OfMatroskaVideo(Box video)
    {
        var crop = new Crop(Value(CropTop), Value(CropBottom), Value(CropLeft), Value(CropRight));
        FrameFormat shown = crop.Inside(new(Value(PixelWidth), Value(PixelHeight)));
        double width = Value(DisplayWidth) is > 0 and var stated ? stated : shown.Width;
        double height = Value(DisplayHeight) is > 0 and var statedHeight ? statedHeight : shown.Height;
        return crop == default || shown.Width <= 0 || shown.Height <= 0 ? default
            : (crop, Libav.ToRational(width / height * shown.Height / shown.Width, ushort.MaxValue));

        int Value(long id) => boxes.Find(video, id)
            .Select(box => (int)header.Number(box.Start, (int)Math.Min(8, box.End - box.Start))).FirstOrDefault();
    }

    private bool IsVideoMedia(Box media) =>
        boxes.Find(media, "hdlr").Any(box => header.Number(box.Start + 8, 4) == Box.IdOf("vide"));

    // The offsets are those of ISO/IEC 14496-12's sample description and visual sample entry.
    private (Crop, Rational) OfMp4Media(Box media)
    {
        const int BeforeEntries = 8, BeforeSize = 24, BeforeBoxes = 78;
        foreach (Box entry in boxes.Find(media, "minf", "stbl", "stsd")
            .SelectMany(list => boxes.Children(list.After(BeforeEntries)).Take(1)))
        {
            foreach (Box aperture in boxes.Find(entry.After(BeforeBoxes), "clap"))
            {
                var (left, right) = Margins(header.Number(entry.Start + BeforeSize, 2), aperture.Start);
                var (top, bottom) = Margins(header.Number(entry.Start + BeforeSize + 2, 2), aperture.Start + 8);
                return (new(top, bottom, left, right), default);
            }
        }

        return default;
    }

    // An aperture has its width and height, and then the offsets of its centre, each as a ratio.
    private (int Before, int After) Margins(long whole, long at)
    {
        double length = Ratio(at), before = (whole - length) / 2 + Ratio(at + 16);
        return double.IsFinite(before) ? ((int)before, (int)(whole - (int)(before + length))) : default;

        double Ratio(long position) => (double)(int)header.Number(position, 4) / header.Number(position + 4, 4);
    }
}
