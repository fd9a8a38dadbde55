namespace AdaDeband.FFmpeg;

/// <summary>
/// AAC from a broadcast describes itself in each packet, but Matroska and MP4 want that in a header, which on a pipe is first.
/// A Matroska file must not be given one: FFmpeg 5 then leaves no room for the one that it finds, and overwrites the tracks.
/// </summary>
internal static unsafe class AacHeader
{
    // The AudioSpecificConfig of ISO/IEC 14496-3. libav numbers a profile one below its object type.
    private const int LowComplexity = 2;

    private static readonly int[] Rates = [96000, 88200, 64000, 48000, 44100, 32000, 24000, 22050, 16000, 12000, 11025, 8000];
    private static readonly int[] ChannelCounts = [-1, 1, 2, 3, 4, 5, 6, 8];

    public static void AddIfMissing(StreamView stream)
    {
        using var audio = CodecParameters.CopyOf(stream.Parameters);
        if (audio.Codec.Name != "aac" || !audio.ExtraData.IsEmpty || audio.Profile != LowComplexity - 1) return;
        int rate = Array.IndexOf(Rates, audio.SampleRate), channels = Array.IndexOf(ChannelCounts, audio.ChannelLayout.Count);
        if (rate < 0 || channels < 0) return;
        int bits = LowComplexity << 11 | rate << 7 | channels << 3;
        audio.ExtraData = [(byte)(bits >> 8), (byte)bits];
        audio.CopyTo(stream.Parameters);
    }
}
