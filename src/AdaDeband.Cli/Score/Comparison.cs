namespace AdaDeband.Cli;

/// <summary>
/// How a clip's banding stands to its reference's. That may be a clean source or a banded input, so it is never assumed which.
/// </summary>
internal static class Comparison
{
    // A smaller change is within what two encodes of one picture differ by.
    private const double LeastChange = 0.5, LeastShare = 0.15;

    // Single frames differ more than clips do.
    private const int MarginOfOneFrame = 2;

    /// <summary>In plain text. The two have the same frames.</summary>
    public static string Of(Verdict clip, Verdict reference)
    {
        if (!clip.IsBanded && !reference.IsBanded) return "The reference looks clean too.";
        var (worst, worstBefore) = (clip.Worst.Banding.Total, reference.Worst.Banding.Total);
        var (now, before) = clip.Frames.Zip(reference.Frames).MaxBy(pair => pair.First.Banding.Total - pair.Second.Banding.Total);
        bool hasWorseScene = now.Banding.IsVisible && Change(now.Banding.Total, before.Banding.Total, MarginOfOneFrame) > 0;
        int ofMean = Change(clip.Mean, reference.Mean), ofWorst = Change(worst, worstBefore);
        string atWorseScene = $"at {clip.Clock.Spell(now.Time)}";
        string outcome = (ofMean, ofWorst) switch
        {
            (_, < 0) when !clip.IsBanded => $"The reference {reference.Finding}, and here that is gone",
            (_, > 0) when !reference.IsBanded => "The reference looks clean, so this banding was added after it",
            ( > 0, >= 0) => "It has more banding than the reference",
            ( > 0, < 0) => "It has more banding than the reference on the whole, but less at its worst",
            ( < 0, _) when hasWorseScene || ofWorst > 0 =>
                $"It has less banding than the reference on the whole, but more {atWorseScene}",
            ( < 0, < 0) => "It has less banding than the reference",
            ( < 0, 0) => "It has less banding than the reference on the whole, but as much at its worst",
            _ when hasWorseScene || ofWorst > 0 =>
                $"It has about as much banding as the reference on the whole, but more {atWorseScene}",
            (0, < 0) => "It has about as much banding as the reference on the whole, but less at its worst",
            _ => "It has about as much banding as the reference",
        };
        string rest = clip.Frames.Count == 1 ? "" : $" in the worst frame, and {FromTo(reference.Mean, clip.Mean)} on average";
        return $"{outcome}: the rating went {FromTo(worstBefore, worst)}{rest}.";
    }

    private static string FromTo(double before, double now) => FormattableString.Invariant($"from {before:F1} to {now:F1}");

    private static int Change(double now, double before, int margin = 1) =>
        Math.Abs(now - before) < margin * Math.Max(LeastChange, LeastShare * Math.Max(now, before)) ? 0 : Math.Sign(now - before);
}
