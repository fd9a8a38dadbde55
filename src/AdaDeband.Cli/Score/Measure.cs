using System.Globalization;

namespace AdaDeband.Cli;

/// <summary>One of the scores, as every report names and prints it.</summary>
internal sealed record Measure(string Name, int Decimals, Func<FrameScore, double?> OfFrame, Func<ClipScore, double?> OfClip)
{
    private static readonly Measure Bband = new("BBAND", 3, frame => frame.Bband, clip => clip.Bband)
    {
        Meaning = "A published index of how visible band edges are. Lower is better, but any noise lowers it.",
        OfReference = new("reference_BBAND", 3, frame => frame.Reference?.Bband, clip => clip.ReferenceBband),
    };

    private static readonly Measure Cambi = new("CAMBI", 3, frame => frame.Cambi, clip => clip.Cambi)
    {
        Meaning = "Netflix's banding index. Lower is better, but noise fools it, and it misses colour and coarse steps.",
        OfReference = new("reference_CAMBI", 3, frame => frame.Reference?.Cambi, clip => clip.ReferenceCambi),
    };

    private static readonly Measure Psnr = new("PSNR", 2, frame => frame.Psnr, clip => clip.Psnr)
    {
        Meaning = "How close the brightness is to the reference's, in dB. Higher is closer.",
    };

    private static readonly Measure Ssim = new("SSIM", 4, frame => frame.Ssim, clip => clip.Ssim)
    {
        Meaning = "How alike the detail is to the reference's, up to 1.",
    };

    /// <summary>In plain words.</summary>
    public string Meaning { get; private init; } = "";

    /// <summary>For a score that needs no reference, and is 0 at its best: the same score of the reference.</summary>
    public Measure? OfReference { get; private init; }

    /// <summary>The published measures that a clip has values for.</summary>
    public static Measure[] Published(ClipScore clip) => In(clip, [Cambi, Bband, Psnr, Ssim]);

    /// <summary>Those of the table. Programs read it by position, so a new one goes last.</summary>
    public static Measure[] Columns(ClipScore clip) => In(
        clip,
        [
            Bband, Cambi, Psnr, Ssim, Bband.OfReference!, Cambi.OfReference!, Mean("banding", frame => frame.Banding.Total),
            Mean("reference_banding", frame => frame.Reference?.Banding.Total),
        ]);

    /// <summary>Those of the JSON, which has the gauge's parts too.</summary>
    public static Measure[] Keys(ClipScore clip) =>
    [
        .. Columns(clip), Mean("banding_brightness", frame => frame.Banding.Brightness),
        Mean("banding_colour", frame => frame.Banding.Colour), Mean("banding_weave", frame => frame.Banding.Weave),
    ];

    public string Print(double? value) => value?.ToString($"F{Decimals}", CultureInfo.InvariantCulture) ?? "";

    private static Measure Mean(string name, Func<FrameScore, double?> ofFrame) =>
        new(name, 2, ofFrame, clip => clip.Frames.Average(ofFrame));

    private static Measure[] In(ClipScore clip, Measure[] measures) =>
        Array.FindAll(measures, measure => measure.OfFrame(clip.Frames[0]) is not null);
}
