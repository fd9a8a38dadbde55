namespace AdaDeband.FFmpeg;

/// <summary>
/// Reads an input's bytes again, behind the back of its demuxer, and puts the position back when it is disposed. Of a pipe
/// it sees only what the demuxer has passed and libav still holds.
/// </summary>
internal sealed unsafe class HeaderReader : IDisposable
{
    private const int FromStart = 0, FromHere = 1;

    private readonly AVIOContext* _io;
    private readonly long _position;

    public HeaderReader(FormatContext input)
    {
        _io = (AVIOContext*)input.IO;
        _position = ffmpeg.avio_seek(_io, 0, FromHere);
        Length = input.CanSeek ? ffmpeg.avio_size(_io) : _position;
    }

    public long Length { get; }

    /// <summary>Up to so many bytes; fewer or none where they cannot be had.</summary>
    public byte[] Read(long position, int count)
    {
        byte[] bytes = new byte[Math.Clamp(Length - position, 0, count)];
        if (bytes.Length == 0 || ffmpeg.avio_seek(_io, position, FromStart) < 0) return [];
        fixed (byte* start = bytes) return bytes[..Math.Max(0, ffmpeg.avio_read(_io, start, bytes.Length))];
    }

    /// <summary>A big-endian number of up to eight bytes.</summary>
    public long Number(long position, int count) => Read(position, count).Aggregate(0L, (number, next) => number << 8 | next);

    public void Dispose() => ffmpeg.avio_seek(_io, _position, FromStart);
}
