using System.Globalization;

namespace AdaDeband.Cli;

/// <summary>One answer to a question of the page.</summary>
/// <param name="Key">Its part in the names of the pictures.</param>
/// <param name="Label">What the page calls it.</param>
/// <param name="Arguments">What it adds to the command.</param>
/// <param name="Apply">What it does to the filter's options.</param>
internal sealed record Choice(string Key, string Label, string[] Arguments, Func<DebandOptions, DebandOptions> Apply);

/// <summary>The versions that a preview shows of each scene.</summary>
/// <param name="Options">The user's own.</param>
/// <param name="Encoder">The encoder to try, or null for a photo.</param>
/// <param name="Look">How the film is shown.</param>
/// <param name="Format">The shape of its frames.</param>
/// <param name="SuggestsColour">Whether the page starts with all planes.</param>
internal sealed record PreviewPlan(
    PipelineOptions Options, OutputRequest? Encoder, Look Look, FrameFormat Format, bool SuggestsColour)
{
    private const double Weaker = 0.6, Stronger = 1.8;

    /// <summary>An automatic strength differs from scene to scene, so the fixed ones beside it are set around 1.</summary>
    public Choice[] Strengths => Options.Filter.IsStrengthAutomatic
        ? [Fixed("weaker", "Weak", Weaker), new("usual", "Automatic", [], same => same), Fixed("stronger", "Strong", Stronger)]
        :
        [
            Fixed("weaker", "Weaker", Weaker * Options.Filter.Strength),
            Fixed("usual", "As given", Options.Filter.Strength),
            Fixed("stronger", "Stronger", Stronger * Options.Filter.Strength),
        ];

    /// <summary>RGB is always debanded in all channels, and grey has only one.</summary>
    public Choice[] Planes
    {
        get
        {
            Choice luma = new("y", "Luma alone", [], filter => filter with { Planes = DebandPlanes.Y });
            Choice all = new("yuv", "All planes", ["--planes", "yuv"], filter => filter with { Planes = DebandPlanes.Yuv });
            return Format.Chroma == ChromaLayout.Grey ? [luma] : Look.IsRgb ? [all with { Arguments = [] }] : [luma, all];
        }
    }

    public Choice SuggestedPlanes => SuggestsColour ? Planes[^1] : Planes[0];

    private static Choice Fixed(string key, string name, double strength)
    {
        strength = Math.Round(Math.Min(strength, DebandOptions.MaxStrength), 2);
        string number = strength.ToString(CultureInfo.InvariantCulture);
        return new(key, $"{name} ({number})", ["--strength", number], filter => filter with { Strength = strength });
    }
}
