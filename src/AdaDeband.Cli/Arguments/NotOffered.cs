using System.CommandLine;

namespace AdaDeband.Cli;

/// <summary>What the ffmpeg program does beyond a plain transcode. Each refusal gives the line that does it.</summary>
internal static class NotOffered
{
    /// <exception cref="UsageException">The option is one of those.</exception>
    public static void Check(FFmpegOption option)
    {
        string typed = $"-{option.Typed}";
        switch (option.Name.Split(':')[0])
        {
            case "vf" or "filter" or "filter_complex" or "lavfi" or "filter_script" or "filter_complex_script":
                throw Refuse($"A filter graph ({typed})");
            case "fps_mode" when option.Value is not ("passthrough" or "vfr" or "auto" or "0" or "2" or "-1"):
                throw Refuse($"{typed} {option.Value}");
            case "hwaccel" or "hwaccel_device" or "hwaccel_output_format" or "stream_loop" or "sseof" or "itsoffset" or "itsscale"
                or "readrate" or "xerror" or "autorotate" or "copyts":
            case "af" or "shortest" or "fs" or "attach" or "target" or "aframes" or "fpsmax" or "async" or "start_at_zero":
            case "pass" or "passlogfile" or "disposition" or "force_key_frames" or "bsf" or "vn":
            case "codecs" or "encoders" or "decoders" or "formats" or "muxers" or "demuxers" or "pix_fmts" or "filters":
            case "benchmark" or "report" or "debug_ts" or "vstats" or "psnr" or "copyinkf" or "fix_sub_duration"
                or "copy_unknown":
                throw Refuse(typed);
        }
    }

    public static UsageException Refuse(string what) => new($"{what} is not offered") { WorksInsideFFmpeg = true };

    /// <summary>How to do the job of these arguments instead. Only Linux has <c>adadeband ffmpeg</c>.</summary>
    public static string Remedy(string[] arguments, IList<Option> known) => OperatingSystem.IsLinux()
        ? $"run the filter inside ffmpeg: {InsideFFmpeg(arguments, known)}"
        : $"pipe the frames into ffmpeg{(OperatingSystem.IsWindows() ? ", in cmd or in PowerShell 7.4 or later" : "")}: " +
          "adadeband -an IN - | ffmpeg -i - -i IN -map 0:v -map \"1:a?\" [options] OUT";

    // Our options come first, and the input has its -i.
    private static string InsideFFmpeg(string[] arguments, IList<Option> known)
    {
        List<string> own = [], theirs = [];
        bool hasInput = arguments.Contains("-i");
        for (int i = 0; i < arguments.Length; i++)
        {
            string word = arguments[i];
            bool isOwn = word.StartsWith("--", StringComparison.Ordinal), isName = word is not ['-', _, ..];
            bool takesValue = isOwn
                ? known.Any(option => option.Name == word && option is not Option<bool>)
                : !isName && FFmpegOption.TakesValue(word[1..]);
            string[] words = takesValue && i + 1 < arguments.Length ? [word, arguments[++i]] : [word];
            if (isName && !hasInput) theirs.InsertRange(0, ["-i", word]);
            else if (word != "--") (isOwn ? own : theirs).AddRange(words);
            hasInput |= isName;
        }

        if (theirs is [.., not "-i", "-"] && theirs.LastIndexOf("-f") < theirs.LastIndexOf("-i"))
            theirs.InsertRange(theirs.Count - 1, ["-f", "yuv4mpegpipe"]);
        return ShellWords.Join(["adadeband", "ffmpeg", .. own, .. theirs]);
    }
}
