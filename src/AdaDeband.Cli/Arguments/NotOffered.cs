namespace AdaDeband.Cli;

/// <summary>What the ffmpeg program does beyond a plain transcode. Each refusal gives the pipe that does it.</summary>
internal static class NotOffered
{
    /// <exception cref="UsageException">The option is one of those.</exception>
    public static void Check(FFmpegOption option)
    {
        string typed = $"-{option.Typed}";
        switch (option.Name.Split(':')[0])
        {
            case "vf" or "filter" or "filter_complex" or "lavfi" or "filter_script" or "filter_complex_script":
                throw Refuse($"A filter graph ({typed})", before: $"{typed} ... ");
            case "hwaccel" or "hwaccel_device" or "hwaccel_output_format" or "stream_loop" or "sseof" or "itsoffset" or "itsscale"
                or "readrate" or "xerror" or "autorotate" or "copyts":
                throw Refuse(typed, input: $"{typed} {(option.Value == "" ? "" : "... ")}");
            case "af" or "shortest" or "fs" or "attach" or "target" or "aframes" or "fpsmax" or "async" or "start_at_zero":
                throw Refuse(typed, after: $"{typed} {(option.Value == "" ? "" : "... ")}");
            case "fps_mode" when option.Value is not ("passthrough" or "vfr" or "auto" or "0" or "2" or "-1"):
                throw Refuse($"{typed} {option.Value}", after: $"{typed} {option.Value} ");
            case "pass" or "passlogfile" or "disposition" or "force_key_frames" or "bsf":
                throw Refuse(typed, after: $"{typed} ... ");
            case "vn":
                throw new UsageException("-vn leaves no video to deband; use ffmpeg itself for the sound alone.");
            case "codecs" or "encoders" or "decoders" or "formats" or "muxers" or "demuxers" or "pix_fmts" or "filters":
                throw new UsageException(
                    $"{typed} is not offered; adadeband doctor lists the codecs, and ffmpeg {typed} the rest.");
            case "benchmark" or "report" or "debug_ts" or "vstats" or "psnr" or "copyinkf" or "fix_sub_duration"
                or "copy_unknown":
                throw new UsageException($"{typed} is not offered; leave it out.");
        }
    }

    /// <summary>
    /// A refusal whose recipe has these options on the first ffmpeg's input, on its output, or on the last ffmpeg.
    /// </summary>
    public static UsageException Refuse(string what, string input = "", string before = "", string after = "") => new(
        $"{what} is not offered; let ffmpeg do it in a pipe: ffmpeg {input}-i INPUT {before}-f yuv4mpegpipe -strict -1 - | " +
        $"adadeband - - | ffmpeg -i - -i INPUT -map 0:v -map '1:a?' {after}OUTPUT");
}
