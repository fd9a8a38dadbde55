namespace AdaDeband.Hosts;

/// <summary>An option in ffmpeg's style, such as <c>-c:v libx264</c>.</summary>
/// <param name="Typed">Its name as it was typed, without the dash.</param>
/// <param name="Value">Its value; empty for a flag.</param>
internal sealed record FFmpegOption(string Typed, string Value)
{
    /// <summary>The name in its one usual spelling.</summary>
    public string Name { get; } = Normalise(Typed);

    public bool DescribesRawVideo =>
        Name is "s" or "video_size" or "r" or "framerate" or "pix_fmt" or "pixel_format" or "color_range"
        || (Name is "f" or "c:v" && Value == "rawvideo");

    public static bool TakesValue(string name) => name is not (
        "y" or "n" or "an" or "sn" or "dn" or "vn" or "re" or "hide_banner" or "stdin" or "nostdin" or "stats" or "nostats"
        or "shortest" or "copyts" or "start_at_zero" or "autorotate" or "noautorotate" or "autoscale" or "noautoscale"
        or "accurate_seek" or "noaccurate_seek" or "ignore_unknown" or "copy_unknown" or "xerror" or "bitexact"
        or "benchmark" or "report" or "debug_ts" or "vstats" or "psnr" or "copyinkf" or "fix_sub_duration"
        or "codecs" or "encoders" or "decoders" or "formats" or "muxers" or "demuxers" or "pix_fmts" or "filters");

    private static string Normalise(string typed)
    {
        string name = typed.StartsWith("codec", StringComparison.Ordinal) && typed is [_, _, _, _, _] or [_, _, _, _, _, ':', ..]
            ? "c" + typed["codec".Length..]
            : typed;

        // One video stream is encoded, so the first is all of them.
        if (name.EndsWith(":v:0", StringComparison.Ordinal)) name = name[..^2];
        return name switch
        {
            "vcodec" => "c:v",
            "acodec" => "c:a",
            "scodec" => "c:s",
            "v" => "loglevel",
            "vframes" or "frames" => "frames:v",
            "vb" => "b:v",
            "ab" => "b:a",
            "vtag" => "tag:v",
            "vsync" => "fps_mode",
            "s:v" or "r:v" or "pix_fmt:v" or "fps_mode:v" or "threads:v" => name[..^2],
            _ => name,
        };
    }
}
