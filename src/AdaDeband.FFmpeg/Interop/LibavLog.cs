using System.Runtime.InteropServices;

namespace AdaDeband.FFmpeg;

/// <summary>Receives libav's log. An error code says little, so the error that a call logs is kept as its cause.</summary>
internal static unsafe class LibavLog
{
    /// <summary>The <see cref="Complaint"/> for a packet that is cut short, or that lost a piece on its way.</summary>
    public const string IncompletePacket = "a packet is incomplete";

    private const int LongestLine = 1024;

    [ThreadStatic] private static string? _cause;
    [ThreadStatic] private static nint _watched;
    [ThreadStatic] private static string? _complaint;
    private static nint _codecClass;

    public static FFmpegLogLevel Level { get; set; } = FFmpegLogLevel.Quiet;

    public static Action<FFmpegLogLevel, string>? Listener { get; set; }

    /// <summary>Whether encoders that write to stderr by themselves may do so.</summary>
    public static bool IsTalkative => Level >= FFmpegLogLevel.Info;

    /// <inheritdoc cref="FFmpegLibraries.TakesOverLog"/>
    public static bool IsWanted
    {
        get;
        set => field = _codecClass == 0 || value == field
            ? value
            : throw new InvalidOperationException("FFmpeg is loaded already; set TakesOverLog before its first use.");
    } = true;

    public static void Install()
    {
        _codecClass = (nint)ffmpeg.avcodec_get_class();
        if (!IsWanted) return;
        ffmpeg.av_log_set_callback(new() { Pointer = (nint)(delegate* unmanaged<nint, int, byte*, byte*, void>)&Receive });
    }

    /// <summary>Starts to listen for what a demuxer, called on this thread, says of damage that it steps over.</summary>
    public static void Watch(nint demuxer) => (_watched, _complaint, _cause) = (demuxer, null, null);

    /// <summary>The first thing that the demuxer said of damage since <see cref="Watch"/>, if any.</summary>
    public static string? Complaint => _complaint;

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
        ReadOnlySpan<byte> pattern = MemoryMarshal.CreateReadOnlySpanFromNullTerminated(format);
        if (context != 0 && *(nint*)context == _codecClass && TellsOfConcealment(pattern)) CodecContext.CountFault(context);
        bool isWatched = context != 0 && context == _watched;
        if (isWatched && pattern.StartsWith("Packet corrupt"u8)) _complaint ??= IncompletePacket;

        bool isError = level <= FFmpegLogLevel.Error;
        if (level > Level && !(isError && (_cause is null || isWatched))) return;
        byte* line = stackalloc byte[LongestLine];
        int withPrefix = 0;
        ffmpeg.av_log_format_line2(
            (void*)context, (int)level, Libav.Text((nint)format), arguments, line, LongestLine, &withPrefix);
        string text = Libav.Printable(Libav.Text((nint)line)!);
        if (text.Length == 0) return;
        if (isError) _cause ??= text.TrimEnd('.', '!', '?');
        if (isError && isWatched) _complaint ??= text.TrimEnd('.', '!', '?');
        if (level <= Level) Listener?.Invoke(isError ? FFmpegLogLevel.Error : level, text);
    }

    // With frame threads, and in JPEG, these lines are the only sign that a decoder has guessed part of a picture.
    private static bool TellsOfConcealment(ReadOnlySpan<byte> pattern) =>
        pattern.StartsWith("concealing "u8) || pattern.StartsWith("Could not find ref with POC"u8)
            || pattern.StartsWith("The cu_qp_delta"u8) || pattern.StartsWith("error y="u8);
}
