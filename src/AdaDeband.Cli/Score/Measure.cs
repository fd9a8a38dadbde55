using System.Globalization;

namespace AdaDeband.Cli;

/// <summary>One of the scores, as every report names and prints it.</summary>
internal sealed record Measure(
    string Name, int Decimals, string Meaning, Func<FrameScore, double?> OfFrame, Func<ClipScore, double?> OfClip)
{
    private static readonly Measure[] All =
    [
        new("BBAND", 3, "Lower is better. In the total, frames that move count less.", frame => frame.Bband, clip => clip.Bband)
        {
            OfReference = new("reference_BBAND", 3, "", frame => frame.Reference?.Bband, clip => clip.ReferenceBband),
        },
        new("CAMBI", 3, "Lower is better. Around 5, banding starts to annoy.", frame => frame.Cambi, clip => clip.Cambi)
        {
            OfReference = new("reference_CAMBI", 3, "", frame => frame.Reference?.Cambi, clip => clip.ReferenceCambi),
        },
        new("PSNR", 2, "Fidelity to the reference in dB. Higher is better.", frame => frame.Psnr, clip => clip.Psnr),
        new("SSIM", 4, "Similarity to the reference, up to 1. Higher is better.", frame => frame.Ssim, clip => clip.Ssim),
    ];

    /// <summary>For a score that needs no reference, and is 0 at its best: the same score of the reference.</summary>
    public Measure? OfReference { get; private init; }

    /// <summary>The measures that a clip has values for.</summary>
    public static Measure[] In(ClipScore clip) => [.. All.Where(measure => measure.OfClip(clip) is not null)];

    /// <summary>Those, and after them the reference's own.</summary>
    public static Measure[] Columns(ClipScore clip) =>
    [
        .. In(clip),
        .. All.Select(measure => measure.OfReference).OfType<Measure>().Where(measure => measure.OfClip(clip) is not null),
    ];

    public string Print(double? value) => value?.ToString($"F{Decimals}", CultureInfo.InvariantCulture) ?? "";
}
