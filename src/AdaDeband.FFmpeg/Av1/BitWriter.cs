namespace AdaDeband.FFmpeg;

/// <summary>Writes the fields of an AV1 header. The last byte is filled with zeros.</summary>
internal sealed class BitWriter
{
    private readonly List<byte> _bytes = [];
    private int _position;

    public IReadOnlyList<byte> Bytes => _bytes;

    public void Flag(bool isSet)
    {
        if (_position % 8 == 0) _bytes.Add(0);
        if (isSet) _bytes[^1] |= (byte)(0x80 >> _position % 8);
        _position++;
    }

    public void Number(int bits, int value)
    {
        while (bits-- > 0) Flag((value >> bits & 1) != 0);
    }

    public void Copy(BitReader source, int bits)
    {
        while (bits-- > 0) Flag(source.Flag());
    }
}
