namespace AdaDeband.FFmpeg;

/// <summary>What an AAC decoder must be told, in the numbers of ISO/IEC 14496-3.</summary>
/// <param name="ObjectType">2 for low complexity, which is also the core of HE-AAC.</param>
/// <param name="RateIndex">The place of the core's sample rate in the standard's table.</param>
/// <param name="ChannelIndex">The channel configuration. With 0, the packets say more.</param>
internal readonly record struct AacConfiguration(int ObjectType, int RateIndex, int ChannelIndex)
{
    public const int LowComplexity = 2, AdtsInBytes = 7;

    private static readonly int[] Rates = [96000, 88200, 64000, 48000, 44100, 32000, 24000, 22050, 16000, 12000, 11025, 8000];
    private static readonly int[] ChannelCounts = [-1, 1, 2, 3, 4, 5, 6, 8];

    public bool HasKnownRate => RateIndex >= 0 && RateIndex < Rates.Length;

    /// <summary>Whether FFmpeg's encoder can make packets that a decoder of this configuration reads.</summary>
    public bool CanBeEncoded => ObjectType is LowComplexity or 5 or 29 && HasKnownRate && ChannelIndex is > 0 and < 8;

    public int SampleRate => Rates[RateIndex];
    public int ChannelCount => ChannelCounts[ChannelIndex];

    /// <summary>The AudioSpecificConfig, which is the header that MP4 and Matroska hold.</summary>
    public byte[] Header => [(byte)(ObjectType << 3 | RateIndex >> 1), (byte)(RateIndex << 7 | ChannelIndex << 3)];

    public static AacConfiguration Plain(int sampleRate, int channelCount) =>
        new(LowComplexity, Array.IndexOf(Rates, sampleRate), Array.IndexOf(ChannelCounts, channelCount));

    public static AacConfiguration? OfHeader(ReadOnlySpan<byte> header) =>
        header is [var first, var second, ..] ? new(first >> 3, (first & 7) << 1 | second >> 7, second >> 3 & 0xF) : null;

    /// <summary>What a broadcast's packet says of itself, if it has an ADTS header.</summary>
    public static AacConfiguration? OfAdts(ReadOnlySpan<byte> packet) =>
        packet.Length > AdtsInBytes && packet[0] == 0xFF && packet[1] >> 4 == 0xF
            ? new((packet[2] >> 6) + 1, packet[2] >> 2 & 0xF, (packet[2] & 1) << 2 | packet[3] >> 6)
            : null;

    public byte[] WithAdts(ReadOnlySpan<byte> bare)
    {
        int length = AdtsInBytes + bare.Length;
        return
        [
            0xFF, 0xF1, (byte)(ObjectType - 1 << 6 | RateIndex << 2 | ChannelIndex >> 2),
            (byte)(ChannelIndex << 6 | length >> 11), (byte)(length >> 3), (byte)(length << 5 | 0x1F), 0xFC, .. bare,
        ];
    }
}
