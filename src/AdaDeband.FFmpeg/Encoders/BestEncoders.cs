namespace AdaDeband.FFmpeg;

/// <summary>Which of the installed encoders give the smoothest file in a container.</summary>
internal static class BestEncoders
{
    /// <summary>Best first. It is empty where the container or the video leaves no choice.</summary>
    public static Codec[] For(OutputTarget output, PixelFormat wanted, FieldOrder order)
    {
        bool isInterlaced = order != FieldOrder.Progressive;

        // SVT-AV1 holds back a second of frames, which a live stream cannot wait for.
        string[] av1 = output.Options.IsLive ? [] : ["libsvtav1"];

        // Of these, only x264 can code fields.
        string[] mpeg = isInterlaced ? ["libx264", "libx265"] : ["libx265", "libx264"];
        string[] names = output.Format.Name switch
        {
            "mov" or "webm" or "matroska" when wanted.HasAlpha => [],
            "mp4" or "matroska" or "dash" => [.. isInterlaced ? [] : av1, .. mpeg, "libvpx-vp9", "libaom-av1"],
            "mov" or "mpegts" or "hls" or "nut" or "rtsp" or "rtp_mpegts" => mpeg,
            "webm" or "ivf" => [.. av1, "libvpx-vp9", "libaom-av1"],
            _ => [],
        };
        var user = new UserOptions(output.Options.Options);
        return
        [
            .. names.Select(Codec.Encoder).OfType<Codec>()
                .OrderByDescending(codec => CountTaken(codec, user))
                .ThenBy(codec => Losses(wanted, wanted.BestOf(codec.PixelFormats))),
        ];
    }

    /// <summary>Where a file of this codec and depth may not play, if there is such a place worth naming.</summary>
    public static string? Caveat(string codec, FrameFormat format) => (codec, format) switch
    {
        ("h264" or "hevc" or "vp9" or "av1", { Depth: > 10 } or { Chroma: not ChromaLayout.Yuv420 }) =>
            "it may not play on TVs, on phones and in browsers, few of which take more than 4:2:0 at 10 bits",
        ("av1", _) => "AV1 may not play on older TVs and phones, or on most Apple devices; for those, use -c:v libx265 in .mp4",
        ("hevc", _) => "HEVC may not play in some browsers, or on older TVs and phones",
        ("h264", { Depth: > 8 }) =>
            "10-bit H.264 may not play on TVs, on phones and in browsers, and streaming services refuse it",
        ("vp9", { Depth: > 8 }) => "10-bit VP9 may not play on older TVs and phones, or on Apple devices",
        _ => null,
    };

    // An option such as -preset slow or -x265-params tells which encoder the user has in mind.
    private static int CountTaken(Codec codec, UserOptions user)
    {
        using var scratch = new CodecContext(codec);
        int count = user.For(StreamSlot.Video).Count(option => scratch.Options.TrySet(option.Key, option.Value) >= 0);
        LibavLog.TakeCause();
        return count;
    }

    private static (bool OfChroma, int OfDepth) Losses(PixelFormat wanted, PixelFormat offered) => (
        !wanted.IsGrey
            && wanted.ToPlanar(2, 2).Chroma != offered.ToPlanar(2, 2).Chroma, Math.Max(wanted.Depth - offered.Depth, 0));
}
