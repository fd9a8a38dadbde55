namespace AdaDeband.Cli;

/// <summary>A frame that the report shows, with its reference if there is one.</summary>
internal sealed record KeptFrame(FrameScore Score, Still Picture, Still? Reference);

/// <summary>
/// Keeps the few frames with the highest BBAND in either clip, spaced apart so that they do not all show one moment.
/// </summary>
internal sealed class WorstFrames(VideoInfo video)
{
    public const int Most = 3;

    private readonly List<KeptFrame> _kept = [];

    // Two seconds, or less in a clip that would otherwise be too short to give as many frames as are shown.
    private readonly double _spacingInFrames = Math.Min(
        video.FrameRate.IsKnown ? 2 * video.FrameRate.ToDouble() : 50, (video.ExpectedFrames ?? int.MaxValue) / (2.0 * Most));

    /// <summary>The worst first.</summary>
    public IEnumerable<KeptFrame> Frames => _kept.OrderByDescending(kept => Worst(kept.Score)).ThenBy(kept => kept.Score.Index);

    public void Offer(FrameScore score, Frame frame, Frame? reference)
    {
        KeptFrame? rival = Rival(score.Index);
        if (rival is not null && Worst(rival.Score) >= Worst(score)) return;
        if (rival is not null) _kept.Remove(rival);
        _kept.Add(new(score, Still.Of(frame), reference is null ? null : Still.Of(reference)));
    }

    private static double Worst(FrameScore score) => Math.Max(score.Bband, score.Reference?.Bband ?? 0);

    /// <summary>The kept frame that a new one must beat, or null if there is a free place for it.</summary>
    private KeptFrame? Rival(int index)
    {
        KeptFrame? mildest = null;
        foreach (KeptFrame kept in _kept)
        {
            if (index - kept.Score.Index < _spacingInFrames) return kept;
            if (mildest is null || Worst(kept.Score) < Worst(mildest.Score)) mildest = kept;
        }

        return _kept.Count < Most ? null : mildest;
    }
}
