using System.Runtime.InteropServices;

namespace AdaDeband.FFmpeg;

/// <summary>Receives libav's log. An error code says little, so the error that a call logs is kept as its cause.</summary>
internal static unsafe class LibavLog
{
    private const int LongestLine = 1024;

    [ThreadStatic] private static string? _cause;
    [ThreadStatic] private static nint _causeOwner;

    public static FFmpegLogLevel Level { get; set; } = FFmpegLogLevel.Quiet;

    public static Action<FFmpegLogLevel, string>? Listener { get; set; }

    /// <summary>Whether encoders that write to stderr by themselves may do so.</summary>
    public static bool IsTalkative => Level >= FFmpegLogLevel.Info;

    public static void Install() => ffmpeg.av_log_set_callback(new()
    {
        Pointer = (nint)(delegate* unmanaged<nint, int, byte*, byte*, void>)&Receive,
    });

    /// <summary>Whether the kept cause was logged by this context.</summary>
    public static bool HasCauseFrom(nint context) => _cause is not null && _causeOwner == context;

    /// <summary>The first error that this thread logged since the last call, if any.</summary>
    public static string? TakeCause()
    {
        string? cause = _cause;
        _cause = null;
        return cause;
    }

    [UnmanagedCallersOnly]
    private static void Receive(nint context, int levelAndTint, byte* format, byte* arguments)
    {
        var level = (FFmpegLogLevel)(levelAndTint & 0xFF);
        bool isCause = level <= FFmpegLogLevel.Error && _cause is null;
        if (levelAndTint < 0 || (level > Level && !isCause)) return;

        byte* line = stackalloc byte[LongestLine];
        int withPrefix = 0;
        ffmpeg.av_log_format_line2((void*)context, (int)level, Libav.Text((nint)format), arguments, line, LongestLine, &withPrefix);
        string text = Libav.Printable(Libav.Text((nint)line)!);
        if (text.Length == 0) return;
        if (isCause) (_cause, _causeOwner) = (text.TrimEnd('.', '!'), context);
        if (level <= Level) Listener?.Invoke(level < FFmpegLogLevel.Error ? FFmpegLogLevel.Error : level, text);
    }
}
