namespace AdaDeband.Cli;

/// <summary>A frame that the report shows, with its reference if there is one.</summary>
internal sealed class KeptFrame
{
    public FrameScore Score { get; set; }

    public ColorRange Range { get; set; }

    public PlaneCopy Luma { get; } = new();

    public PlaneCopy? Reference { get; set; }
}

/// <summary>Keeps the few frames with the highest BBAND, spaced apart so that they do not all show one moment.</summary>
internal sealed class WorstFrames(VideoInfo video)
{
    public const int Most = 3;

    private readonly List<KeptFrame> _kept = [];

    // Two seconds, or less in a clip that would otherwise be too short to give as many frames as are shown.
    private readonly double _spacingInFrames = Math.Min(
        video.FrameRate.IsKnown ? 2 * video.FrameRate.ToDouble() : 50, (video.ExpectedFrames ?? int.MaxValue) / (2.0 * Most));

    /// <summary>The worst first.</summary>
    public IEnumerable<KeptFrame> Frames => _kept.OrderByDescending(kept => kept.Score.Bband).ThenBy(kept => kept.Score.Index);

    public void Offer(FrameScore score, Frame frame, Frame? reference)
    {
        KeptFrame? place = Rival(score.Index);
        if (place is null) _kept.Add(place = new());
        else if (place.Score.Bband >= score.Bband) return;

        (place.Score, place.Range) = (score, frame.Range);
        place.Luma.CopyFrom(frame.GetPlane(0));
        if (reference is not null) (place.Reference ??= new()).CopyFrom(reference.GetPlane(0));
    }

    /// <summary>The kept frame that a new one must beat, or null if there is a free place for it.</summary>
    private KeptFrame? Rival(int index)
    {
        KeptFrame? mildest = null;
        foreach (KeptFrame kept in _kept)
        {
            if (index - kept.Score.Index < _spacingInFrames) return kept;
            if (mildest is null || kept.Score.Bband < mildest.Score.Bband) mildest = kept;
        }

        return _kept.Count < Most ? null : mildest;
    }
}
