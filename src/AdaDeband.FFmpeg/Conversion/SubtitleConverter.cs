namespace AdaDeband.FFmpeg;

/// <summary>Converts subtitles of text to another text format, or those of pictures to another picture format.</summary>
internal sealed unsafe class SubtitleConverter(Track input, CodecContext decoder, CodecContext encoder) : IPacketConverter
{
    private static readonly Rational Milliseconds = new(1, 1000);

    private readonly byte[] _encoded = new byte[1 << 20];
    private readonly NativePacket _packet = new();

    public Track Track { get; } = input.EncodedBy(encoder) with { TimeBase = Milliseconds };

    public static CodecContext OpenEncoder(
        Codec codec, CodecContext decoder, OutputTarget output, UserOptions user, StreamSlot slot)
    {
        var encoder = new CodecContext(codec) { TimeBase = Milliseconds, Width = decoder.Width, Height = decoder.Height };
        try
        {
            encoder.SubtitleHeader = decoder.SubtitleHeader;
            EncoderSetup.ApplyUserOptions(encoder, output.Format, user, slot);
            Libav.Check(encoder.Open(), $"{codec.Name} cannot encode the subtitles");
            return encoder;
        }
        catch
        {
            encoder.Dispose();
            throw;
        }
    }

    public bool Convert(NativePacket? packet, Action<NativePacket> write)
    {
        if (packet is null || packet.IsHidden || packet.Time == Libav.NoTimestamp) return true;
        byte* subtitle = stackalloc byte[Layout.Constant("sizeof(AVSubtitle)")];
        int isDecoded = 0;
        if (ffmpeg.avcodec_decode_subtitle2(decoder.Pointer, (AVSubtitle*)subtitle, &isDecoded, packet.Pointer) < 0) return false;
        if (isDecoded == 0) return true;

        // An encoder takes the times within a subtitle to start at zero.
        ref uint start = ref Layout.Field<uint>((nint)subtitle, "AVSubtitle.start_display_time");
        ref uint end = ref Layout.Field<uint>((nint)subtitle, "AVSubtitle.end_display_time");
        long time = Libav.Rescale(packet.Time, input.TimeBase, Milliseconds) + start;
        (start, end) = (0, end - Math.Min(start, end));
        long duration = end == uint.MaxValue ? 0 : end;
        int size = 0;
        if (Layout.Field<uint>((nint)subtitle, "AVSubtitle.num_rects") > 0)
        {
            fixed (byte* buffer = _encoded)
                size = ffmpeg.avcodec_encode_subtitle(encoder.Pointer, buffer, _encoded.Length, (AVSubtitle*)subtitle);
        }

        ffmpeg.avsubtitle_free((AVSubtitle*)subtitle);
        if (size <= 0) return size == 0;
        _packet.Fill(_encoded.AsSpan(0, size));
        (_packet.Pts, _packet.Dts, _packet.Duration) = (time, time, duration);
        write(_packet);
        return true;
    }

    public void Dispose()
    {
        foreach (IDisposable part in (IDisposable[])[decoder, encoder, _packet, Track.Parameters]) part.Dispose();
    }
}
