namespace AdaDeband.FFmpeg;

/// <summary>
/// Keeps copied AAC playing when its channels or rate change in a container that has one header for it: from there on it is
/// encoded anew in the configuration of that header.
/// </summary>
internal sealed class AacSplice(Track track, OutputTarget output) : IDisposable
{
    private const int BitsPerSecondAndChannel = 96_000;

    private readonly bool _isAdts = track.Parameters.ExtraData.IsEmpty;
    private readonly NativePacket _doubted = new();
    private AacConfiguration? _first = AacConfiguration.OfHeader(track.Parameters.ExtraData);
    private AudioConverter? _converter;
    private long _packetsEncoded;
    private bool _isBeyondHelp;

    /// <summary>Null where the output follows a change by itself, as MPEG-TS does with ADTS and FLV with new headers.</summary>
    public static AacSplice? For(Track track, OutputTarget output) => track.Codec.Name == "aac"
        && !(track.Parameters.ExtraData.IsEmpty ? output.Format.IsTransportStream : output.Format.Name == "flv")
            ? new(track, output)
            : null;

    /// <summary>Writes a packet as it is, or what comes of it.</summary>
    /// <returns>Whether no packet was lost.</returns>
    public bool Write(NativePacket packet, Action<NativePacket> write)
    {
        if (_converter is not null) return Convert(packet, write);
        AacConfiguration? stated = _isAdts ? AacConfiguration.OfAdts(packet.Data) : AacConfiguration.OfHeader(packet.NewHeader);
        _first ??= stated;
        bool hadDoubt = !_doubted.Data.IsEmpty;
        if (stated is null || stated == _first || _isBeyondHelp)
        {
            _doubted.Clear();
            write(packet);
            return !hadDoubt;
        }

        // One wrong bit in a broadcast looks like a change too, so it takes two packets that agree.
        if (_isAdts && AacConfiguration.OfAdts(_doubted.Data) != stated)
        {
            _doubted.Share(packet);
            return !hadDoubt;
        }

        Begin(packet.Time);
        if (hadDoubt) Write(_doubted, write);
        return Write(packet, write);
    }

    /// <summary>Writes what the encoder still holds.</summary>
    public void End(Action<NativePacket> write) => Convert(null, write);

    public void Dispose()
    {
        _converter?.Dispose();
        _doubted.Dispose();
    }

    private void Begin(long time)
    {
        string change = FormattableString.Invariant(
            $"The channels or the rate of {track} change at {time * track.TimeBase.ToDouble():0.#} s, which the output");
        if (_first is not { CanBeEncoded: true } first || Codec.Decoder(track.Codec) is not { } aac)
        {
            _isBeyondHelp = true;
            output.Options.Warn?.Invoke($"{change} cannot follow, so it may not play from there on; add -c:a aac.");
            return;
        }

        CodecContext decoder = track.CreateDecoder(aac);
        var encoder = new CodecContext(Codec.ChosenEncoder("aac", AVMediaType.AVMEDIA_TYPE_AUDIO, "-c:a"))
        {
            SampleRate = first.SampleRate,
            TimeBase = new(1, first.SampleRate),
            SampleFormat = AVSampleFormat.AV_SAMPLE_FMT_FLTP,
            BitRate = Math.Min(BitsPerSecondAndChannel, 4L * first.SampleRate) * first.ChannelCount,
        };
        encoder.ChannelLayout.Set(AudioEncoderOpening.UsualLayout(first.ChannelCount));
        Libav.Check(Math.Min(decoder.Open(), encoder.Open()), "Cannot convert the audio");
        _converter = new(track, decoder, encoder);
        output.Options.Warn?.Invoke(
            $"{change} cannot follow, so the rest is encoded anew with {first.ChannelCount} channels; " +
            "write .ts to keep it as it is, or choose the channels with -ac.");
    }

    private bool Convert(NativePacket? packet, Action<NativePacket> write) => _converter?.Convert(packet, encoded =>
    {
        // The encoder's warm-up would overlap the last packet that was copied.
        if (_packetsEncoded++ == 0) return;
        encoded.Rescale(_converter.Track.TimeBase, track.TimeBase);
        if (_isAdts) encoded.Rewrite(_first!.Value.WithAdts(encoded.Data));
        write(encoded);
    }) ?? true;
}
