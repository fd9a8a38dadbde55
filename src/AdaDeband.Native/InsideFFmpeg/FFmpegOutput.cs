namespace AdaDeband.Native;

/// <summary><c>output</c> of native/preload.c: an AVFormatContext that ffmpeg writes, and its AVOutputFormat.</summary>
internal readonly unsafe record struct FFmpegOutput(nint Context, nint Muxer)
{
    /// <summary>Whether an encoder's work ends as single pictures or checksums, and in no video.</summary>
    public static bool NoneIsVideoOf(LibavEncoder encoder, ReadOnlySpan<FFmpegOutput> outputs)
    {
        // An encoder does not know its output. Where two have streams like its own, video goes first.
        bool isFound = false;
        foreach (FFmpegOutput output in outputs)
        {
            if (!output.HasStreamLike(encoder)) continue;
            if (output.IsVideo) return false;
            isFound = true;
        }

        return isFound;
    }

    private bool IsVideo => new string((sbyte*)Layout.Field<nint>(Muxer, "AVOutputFormat.name")) is not (
        "image2" or "image2pipe" or "avif" or "webp" or "gif" or "apng" or "ico"
        or "crc" or "md5" or "hash" or "framecrc" or "framemd5" or "framehash" or "streamhash");

    private bool HasStreamLike(LibavEncoder encoder)
    {
        var streams = (nint*)Layout.Field<nint>(Context, "AVFormatContext.streams");
        foreach (nint stream in new Span<nint>(streams, Layout.Field<int>(Context, "AVFormatContext.nb_streams")))
        {
            nint parameters = Layout.Field<nint>(stream, "AVStream.codecpar");
            int Read(string field) => Layout.Field<int>(parameters, $"AVCodecParameters.{field}");
            if (Read("codec_id") == encoder.CodecId && (Read("width"), Read("height")) == encoder.Size) return true;
        }

        return false;
    }
}
