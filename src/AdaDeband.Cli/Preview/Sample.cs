using AdaDeband.Scoring;

namespace AdaDeband.Cli;

/// <summary>How banded one frame of a film is.</summary>
/// <param name="Time">From the start of the film.</param>
/// <param name="Banding">What the gauge says.</param>
/// <param name="Thumbnail">What it looks like.</param>
/// <param name="Place">Opens the film at this frame, or a little before.</param>
/// <param name="Lead">By how many frames before. Null for a key frame that was sought, as what precedes that is costly.</param>
internal sealed record Sample(TimeSpan Time, Banding Banding, Thumbnail Thumbnail, InputRequest Place, int? Lead)
{
    public string Id => $"at-{Time.TotalMilliseconds:F0}";
}
