namespace AdaDeband.FFmpeg;

/// <summary>A timecode tag names the first frame, and so must move on when the start is cut off.</summary>
internal static unsafe class Timecode
{
    public const string Tag = "timecode";

    /// <summary>The tags, with any timecode later by so many seconds. One that cannot be read is left out.</summary>
    public static Tags Advanced(Tags tags, double seconds, Rational rate)
    {
        if (seconds <= 0 || !tags.TryGetValue(Tag, out string? start)) return tags;

        // An AVTimecode is a few integers, which only libavutil touches.
        long* space = stackalloc long[16];
        var timecode = (AVTimecode*)space;
        byte* text = stackalloc byte[64];
        var perSecond = new AVRational { num = rate.Numerator, den = rate.Denominator };
        if (ffmpeg.av_timecode_init_from_string(timecode, perSecond, start, null) < 0) return tags.Without(key => key == Tag);
        ffmpeg.av_timecode_make_string(timecode, text, (int)Math.Round(seconds * rate.ToDouble()));
        string later = Libav.Text((nint)text)!;

        // It starts again at midnight.
        return new(tags) { [Tag] = int.TryParse(later.AsSpan(0, 2), out int hours) ? $"{hours % 24:00}{later[2..]}" : later };
    }
}
