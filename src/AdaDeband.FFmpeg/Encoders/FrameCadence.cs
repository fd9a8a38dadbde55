namespace AdaDeband.FFmpeg;

/// <summary>
/// Gives frames their numbers in a format that counts them, so that it lasts as long as the input and keeps in step with the
/// sound: a frame that comes early is left out, and the one before a gap is repeated.
/// </summary>
internal sealed class FrameCadence
{
    // In frames. Over a half, so that rounded times and the cadence of telecine change nothing.
    private const double Slack = 0.6;

    private static readonly Rational[] BroadcastRates =
    [
        new(24000, 1001), new(24, 1), new(25, 1), new(30000, 1001), new(30, 1), new(50, 1), new(60000, 1001), new(60, 1),
    ];

    private readonly double _framesPerUnit;
    private readonly bool _fillsGaps, _startsAtZero;
    private readonly string _warning;
    private Action<string>? _warn;
    private double _phase, _end;
    private long? _next;

    /// <param name="rate">The output's rate.</param>
    /// <param name="timeBase">The unit of the frames' times.</param>
    /// <param name="abilities">The codec and the container.</param>
    /// <param name="output">The output.</param>
    public FrameCadence(Rational rate, Rational timeBase, PictureAbilities abilities, OutputTarget output)
    {
        (_framesPerUnit, _warn) = (timeBase.ToDouble() * rate.ToDouble(), output.Options.Warn);
        (_fillsGaps, _startsAtZero) = (output.Format.CountsFrames, output.Format.CountsEverything && !output.IsPart);
        _warning = FormattableString.Invariant(
            $"Frames are repeated or left out to keep time, as {abilities} has the constant frame rate {rate.ToDouble():0.###}") +
            "; H.264 in .mkv or .mp4 keeps each frame once.";
    }

    /// <summary>The constant rate nearest to that of a video's fast parts, or null if the output has times of its own.</summary>
    public static Rational? RateFor(VideoInfo video, PictureTraits traits, OutputFormat container, string codec)
    {
        if (!container.CountsFrames && codec is not ("mpeg1video" or "mpeg2video" or "theora" or "dvvideo" or "h261" or "h263"))
            return null;
        Rational rate = traits.FastestRate?.Value ?? video.FrameRate;
        bool isBroadcast = codec == "mpeg1video" || container.Name.StartsWith("mxf", StringComparison.Ordinal);
        bool isFree = !isBroadcast && (codec != "mpeg2video" || Mpeg2CanState(rate));
        return isFree ? rate : BroadcastRates.MinBy(known => Math.Abs(Math.Log(known.ToDouble() / rate.ToDouble())));
    }

    /// <summary>Takes a frame's times.</summary>
    /// <returns>The numbers at which to repeat the frame before it, and its own number unless it is left out.</returns>
    public (long FirstRepeat, long Repeats, long? Number) Place(long timestamp, long duration)
    {
        double start = timestamp * _framesPerUnit;
        if (_next is null) _phase = start - Math.Round(start);
        _next ??= Math.Min((long)Math.Round(start), _startsAtZero ? 0 : long.MaxValue);
        _end = start + duration * _framesPerUnit;
        var (first, repeats) = Reach(start);
        bool isEarly = start - _phase - _next < -Slack;
        if (isEarly) Warn();
        return (first, repeats, isEarly ? null : _next++);
    }

    /// <summary>The numbers at which to repeat the last frame, for as long as it is shown.</summary>
    public (long FirstRepeat, long Repeats) End() => _next is null ? default : Reach(_end);

    // MPEG-2 states a broadcast rate, times 1 to 4, over 1 to 32.
    private static bool Mpeg2CanState(Rational rate) => BroadcastRates.Any(known => Enumerable.Range(1, 4).Any(times =>
        Math.DivRem((long)known.Numerator * times * rate.Denominator, (long)known.Denominator * rate.Numerator) is ( <= 32, 0)));

    private (long First, long Count) Reach(double time)
    {
        long first = _next!.Value, gap = time - _phase - first > Slack ? (long)Math.Round(time - _phase - first) : 0;
        _next += gap;
        if (gap > 0 && _fillsGaps) Warn();
        return (first, _fillsGaps ? gap : 0);
    }

    private void Warn()
    {
        _warn?.Invoke(_warning);
        _warn = null;
    }
}
