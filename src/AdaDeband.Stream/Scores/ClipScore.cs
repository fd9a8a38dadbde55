using AdaDeband.Scoring;

namespace AdaDeband.Streaming;

/// <summary>The scores of one frame. All but the gauge's are of its luma. PSNR and SSIM are null without a reference.</summary>
internal readonly record struct FrameScore(
    int Index, TimeSpan Time, double Bband, double BbandWeight, double Cambi, double? Psnr, double? Ssim)
{
    public Banding Banding { get; init; }

    /// <summary>The banding of the reference's frame.</summary>
    public (double Bband, double BbandWeight, double Cambi, Banding Banding)? Reference { get; init; }
}

/// <summary>
/// The scores of a clip of at least one frame: means over its frames, with BBAND weighed down where they move.
/// </summary>
/// <param name="Frames">The scores of each frame, in order.</param>
/// <param name="Damage">What cut the clip or its reference short, if anything did.</param>
internal sealed record ClipScore(IReadOnlyList<FrameScore> Frames, DamagedInputException? Damage = null)
{
    public double Bband { get; } = Frames.Average(frame => frame.BbandWeight * frame.Bband);

    public double Cambi { get; } = Frames.Average(frame => frame.Cambi);

    public double? Psnr { get; } = Frames.Average(frame => frame.Psnr);

    public double? Ssim { get; } = Frames.Average(frame => frame.Ssim);

    public double? ReferenceBband { get; } = Frames.Average(frame => frame.Reference?.BbandWeight * frame.Reference?.Bband);

    public double? ReferenceCambi { get; } = Frames.Average(frame => frame.Reference?.Cambi);
}
