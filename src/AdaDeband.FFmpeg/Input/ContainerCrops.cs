using System.Numerics;

namespace AdaDeband.FFmpeg;

/// <summary>Finds Matroska's PixelCrop and MP4's clean aperture, which FFmpeg passes over before 7.1.</summary>
internal sealed class ContainerCrops(HeaderReader header, bool isMatroska)
{
    // Damage must not turn the search into a walk through the whole file.
    private const int MostChildren = 256;

    private const long Segment = 0x18538067, Tracks = 0x1654AE6B, Cluster = 0x1F43B675, TrackEntry = 0xAE, Video = 0xE0;
    private const long PixelWidth = 0xB0, PixelHeight = 0xBA, DisplayWidth = 0x54B0, DisplayHeight = 0x54BA;
    private const long CropBottom = 0x54AA, CropTop = 0x54BB, CropLeft = 0x54CC, CropRight = 0x54DD;

    /// <summary>For each video track in order: its crop, and its pixels' aspect where the crop changes that.</summary>
    public static (Crop Crop, Rational PixelAspect)[] Of(FormatContext input)
    {
        bool isMatroska = input.InputName.StartsWith("matroska", StringComparison.Ordinal);
        if (Crop.SideDataType is not null || input.IO == 0 || !(isMatroska || input.IsMp4)) return [];
        using var header = new HeaderReader(input);
        var (crops, file) = (new ContainerCrops(header, isMatroska), new Box(0, 0, header.Length));
        return isMatroska
            ? [.. crops.Find(file, Segment, Tracks, TrackEntry, Video).Select(crops.OfMatroskaVideo)]
            : [.. crops.Find(file, Id("moov"), Id("trak"), Id("mdia")).Where(crops.IsVideoMedia).Select(crops.OfMp4Media)];
    }

    private static long Id(string name) => name.Aggregate(0L, (number, letter) => number << 8 | letter);

    private (Crop, Rational) OfMatroskaVideo(Box video)
    {
        var crop = new Crop(Value(CropTop), Value(CropBottom), Value(CropLeft), Value(CropRight));
        FrameFormat shown = crop.Inside(new(Value(PixelWidth), Value(PixelHeight)));
        double width = Value(DisplayWidth) is > 0 and var stated ? stated : shown.Width;
        double height = Value(DisplayHeight) is > 0 and var statedHeight ? statedHeight : shown.Height;
        return crop == default || shown.Width <= 0 || shown.Height <= 0 ? default
            : (crop, Libav.ToRational(width / height * shown.Height / shown.Width, ushort.MaxValue));

        int Value(long id) =>
            Find(video, id).Select(box => (int)header.Number(box.Start, (int)Math.Min(8, box.End - box.Start))).FirstOrDefault();
    }

    private bool IsVideoMedia(Box media) => Find(media, Id("hdlr")).Any(box => header.Number(box.Start + 8, 4) == Id("vide"));

    // The offsets are those of ISO/IEC 14496-12's sample description and visual sample entry.
    private (Crop, Rational) OfMp4Media(Box media)
    {
        const int BeforeEntries = 8, BeforeSize = 24, BeforeBoxes = 78;
        foreach (Box entry in Find(media, Id("minf"), Id("stbl"), Id("stsd"))
            .SelectMany(list => Children(list with { Start = list.Start + BeforeEntries }).Take(1)))
        {
            foreach (Box aperture in Find(entry with { Start = entry.Start + BeforeBoxes }, Id("clap")))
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

    private IEnumerable<Box> Find(Box parent, params long[] path) => path is [var id, .. var rest]
        ? Children(parent).Where(child => child.Id == id).Take(id == Segment || id == Id("moov") ? 1 : MostChildren)
            .SelectMany(child => Find(child, rest))
        : [parent];

    private IEnumerable<Box> Children(Box parent)
    {
        for (long at = parent.Start, count = 0; at < parent.End && count < MostChildren; count++)
        {
            Box child = isMatroska ? ElementAt(at) : BoxAt(at);
            if (child.End < child.Start || child.Id is 0 or Cluster) yield break;
            yield return child with { End = Math.Min(child.End, parent.End) };
            at = child.End;
        }
    }

    // An ID and a size each tell their own length by their leading zeros.
    private Box ElementAt(long at)
    {
        int idLength = LengthAt(at), sizeLength = LengthAt(at + idLength);
        long size = header.Number(at + idLength, sizeLength) & (1L << 7 * sizeLength) - 1, start = at + idLength + sizeLength;
        bool isUnknown = size == (1L << 7 * sizeLength) - 1;
        return new(header.Number(at, idLength), start, isUnknown ? header.Length : start + size);

        int LengthAt(long position) => Math.Min(8, BitOperations.LeadingZeroCount((uint)header.Number(position, 1)) - 23);
    }

    private Box BoxAt(long at) => (header.Number(at, 4), header.Number(at + 4, 4)) switch
    {
        (0, var id) => new(id, at + 8, header.Length),
        (1, var id) => new(id, at + 16, at + header.Number(at + 8, 8)),
        var (size, id) => new(id, at + 8, at + size),
    };

    /// <summary>A box or an element, by where its content starts and ends.</summary>
    private readonly record struct Box(long Id, long Start, long End);
}
