namespace AdaDeband.FFmpeg;

/// <summary>
/// Finds the packets of a broadcast's AAC whose header is damaged, since muxers give up on the whole file at one.
/// </summary>
internal sealed class AdtsCheck
{
    private bool _hasSeenPacket;
    private int? _firstChannels;

    public static AdtsCheck? For(Track track) => track.Codec.Name == "aac" && track.Parameters.ExtraData.IsEmpty ? new() : null;

    public bool Passes(ReadOnlySpan<byte> packet)
    {
        // Until a header has been seen, this may be bare AAC. But a recording starts within a packet, so the first is dropped.
        bool mayBeBare = _hasSeenPacket && _firstChannels is null;
        _hasSeenPacket = true;
        if (AacConfiguration.OfAdts(packet) is not { } stated) return mayBeBare;

        // The fields are those of ISO/IEC 13818-7. A channel configuration of 0 needs more data in the packet.
        int channels = stated.ChannelIndex, furtherBlocks = packet[6] & 3;
        int length = (packet[3] & 3) << 11 | packet[4] << 3 | packet[5] >> 5;
        bool hasChecksum = (packet[1] & 1) == 0;
        _firstChannels ??= channels;
        return stated.HasKnownRate && length > AacConfiguration.AdtsInBytes && (channels > 0 || _firstChannels == 0)
            && !(hasChecksum && furtherBlocks > 0);
    }
}
