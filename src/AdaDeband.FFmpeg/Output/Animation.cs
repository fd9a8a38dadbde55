namespace AdaDeband.FFmpeg;

/// <summary>
/// Has the muxer of an animation play it as often as the input was played, and show its last frame for as long. Left alone,
/// some give that frame the time of the one before it. The user's own options win.
/// </summary>
internal sealed class Animation
{
    private const string FinalDelay = "final_delay";

    private readonly OptionTarget _muxer;
    private readonly string _format;
    private readonly bool _setsDelay;
    private long _frames;
    private double _lastInSeconds;

    private Animation(OptionTarget muxer, string format, bool setsDelay) =>
        (_muxer, _format, _setsDelay) = (muxer, format, setsDelay);

    private Action<string>? WarnOfCount { get; init; }

    /// <summary>Sets the muxer up. Null unless it is one for animations.</summary>
    /// <param name="output">The output.</param>
    /// <param name="muxer">Its muxer's options, before it starts.</param>
    /// <param name="user">The user's options.</param>
    /// <param name="plays">How often the input is played, where 0 is without end, if it says so.</param>
    public static Animation? For(OutputTarget output, OptionTarget muxer, UserOptions user, int? plays)
    {
        string format = output.Format.Name, option = format == "apng" ? "plays" : "loop";
        if (format is not ("gif" or "apng" or "webp" or "avif")) return null;
        if (plays is { } count && muxer.Has(option))
            muxer.Set(option, Math.Min(ushort.MaxValue, format != "gif" || count == 0 ? count : count == 1 ? -1 : count - 1));
        return new(muxer, format, muxer.Has(FinalDelay) && !user.HasAny(StreamSlot.Video, FinalDelay))
        {
            // An AVIF that states no count is played without end.
            WarnOfCount = plays > 0 && !muxer.Has(option) ? output.Options.Warn : null,
        };
    }

    public void Note(NativePacket packet, Rational timeBase)
    {
        if (++_frames == 2)
            WarnOfCount?.Invoke($"The loop count is lost, as this FFmpeg cannot write it in {_format}; .apng and .webp keep it.");
        _lastInSeconds = packet.Duration * timeBase.ToDouble();

        // The muxer would write the count at a fixed place, which is wrong beside an ICC profile and out of reach in a pipe.
        if (_format == "webp" && WebPAnimation.TrySetPlays(packet.Data, (ushort)(_muxer.GetNumber("loop") ?? 0)))
            _muxer.Set("loop", 0);
    }

    /// <summary>Comes before the trailer, with which these muxers write their last frame.</summary>
    public void End()
    {
        if (!_setsDelay || _lastInSeconds <= 0) return;
        Rational delay = Libav.ToRational(Math.Min(_lastInSeconds, ushort.MaxValue), ushort.MaxValue);
        if (_format == "gif") _muxer.Set(FinalDelay, (long)Math.Clamp(Math.Round(100 * _lastInSeconds), 1, ushort.MaxValue));
        else _muxer.Set(FinalDelay, $"{delay.Numerator}/{delay.Denominator}");
    }
}
