using System.Buffers.Binary;

namespace AdaDeband.FFmpeg;

/// <summary>
/// Walks the chunks of PNG or of WebP. PNG has the length first and a checksum last; WebP has the name first, and pads to an
/// even length.
/// </summary>
internal ref struct FileChunks
{
    private readonly ReadOnlySpan<byte> _file;
    private readonly bool _isPng;
    private int _next;

    private FileChunks(ReadOnlySpan<byte> file, int start, bool isPng)
    {
        _file = file;
        (_next, _isPng) = (start, isPng);
    }

    public string Name { get; private set; } = "";

    /// <summary>Where the chunk lies in the file, with all that frames it.</summary>
    public Range Whole { get; private set; }

    public ReadOnlySpan<byte> Content { get; private set; }

    /// <summary>Of a file, or of chunks without the signature before them.</summary>
    public static FileChunks OfPng(ReadOnlySpan<byte> file) => new(file, file is [0x89, (byte)'P', ..] ? 8 : 0, isPng: true);

    public static FileChunks OfWebP(ReadOnlySpan<byte> file) => new(file, 12, isPng: false);

    public static byte[] ForPng(ReadOnlySpan<byte> name, ReadOnlySpan<byte> content)
    {
        byte[] chunk = [0, 0, 0, 0, .. name, .. content, 0, 0, 0, 0];
        uint checksum = uint.MaxValue;
        foreach (byte next in chunk.AsSpan(4..^4))
        {
            checksum ^= next;
            for (int bit = 0; bit < 8; bit++) checksum = checksum >> 1 ^ (checksum & 1) * 0xEDB88320;
        }

        BinaryPrimitives.WriteInt32BigEndian(chunk, content.Length);
        BinaryPrimitives.WriteUInt32BigEndian(chunk.AsSpan(^4), ~checksum);
        return chunk;
    }

    public bool MoveNext()
    {
        if (_file.Length - _next < 8) return false;
        ReadOnlySpan<byte> chunk = _file[_next..];
        long length = _isPng ? BinaryPrimitives.ReadUInt32BigEndian(chunk) : BinaryPrimitives.ReadUInt32LittleEndian(chunk[4..]);
        long whole = 8 + length + (_isPng ? 4 : length % 2);
        if (8 + length > chunk.Length) return false;
        Name = System.Text.Encoding.Latin1.GetString(chunk.Slice(_isPng ? 4 : 0, 4));
        Content = chunk.Slice(8, (int)length);
        Whole = _next..(_next += (int)Math.Min(whole, chunk.Length));
        return true;
    }
}
