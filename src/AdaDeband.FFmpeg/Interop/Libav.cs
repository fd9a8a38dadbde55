using System.Runtime.InteropServices;

namespace AdaDeband.FFmpeg;

/// <summary>libav's conventions for results, text, memory and time.</summary>
internal static unsafe class Libav
{
    public const long NoTimestamp = long.MinValue;

    /// <summary>The unit of times that belong to no one stream.</summary>
    public static readonly Rational Microseconds = new(1, 1_000_000);

    private const int NoSpace = -28;

    /// <summary>Whether a codec has nothing to give, for now or for good. That is a result, not a failure.</summary>
    public static bool IsDrained(int result) => result == -ffmpeg.EAGAIN || result == ffmpeg.AVERROR_EOF;

    /// <summary>
    /// Passes a result on, or throws with <paramref name="failure"/>, such as "Cannot read 'a.mp4'", and the cause.
    /// </summary>
    public static int Check(int result, string failure)
    {
        if (result < 0) throw new MediaException($"{failure}: {Explain(result)}.");
        LibavLog.TakeCause();
        return result;
    }

    /// <summary>Throws if a URL failed for its protocol, which is a mistake in the command that no retry would cure.</summary>
    public static void RefuseUnknownProtocol(int result, string failure)
    {
        if (result == ffmpeg.AVERROR_PROTOCOL_NOT_FOUND)
            throw new MediaOptionException($"{failure}: this FFmpeg has no such protocol; see 'ffmpeg -protocols'.");
    }

    /// <summary>Why the last call on this thread failed, in libav's own words.</summary>
    public static string Explain(int result)
    {
        string? cause = LibavLog.TakeCause();
        if (result == NoSpace) return "no space is left on the device; free some, or write to another disk";
        byte* text = stackalloc byte[256];
        ffmpeg.av_strerror(result, text, 256);
        return cause ?? Text((nint)text)!;
    }

    public static nint Allocated(void* pointer) =>
        pointer != null ? (nint)pointer : throw new MediaException("FFmpeg is out of memory; use fewer threads.");

    /// <summary>A copy that libav may own and free, with the zeros after it that its parsers need.</summary>
    public static nint Copy(ReadOnlySpan<byte> bytes)
    {
        nint copy = Allocated(ffmpeg.av_mallocz((ulong)(bytes.Length + Layout.Constant("AV_INPUT_BUFFER_PADDING_SIZE"))));
        bytes.CopyTo(new((void*)copy, bytes.Length));
        return copy;
    }

    public static string? Text(nint bytes) =>
        bytes == 0 ? null : RawText.From(MemoryMarshal.CreateReadOnlySpanFromNullTerminated((byte*)bytes));

    /// <summary>Text from a file as one line that cannot steer a terminal.</summary>
    public static string Printable(string text) =>
        string.Concat(RawText.Spelled(text).Select(c => char.IsControl(c) ? ' ' : c)).Trim();

    public static bool HasFlag(int flags, string constant) => (flags & Layout.Constant(constant)) != 0;

    public static long Rescale(long time, Rational from, Rational to) => time == NoTimestamp
        ? NoTimestamp
        : ffmpeg.av_rescale(time, (long)from.Numerator * to.Denominator, (long)to.Numerator * from.Denominator);

    public static long ToMicroseconds(TimeSpan time) => time.Ticks / TimeSpan.TicksPerMicrosecond;

    /// <summary>The nearest ratio whose terms are at most <paramref name="largestTerm"/>.</summary>
    public static Rational ToRational(double value, int largestTerm)
    {
        AVRational ratio = ffmpeg.av_d2q(value, largestTerm);
        return new(ratio.num, ratio.den);
    }
}
