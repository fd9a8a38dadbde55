namespace AdaDeband.FFmpeg;

/// <summary>The first list of entries in a TIFF file or in EXIF data. What lies beyond the bytes reads as zero.</summary>
internal readonly ref struct TiffDirectory
{
    public const int ResolutionAcross = 282, ResolutionDown = 283;

    private const int EntryInBytes = 12, ResolutionUnit = 296, NoUnit = 1, Centimetre = 3;

    private readonly ReadOnlySpan<byte> _bytes;
    private readonly long _list, _count;

    public TiffDirectory(ReadOnlySpan<byte> bytes)
    {
        _bytes = bytes.StartsWith("Exif\0\0"u8) ? bytes[6..] : bytes;
        if (!_bytes.StartsWith("MM\0*"u8) && !_bytes.StartsWith("II*\0"u8)) return;
        _list = Number(4, 4);
        _count = Number(_list, 2);
    }

    /// <summary>Whether another list follows. In a file that is another page, and in EXIF data a thumbnail.</summary>
    public bool HasNext => _count > 0 && Number(_list + 2 + _count * EntryInBytes, 4) != 0;

    public double? DotsPerInch => OffsetOf(ResolutionAcross) is { } at && Short(ResolutionUnit) is var unit and not NoUnit
        ? (unit == Centimetre ? 2.54 : 1) * Number(at, 4) / Number(at + 4, 4)
        : null;

    public bool Has(int tag) => Find(tag) is not null;

    public int? Short(int tag) => Find(tag) is { } entry ? (int)Number(entry + 8, 2) : null;

    /// <summary>Where a value lies that is too long for its entry.</summary>
    public long? OffsetOf(int tag) => Find(tag) is { } entry ? Number(entry + 8, 4) : null;

    private long? Find(int tag)
    {
        for (long entry = _list + 2; entry < _list + _count * EntryInBytes; entry += EntryInBytes)
            if (Number(entry, 2) == tag) return entry;
        return null;
    }

    private long Number(long at, int count)
    {
        long number = 0;
        for (int i = 0; i < count && at + count <= _bytes.Length; i++)
            number = number << 8 | _bytes[(int)at + (_bytes[0] == 'M' ? i : count - 1 - i)];
        return number;
    }
}
