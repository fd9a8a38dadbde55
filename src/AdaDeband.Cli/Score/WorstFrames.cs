using AdaDeband.Scoring;

namespace AdaDeband.Cli;

/// <summary>A frame that the report shows, with its reference if there is one.</summary>
internal sealed record KeptFrame(FrameScore Score, Framing Framing, Still Picture, Still? Reference);

/// <summary>
/// Keeps the few most banded frames, spaced apart so that they do not all show one moment. The clip's own banding comes first,
/// since the verdict speaks of that. Where it has none, the reference's counts.
/// </summary>
/// <param name="video">The clip.</param>
/// <param name="referenceCurve">How the reference's luma becomes light.</param>
internal sealed class WorstFrames(VideoInfo video, LightCurve referenceCurve)
{
    public const int Most = 3;

    private readonly List<KeptFrame> _kept = [];
    private readonly BandingGauge _gauge = new();

    // Two seconds, or less in a clip that would otherwise be too short to give as many frames as are shown.
    private readonly double _spacingInFrames = Math.Min(
        video.FrameRate.IsKnown ? 2 * video.FrameRate.ToDouble() : 50, (video.ExpectedFrames ?? int.MaxValue) / (2.0 * Most));

    /// <summary>The worst first.</summary>
    public IEnumerable<KeptFrame> Frames => _kept.OrderByDescending(kept => Rank(kept.Score)).ThenBy(kept => kept.Score.Index);

    public void Offer(FrameScore score, Frame frame, Frame? reference)
    {
        KeptFrame? rival = Rival(score.Index);
        if (rival is not null && Rank(rival.Score).CompareTo(Rank(score)) >= 0) return;
        if (rival is not null) _kept.Remove(rival);

        // The reference may have been turned since it was rated, and its worst place with it.
        bool isOwn = score.Banding.IsVisible || reference is null;
        var framing = Framing.Of(frame, isOwn ? score.Banding : _gauge.Measure(reference!, referenceCurve));
        Still? before = reference is null ? null : Still.Of(reference, framing.Window);
        _kept.Add(new(score, framing, Still.Of(frame, framing.Window), before));
    }

    private static (bool IsOwn, double Banding) Rank(FrameScore score) => score.Banding.IsVisible
        ? (true, score.Banding.Total)
        : (false, Math.Max(score.Banding.Total, score.Reference?.Banding.Total ?? 0));

    /// <summary>The kept frame that a new one must beat, or null if there is a free place for it.</summary>
    private KeptFrame? Rival(int index) => _kept.Find(kept => index - kept.Score.Index < _spacingInFrames)
        ?? (_kept.Count < Most ? null : _kept.MinBy(kept => Rank(kept.Score)));
}
