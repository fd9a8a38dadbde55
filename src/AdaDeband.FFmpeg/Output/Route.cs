using System.Buffers.Binary;
using System.Text;

namespace AdaDeband.FFmpeg;

/// <summary>The way of one of the input's other streams into the output.</summary>
internal sealed class Route : IDisposable
{
    private readonly IPacketConverter? _converter;
    private Action<NativePacket>? _write;
    private bool _hasKeptPacket;
    private long? _lostAt;

    public Route(IPacketConverter converter) => (_converter, Track) = (converter, converter.Track);

    private Route(Track track) => Track = track;

    /// <summary>The stream as the output gets it.</summary>
    public Track Track { get; }

    /// <summary>
    /// The time, in the input's time base, of the first packet that was lost between good ones. Those at either end are only cut.
    /// </summary>
    public long? DamagedAt { get; private set; }

    public static Route Copy(Track track, OutputTarget output) => new(new PacketCopier(track, output));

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

    public void Write(NativePacket packet)
    {
        if (Track.Picture is not null || Track.Kind == AVMediaType.AVMEDIA_TYPE_ATTACHMENT) return;
        long time = packet.Time;
        if (_converter!.Convert(packet, _write!)) (_hasKeptPacket, DamagedAt) = (true, _lostAt);
        else if (_hasKeptPacket) _lostAt ??= time;
    }

    /// <summary>Writes what a converter still holds.</summary>
    public void End() => _converter?.Convert(null, _write!);

    public void Dispose()
    {
        if (_converter is not null) _converter.Dispose();
        else Track.Parameters.Dispose();
    }
}
