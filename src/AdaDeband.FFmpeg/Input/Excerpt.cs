namespace AdaDeband.FFmpeg;

/// <summary>
/// The span of an input that is wanted, in microseconds from the input's start. The output is timed from its start.
/// </summary>
/// <param name="Start">Null for the very beginning, which takes in what is timed before zero.</param>
/// <param name="End">Null for the very end.</param>
internal readonly record struct Excerpt(long? Start, long? End)
{
    public static Excerpt Of(FFmpegInputOptions options)
    {
        if (options.Start < TimeSpan.Zero) throw new MediaOptionException("-ss cannot be negative.");
        if (options.Duration <= TimeSpan.Zero) throw new MediaOptionException("-t must be above zero.");
        if (options.FrameLimit < 1) throw new MediaOptionException("-frames:v must be 1 or more.");
        long start = Libav.ToMicroseconds(options.Start ?? TimeSpan.Zero);
        return new(start > 0 ? start : null, options.Duration is { } length ? start + Libav.ToMicroseconds(length) : null);
    }

    public long StartIn(Rational timeBase) =>
        Start is { } start ? Libav.Rescale(start, Libav.Microseconds, timeBase) : long.MinValue;

    public long EndIn(Rational timeBase) => End is { } end ? Libav.Rescale(end, Libav.Microseconds, timeBase) : long.MaxValue;

    /// <summary>What to add to a time of the input to get the output's.</summary>
    public long ShiftIn(Rational timeBase) => Start is null ? 0 : -StartIn(timeBase);

    /// <summary>What the output has of a chapter, if anything.</summary>
    public Chapter? Cut(Chapter chapter, long originInMicroseconds)
    {
        long origin = Libav.Rescale(originInMicroseconds, Libav.Microseconds, chapter.TimeBase);
        long start = chapter.Start - origin, end = Math.Max(chapter.Start, chapter.End) - origin;
        if (end <= StartIn(chapter.TimeBase) || start >= EndIn(chapter.TimeBase)) return null;
        long shift = ShiftIn(chapter.TimeBase);
        return chapter with
        {
            Start = Math.Max(0, start + shift),
            End = Math.Max(0, Math.Min(end, EndIn(chapter.TimeBase)) + shift),
        };
    }
}
