namespace AdaDeband.Cli;

/// <summary>The words and controls around a preview's scenes.</summary>
/// <param name="page">Where it goes.</param>
/// <param name="plan">What can be chosen.</param>
/// <param name="samples">The whole film.</param>
/// <param name="scenes">Those that are shown, in the order of time.</param>
internal sealed class PreviewPage(Page page, PreviewPlan plan, List<Sample> samples, List<(Sample Sample, string Html)> scenes)
{
    public static string IdOf(Sample scene) => $"at-{scene.Time.TotalMilliseconds:F0}";

    /// <summary>In plain text.</summary>
    public static string Verdict(List<Sample> samples, bool isPhoto)
    {
        int banded = samples.Count(sample => sample.IsBanded);
        if (banded == 0) return $"This {(isPhoto ? "picture" : "film")} looks clean, and does not need adadeband.";
        Sample worst = samples.MaxBy(sample => sample.Banding)!;
        string degree = worst.Banding >= Sample.Annoying ? "banding that is plain to see" : "faint banding";
        string share = banded == samples.Count ? "All" : $"About {Math.Max(100 * banded / samples.Count, 1)}%";
        return (isPhoto ? $"This picture has {degree}."
                : $"This film has {degree}, worst at {Figures.Clock(worst.Time)}. {share} of it is banded.")
            + (samples.Exists(sample => sample.IsInColour) ? " There are bands in the colour, which need all planes." : "");
    }

    /// <param name="name">The input's path.</param>
    /// <param name="study">What the trials found.</param>
    /// <param name="shortfall">What kept a part of the film from being sampled.</param>
    /// <param name="arguments">The command to copy, without its name and the choices.</param>
    public void Write(string name, SceneStudy study, string? shortfall, IEnumerable<string> arguments)
    {
        string head = $"""
            <p class="verdict">{Verdict(samples, plan.Encoder is null)}</p>
            {(shortfall is null ? "" : $"""<p class="warning">{page.Text(shortfall)}</p>""")}
            {(samples.Count > 1 ? Timeline() : "")}
            <p>Drag the slider to compare. Bands are easiest to see in a dark room, at 1:1, or with the contrast stretched.</p>
            <form class="choices">
              {Group("strength", "Strength", plan.Strengths, plan.Strengths[1])}
              {Group("planes", "Planes", plan.Planes, plan.SuggestedPlanes)}
              {(study.Encoding is null ? "" : Encoded(study))}
            </form>

            """;
        string rest = page.Text(ShellWords.Join(arguments));
        string end = $"""
            <h2>The command</h2>
            <p>It debands all of the input, with what is chosen above.</p>
            <pre tabindex="0"><code id="command" data-rest="{rest}">adadeband {rest}</code></pre>
            <button id="copy" type="button">Copy</button> <span id="copied" role="status"></span>

            """;
        page.Write(page.NameOf(name), [head, .. scenes.Select(scene => scene.Html), end], "preview.js");
    }

    private static string Group(string name, string legend, Choice[] choices, Choice chosen) => $"""
        <fieldset{(choices.Length == 1 ? " hidden" : "")}><legend>{legend}</legend>{string.Concat(choices.Select(choice => $"""
            <label><input type="radio" name="{name}" value="{choice.Key}" data-arguments="{ShellWords.Join(choice.Arguments)}"
              {(choice.Key == chosen.Key ? "checked" : "")}> {choice.Label}</label>
            """))}</fieldset>
        """;

    private string Encoded(SceneStudy study)
    {
        Choice[] choices = [new("none", "Not encoded", [], filter => filter), At(8, study.Bytes[1]), At(10, study.Bytes[2])];
        return Group("encoded", $"After {page.Text(study.Encoding!)}", choices, choices[0]);

        Choice At(int depth, long bytes) => new(
            $"at{depth}", $"{depth} bits, {Figures.Change(bytes, study.Bytes[0])}", ["--depth", $"{depth}"], filter => filter);
    }

    private string Timeline()
    {
        (string, string) ends = (Figures.Clock(samples[0].Time), Figures.Clock(samples[^1].Time));
        var chart = new TimeChart("Banding", 0, StartsAtZero: true, ends) { Threshold = (Sample.Annoying, "starts to annoy") };
        Sample[] shown = [.. scenes.Select(scene => scene.Sample)];
        string svg = chart.Draw(
            [[.. samples.Select(sample => (sample.Time.TotalSeconds, sample.Banding))]],
            shown.Select(scene => (scene.Time.TotalSeconds, scene.Banding, IdOf(scene), Figures.Clock(scene.Time))));
        string links = string.Join(", ", shown.Select(scene => $"""<a href="#{IdOf(scene)}">{Figures.Clock(scene.Time)}</a>"""));
        return $"""
            <div class="charts">
              <figure>{svg}</figure>
              <p>Banding in {samples.Count} frames from across the film. A short scene between two of them is not seen;
                -ss and -t look closer. Shown below: {links}.</p>
            </div>
            """;
    }
}
