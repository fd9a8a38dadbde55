using System.Numerics;

namespace AdaDeband.FFmpeg;

/// <summary>A box of MP4 or an element of Matroska, by where its content starts and ends.</summary>
internal readonly record struct Box(long Id, long Start, long End)
{
    public static long IdOf(string name) => name.Aggregate(0L, (number, letter) => number << 8 | letter);

    /// <summary>The box without the fields that stand before its children.</summary>
    public Box After(int bytes) => this with { Start = Start + bytes };
}

/// <summary>Walks the tree of boxes or elements in a header.</summary>
internal sealed class HeaderBoxes(HeaderReader header, bool isMatroska)
{
    public const long Segment = 0x18538067;

    // Damage must not turn the search into a walk through the whole file.
    private const int MostChildren = 256;

    private const long Cluster = 0x1F43B675;

    public Box File => new(0, 0, header.Length);

    public IEnumerable<Box> Find(Box parent, params string[] path) => Find(parent, Array.ConvertAll(path, Box.IdOf));

    public IEnumerable<Box> Find(Box parent, params long[] path) => path is [var id, .. var rest]
        ? Children(parent).Where(child => child.Id == id).Take(id == Segment || id == Box.IdOf("moov") ? 1 : MostChildren)
            .SelectMany(child => Find(child, rest))
        : [parent];

    public IEnumerable<Box> Children(Box parent)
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
}
