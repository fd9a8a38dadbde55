namespace AdaDeband.FFmpeg;

/// <summary>
/// Writes a <see cref="FilmGrain"/> into the headers of an AV1 stream, and leaves the coded pictures as they are. Of the
/// encoders only libaom takes a description through FFmpeg; SVT-AV1 makes its own, slowly, and that covers black bars.
/// </summary>
internal sealed class FilmGrainWriter(FilmGrain grain)
{
    private const int Sequence = 1, Header = 3, HeaderAndTiles = 6, RepeatedHeader = 7;
    private const int HasExtension = 4, HasSize = 2, ConfigurationInBytes = 4;

    private readonly ReferenceFrames _references = new();
    private SequenceHeader? _sequence;
    private byte[] _latestHeader = [];

    /// <summary>The same for what a container stores ahead of the frames, with or without the start of an av1C box.</summary>
    public byte[] AddToExtraData(ReadOnlySpan<byte> data) => data is [>= 0x80, _, _, _, ..]
        ? [.. data[..ConfigurationInBytes], .. AddTo(data[ConfigurationInBytes..])]
        : AddTo(data);

    /// <summary>Takes each packet in turn, and returns it with the grain.</summary>
    /// <exception cref="MediaException">The packet is not what the specification describes.</exception>
    public byte[] AddTo(ReadOnlySpan<byte> packet)
    {
        var result = new List<byte>(packet.Length + 64);
        try
        {
            while (!packet.IsEmpty) packet = packet[CopyUnit(packet, result)..];
        }
        catch (Exception error) when (error is InvalidDataException or IndexOutOfRangeException or ArgumentOutOfRangeException)
        {
            string cause = error is InvalidDataException ? error.Message : "a packet is cut";
            throw new MediaException($"Cannot add film grain to the AV1, as {cause}; add --dither blue to go without.", error);
        }

        return [.. result];
    }

    // An open bitstream unit has one or two bytes of its own, its size in digits of seven bits, and its content.
    private int CopyUnit(ReadOnlySpan<byte> packet, List<byte> result)
    {
        bool isLayered = (packet[0] & HasExtension) != 0;
        int start = isLayered ? 2 : 1, size = 0;
        result.Add((byte)(packet[0] | HasSize));
        result.AddRange(packet[1..start]);
        if ((packet[0] & HasSize) == 0)
        {
            size = packet.Length - start;
        }
        else
        {
            int shift = 0;
            do size |= (packet[start] & 0x7F) << 7 * shift++;
            while (packet[start++] >= 0x80);
        }

        int layers = isLayered ? packet[1] : 0;
        byte[] content = Changed(
            packet[0] >> 3 & 15, packet.Slice(start, size).ToArray(), 1 << (layers >> 5) | 0x100 << (layers >> 3 & 3));
        int left = content.Length;
        for (; left >= 0x80; left >>= 7) result.Add((byte)(left | 0x80));
        result.Add((byte)left);
        result.AddRange(content);
        return start + size;
    }

    private byte[] Changed(int type, byte[] content, int layerFlags)
    {
        if (type == Sequence)
        {
            _sequence = new(new(content));
            content[_sequence.FilmGrainFlagAt / 8] |= (byte)(0x80 >> _sequence.FilmGrainFlagAt % 8);
            return content;
        }

        // An encoder that was told to make its own grain keeps it.
        if (_sequence is not { HasFilmGrain: false } sequence) return content;
        return type switch
        {
            Header => _latestHeader = WithGrain(content, sequence, layerFlags, standsAlone: true),
            HeaderAndTiles => WithGrain(content, sequence, layerFlags, standsAlone: false),
            RepeatedHeader => _latestHeader,
            _ => content,
        };
    }

    private byte[] WithGrain(byte[] content, SequenceHeader sequence, int layerFlags, bool standsAlone)
    {
        var bits = new BitReader(content);
        var header = new FrameHeader(sequence, _references, bits);
        header.Read(layerFlags);
        int length = bits.Position;

        // The bits that fill the last byte are known, so they show a header that was misread.
        if ((standsAlone && !bits.Flag()) || bits.Number(-bits.Position & 7) != 0)
            throw new InvalidDataException("a frame header does not end where it should");
        if (!header.TakesGrain) return content;

        var changed = new BitWriter();
        changed.Copy(new(content), length);
        grain.Write(changed, sequence, header);
        if (standsAlone) changed.Flag(true);
        return [.. changed.Bytes, .. content.AsSpan(bits.Position / 8)];
    }
}
