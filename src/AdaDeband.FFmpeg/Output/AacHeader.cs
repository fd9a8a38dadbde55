namespace AdaDeband.FFmpeg;

/// <summary>
/// AAC from a broadcast describes itself in each packet, but Matroska and MP4 want that in a header, which on a pipe is first.
/// A Matroska file must not be given one: FFmpeg 5 then leaves no room for the one that it finds, and overwrites the tracks.
/// </summary>
internal static unsafe class AacHeader
{
    public static void AddIfMissing(StreamView stream)
    {
        using var audio = CodecParameters.CopyOf(stream.Parameters);

        // libav numbers a profile one below its object type.
        if (audio.Codec.Name != "aac" || !audio.ExtraData.IsEmpty || audio.Profile != AacConfiguration.LowComplexity - 1) return;
        if (AacConfiguration.Plain(audio.SampleRate, audio.ChannelLayout.Count) is not { CanBeEncoded: true } plain) return;
        audio.ExtraData = plain.Header;
        audio.CopyTo(stream.Parameters);
    }
}
