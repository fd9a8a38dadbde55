using System.Buffers.Binary;

namespace AdaDeband.FFmpeg;

/// <summary>Reads a <see cref="PictureHeader"/> from GIF, APNG, WebP, AVIF and HEIC.</summary>
internal static class PictureHeaders
{
    // Damage must not turn the search into a walk through the whole file.
    private const int MostChunks = 64;

    /// <summary>Null for an input that is video.</summary>
    public static PictureHeader? Of(FormatContext input)
    {
        string name = input.InputName;
        bool isPictures = name is "image2" or "image2pipe" or "gif" or "apng" or "webp_anim" or "jpegxl_anim" or "ico"
            || name.EndsWith("_pipe", StringComparison.Ordinal);
        if (input.IO == 0 || !(IsHeif(input) || name is "gif" or "apng" or "webp_anim")) return isPictures ? new() : null;
        using var header = new HeaderReader(input);
        return name switch
        {
            "gif" => OfGif(header, input.CanSeek),
            "apng" => new() { Plays = PlaysOfPng(header) },
            "webp_anim" => new() { Plays = PlaysOfWebP(header) },
            _ => OfHeif(header, new(header, isMatroska: false)),
        };
    }

    private static bool IsHeif(FormatContext input) => input.IsMp4
        && NativeDictionary.Read(input.Metadata).GetValueOrDefault("compatible_brands") is { } brands
        && ((string[])["mif1", "msf1", "avif", "avis"]).Any(brands.Contains);

    // Extensions and pictures are chains of pieces, each led by its length. FFmpeg says nothing of a chain that breaks off.
    private static PictureHeader OfGif(HeaderReader header, bool isAllThere)
    {
        const int Extension = 0x21, Picture = 0x2C;
        if (!header.Read(0, 3).AsSpan().SequenceEqual("GIF"u8)) return new();
        int plays = 1;
        for (long at = 13 + PaletteInBytes(10); header.Number(at, 1) is var kind and (Extension or Picture); at++)
        {
            // The count leaves out the first time.
            if (header.Read(at + 3, 15) is { Length: 15 } loop && loop.AsSpan().StartsWith("NETSCAPE2.0\x03\x01"u8))
                plays = BinaryPrimitives.ReadUInt16LittleEndian(loop.AsSpan(13)) is > 0 and var repeats ? repeats + 1 : 0;
            at += kind == Extension ? 2 : 11 + PaletteInBytes(at + 9);
            while (header.Number(at, 1) is > 0 and var length) at += 1 + length;
            if (at >= header.Length) return new() { Plays = plays, IsCutShort = isAllThere };
        }

        return new() { Plays = plays };

        int PaletteInBytes(long at) => header.Number(at, 1) is >= 0x80 and var flags ? 6 << (int)(flags & 7) : 0;
    }

    private static int? PlaysOfPng(HeaderReader header)
    {
        for (long at = 8, count = 0; at < header.Length && count < MostChunks; at += 12 + header.Number(at, 4), count++)
            if (header.Number(at + 4, 4) == Box.IdOf("acTL")) return (int)Math.Min(header.Number(at + 12, 4), int.MaxValue);
        return null;
    }

    private static int? PlaysOfWebP(HeaderReader header)
    {
        for (long at = 12, count = 0; header.Read(at, 14) is { Length: 14 } chunk && count < MostChunks; count++)
        {
            if (chunk.AsSpan().StartsWith("ANIM"u8)) return BinaryPrimitives.ReadUInt16LittleEndian(chunk.AsSpan(12));
            at += 9L + BinaryPrimitives.ReadUInt32LittleEndian(chunk.AsSpan(4)) & ~1;
        }

        return null;
    }

    // The boxes are those of ISO/IEC 23008-12. Most begin with a version and flags, and later versions have wider numbers.
    private static PictureHeader? OfHeif(HeaderReader header, HeaderBoxes boxes)
    {
        Box meta = boxes.Find(boxes.File, "meta").FirstOrDefault().After(4);
        if (boxes.Find(meta, "pitm").FirstOrDefault() is not { End: > 0 } primary) return null;
        long shown = header.Number(primary.Start + 4, Version(primary) == 0 ? 2 : 4);
        (long Id, long Type)[] items =
        [
            .. from list in boxes.Find(meta, "iinf")
               from entry in boxes.Find(list.After(Version(list) == 0 ? 6 : 8), "infe")
               let idLength = Version(entry) < 3 ? 2 : 4
               select (header.Number(entry.Start + 4, idLength), header.Number(entry.Start + 6 + idLength, 4)),
        ];
        Box[] tracks = [.. boxes.Find(boxes.File, "moov", "trak")];
        return new()
        {
            Plays = tracks is [var first, ..] ? PlaysOf(first) : null,
            IsTiled = tracks is [] && (items.Contains((shown, Box.IdOf("grid"))) || items.Contains((shown, Box.IdOf("iovl")))),
            HasExif = items.Any(item => item.Type == Box.IdOf("Exif")),
            HasIccProfile = Properties("colr").Any(box => header.Number(box.Start, 4) != Box.IdOf("nclx")),
            HasSeparateAlpha = Properties("auxC").Any(box => IsAlpha(header.Read(box.Start + 4, 64))),
            IsTurned = Properties("imir").Any() || Properties("irot").Any(box => header.Number(box.Start, 1) % 4 != 0),
        };

        long Version(Box box) => header.Number(box.Start, 1);

        IEnumerable<Box> Properties(string name) => boxes.Find(meta, "iprp", "ipco", name);

        // An edit list that repeats is played for as long as its track lasts. Browsers play a track that has none without end.
        int PlaysOf(Box track)
        {
            if (boxes.Find(track, "edts", "elst").FirstOrDefault() is not { End: > 0 } edits) return 0;
            if (header.Number(edits.Start + 3, 1) % 2 == 0) return 1;
            Box head = boxes.Find(track, "tkhd").FirstOrDefault();
            long whole = Version(head) == 0 ? header.Number(head.Start + 20, 4) : header.Number(head.Start + 28, 8);
            double plays = (double)whole / header.Number(edits.Start + 8, Version(edits) == 0 ? 4 : 8);
            return plays is > 0 and <= ushort.MaxValue && whole != uint.MaxValue ? (int)Math.Ceiling(plays) : 0;
        }
    }

    private static bool IsAlpha(ReadOnlySpan<byte> urn) =>
        urn.StartsWith("urn:mpeg:mpegB:cicp:systems:auxiliary:alpha\0"u8) || urn.StartsWith("urn:mpeg:hevc:2015:auxid:1\0"u8);
}
