using System.Buffers.Binary;

namespace AdaDeband.FFmpeg;

/// <summary>Walks the segments of a JPEG file that come before its first scan.</summary>
internal ref struct JpegSegments(ReadOnlySpan<byte> file)
{
    private const byte Scan = 0xDA;

    private readonly ReadOnlySpan<byte> _file = file;
    private int _next = Math.Min(2, file.Length);

    public byte Marker { get; private set; }

    public ReadOnlySpan<byte> Content { get; private set; }

    /// <summary>Finds what follows the mark that ends a file's first picture. A thumbnail's mark does not count.</summary>
    public static bool TryFindEnd(ReadOnlySpan<byte> file, out ReadOnlySpan<byte> rest)
    {
        var segments = new JpegSegments(file);
        while (segments.MoveNext()) continue;
        rest = file[segments._next..];
        int end = rest.IndexOf([(byte)0xFF, (byte)0xD9]);
        rest = end < 0 ? default : rest[(end + 2)..];
        return end >= 0;
    }

    public bool MoveNext()
    {
        // A marker may be padded with any number of its first byte.
        while (_file[_next..] is [0xFF, 0xFF, ..]) _next++;
        if (_file[_next..] is not [0xFF, not Scan and var marker, _, _, ..]) return false;
        int start = _next + 4;
        _next = Math.Clamp(_next + 2 + BinaryPrimitives.ReadUInt16BigEndian(_file[(_next + 2)..]), start, _file.Length);
        Marker = marker;
        Content = _file[start.._next];
        return true;
    }
}
