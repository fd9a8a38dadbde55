using System.Diagnostics;

namespace AdaDeband.FFmpeg;

/// <summary>
/// The FFmpeg that this process uses. It is loaded on first use, from the folder in <c>ADADEBAND_FFMPEG</c> or else from the
/// system's places. All members but those of the log throw <see cref="MediaException"/> where there is none to use.
/// </summary>
public static class FFmpegLibraries
{
    /// <summary>FFmpeg's own name for its version, such as <c>7.1.1</c>.</summary>
    public static string Version
    {
        get
        {
            Installation.Require();
            return ffmpeg.av_version_info();
        }
    }

    /// <summary>The folder that holds the libraries.</summary>
    public static string Location
    {
        get
        {
            if (Installation.Current.Folder is { Length: > 0 } folder) return folder;
            using var process = Process.GetCurrentProcess();
            return process.Modules.Cast<ProcessModule>()
                .Where(module => module.ModuleName.StartsWith("libavcodec", StringComparison.Ordinal))
                .Select(module => Path.GetDirectoryName(module.FileName))
                .FirstOrDefault() ?? "the system's library path";
        }
    }

    /// <summary>The names of the video decoders.</summary>
    public static IReadOnlyList<string> VideoDecoders => VideoCodecs(encoders: false);

    /// <summary>The names of the video encoders, as <see cref="FFmpegOutputOptions.VideoCodec"/> takes them.</summary>
    public static IReadOnlyList<string> VideoEncoders => VideoCodecs(encoders: true);

    /// <summary>
    /// Whether loading FFmpeg replaces libav's log callback, as it does by default. A process has only one, so an application
    /// that sets its own turns this off first. <see cref="SetLog"/> then gets nothing, errors name their cause less well, and
    /// damage that libav tells of only in its log goes unreported.
    /// </summary>
    /// <exception cref="InvalidOperationException">It is changed after FFmpeg was loaded.</exception>
    public static bool TakesOverLog
    {
        get => LibavLog.IsWanted;
        set => LibavLog.IsWanted = value;
    }

    /// <summary>Routes the libraries' own messages, which are dropped until this is called. It does not load FFmpeg.</summary>
    /// <param name="level">The least important kind to pass on.</param>
    /// <param name="write">Takes one line at a time, on any thread, and must not throw.</param>
    public static void SetLog(FFmpegLogLevel level, Action<FFmpegLogLevel, string> write)
    {
        ArgumentNullException.ThrowIfNull(write);
        (LibavLog.Listener, LibavLog.Level) = (write, level);
    }

    private static string[] VideoCodecs(bool encoders)
    {
        Installation.Require();
        return [.. Codec.All().Where(codec => codec.IsVideo && codec.IsEncoder == encoders).Select(codec => codec.Name)];
    }
}
