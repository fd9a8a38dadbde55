namespace AdaDeband.Cli;

/// <summary>A clip's scores, and what they come to.</summary>
/// <param name="Clip">The scores.</param>
/// <param name="Verdict">On the clip.</param>
/// <param name="OfReference">The same on its reference.</param>
internal sealed record ScoreReport(ClipScore Clip, Verdict Verdict, Verdict? OfReference)
{
    /// <summary>What follows the verdict, in plain text.</summary>
    public string Conclusion => OfReference is null ? "" : Comparison.Of(Verdict, OfReference);

    public string Summary => $"{Verdict} {Conclusion}".TrimEnd();

    /// <param name="clip">The scores.</param>
    /// <param name="read">What was asked for.</param>
    /// <param name="look">The clip's.</param>
    public static ScoreReport Of(ClipScore clip, InputRequest read, Look look)
    {
        var coverage = new Coverage(IsWhole: read is { Start: null, Duration: null } && clip.Damage is null, IsSampled: false);
        TimeSpan start = read.Start ?? TimeSpan.Zero;
        return new(
            clip, new([.. clip.Frames.Select(frame => (start + frame.Time, frame.Banding))], look, coverage),
            clip.Frames[0].Reference is null ? null
                : new([.. clip.Frames.Select(frame => (start + frame.Time, frame.Reference!.Value.Banding))], look, coverage));
    }
}
