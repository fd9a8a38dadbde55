using System.Buffers.Binary;
using System.Text;

namespace AdaDeband.FFmpeg;

/// <summary>The way of one of the input's other streams into the output.</summary>
internal sealed class Route : IDisposable
{
    private readonly IPacketConverter? _converter;
    private Action<NativePacket>? _write;

    public Route(IPacketConverter converter) => (_converter, Track) = (converter, converter.Track);

    private Route(Track track) => Track = track;

    /// <summary>The stream as the output gets it.</summary>
    public Track Track { get; }

    /// <summary>Whether some packet could not be converted.</summary>
    public bool HasLostPackets { get; private set; }

    public static Route Copy(Track track) => new(track with { Parameters = track.Parameters.ForAnotherContainer() });

    /// <summary>Cover art as an attached file, which is its form in Matroska.</summary>
    public static Route Attach(Track cover, byte[] picture)
    {
        string type = cover.Codec.Name == "mjpeg" ? "jpeg" : cover.Codec.Name;
        var tags = new Tags(cover.Tags);
        tags.TryAdd("filename", $"cover.{(type == "jpeg" ? "jpg" : type)}");
        tags.TryAdd("mimetype", $"image/{type}");
        var parameters = new CodecParameters { Kind = AVMediaType.AVMEDIA_TYPE_ATTACHMENT, ExtraData = picture };
        return new(new Track(parameters, cover.TimeBase) { Index = cover.Index, Tags = tags });
    }

    public static uint FourCharacterCode(string text) =>
        BinaryPrimitives.ReadUInt32LittleEndian(Encoding.ASCII.GetBytes(text.PadRight(4)));

    public void Connect(Muxer muxer, int streamIndex) => _write = packet => muxer.Write(streamIndex, packet);

    /// <summary>Writes what the stream has before any packet is read: its picture, if it is cover art.</summary>
    public void Begin()
    {
        if (Track.Picture is not { } picture) return;
        using var packet = new NativePacket();
        packet.Fill(picture);
        _write!(packet);
    }

    /// <summary>Passes a packet on or, for null, what a converter still holds.</summary>
    public void Write(NativePacket? packet)
    {
        if (_converter is not null) HasLostPackets |= !_converter.Convert(packet, _write!);
        else if (packet is not null && Track.Picture is null && Track.Kind != AVMediaType.AVMEDIA_TYPE_ATTACHMENT)
            _write!(packet);
    }

    public void Dispose()
    {
        if (_converter is not null) _converter.Dispose();
        else Track.Parameters.Dispose();
    }
}
