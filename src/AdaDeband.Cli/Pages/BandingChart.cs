using AdaDeband.Scoring;

namespace AdaDeband.Cli;

/// <summary>The gauge over time, with the words that explain it.</summary>
internal static class BandingChart
{
    public static string Meaning => "Banding is rated from 0 upwards, for a picture that fills the screen. " +
        $"From {Banding.Faint} on it is faint, and from {Banding.Plain} on it is plain to see.";

    /// <param name="verdict">The clip's.</param>
    /// <param name="reference">That of another, which is drawn fainter.</param>
    /// <param name="scenes">Those that the viewer has.</param>
    public static string ToHtml(Verdict verdict, Verdict? reference, IEnumerable<(TimeSpan Time, string Id)> scenes)
    {
        if (verdict.Frames.Count == 1) return $"<p>{Meaning}</p>\n";
        var (frames, clock) = (verdict.Frames, verdict.Clock);
        var chart = new TimeChart("Banding", 1, StartsAtZero: true, (clock.Spell(frames[0].Time), clock.Spell(frames[^1].Time)))
        {
            Thresholds = [(Banding.Plain, "plain")],
        };
        string svg = chart.Draw(
            reference is null ? [Line(verdict)] : [Line(verdict), Line(reference)],
            scenes.Select(scene => (
                scene.Time.TotalSeconds, frames.First(frame => frame.Time == scene.Time).Banding.Total, scene.Id,
                clock.Spell(scene.Time))));
        return $"""
            <h2>Banding over time</h2>
            <p>{Meaning} {(reference is null ? "" : "The grey line is the reference.")} A dot leads to its scene.</p>
            <figure>{svg}</figure>

            """;

        static (double, double)[] Line(Verdict of) =>
            [.. of.Frames.Select(frame => (frame.Time.TotalSeconds, frame.Banding.Total))];
    }
}
