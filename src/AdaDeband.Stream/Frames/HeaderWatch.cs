namespace AdaDeband.Streaming;

/// <summary>Notices the frames that differ from what an output's header has stated: in pixel aspect, or in field order.</summary>
/// <param name="stated">What the header says.</param>
/// <param name="followsParity">Whether each frame of an interlaced output says for itself which field is first.</param>
/// <param name="warn">Takes one warning of each kind.</param>
internal sealed class HeaderWatch(VideoInfo stated, bool followsParity, Action<string>? warn)
{
    // Sizes are rounded to even numbers, so the steps of one ladder differ this much.
    private const double LargestAspectError = 0.02;

    private bool _hasToldOfAspect, _hasToldOfFields;

    /// <summary>Whether the user has named the aspect, so that the input's does not count.</summary>
    public bool IgnoresAspect { get; init; }

    public bool HasOtherAspect(Frame frame) => !IgnoresAspect && frame.PixelAspect.IsKnown
        && Math.Abs(frame.PixelAspect.ToDouble() / (stated.PixelAspect.IsKnown ? stated.PixelAspect.ToDouble() : 1) - 1)
        > LargestAspectError;

    /// <summary>A progressive frame is none the worse for being shown as two fields.</summary>
    public bool HasOtherFields(Frame frame) => frame.FieldOrder != FieldOrder.Progressive
        && (followsParity ? stated.FieldOrder == FieldOrder.Progressive : stated.FieldOrder != frame.FieldOrder);

    public void WarnOfChanges(Frame frame)
    {
        if (!_hasToldOfAspect && HasOtherAspect(frame))
        {
            _hasToldOfAspect = true;
            Warn($"The pixel aspect changes to {frame.PixelAspect}", frame, "name one shape with -aspect, or ");
        }

        if (!_hasToldOfFields && HasOtherFields(frame))
        {
            _hasToldOfFields = true;
            string first = frame.FieldOrder == FieldOrder.TopFirst ? "top" : "bottom";
            Warn($"The field order changes to interlaced, {first} field first,", frame, "");
        }
    }

    private void Warn(string change, Frame frame, string remedy) => warn?.Invoke(FormattableString.Invariant(
        $"{change} at {stated.TimeBase.ToTime(frame.Timestamp).TotalSeconds:0.##} s, and the output keeps its first; ") +
        $"{remedy}cut the video there with -ss, or write .ts, which follows it.");
}
