using AdaDeband.Scoring;

namespace AdaDeband.Cli;

/// <summary>The verdict, the most banded frames before and after, and the scores over time.</summary>
/// <param name="page">Where it goes.</param>
/// <param name="input">The clip that was scored.</param>
/// <param name="reference">What it is compared with.</param>
/// <param name="filter">Without a reference, it is compared with what this makes of it.</param>
internal sealed class ScorePage(
    Page page, (string Path, Look Look) input, (string Path, Look Look)? reference, DebandOptions filter)
{
    private readonly BandingGauge _gauge = new();

    /// <param name="report">The scores.</param>
    /// <param name="worst">The frames to show.</param>
    /// <param name="warnings">Plain text.</param>
    public void Write(ScoreReport report, IReadOnlyList<KeptFrame> worst, IEnumerable<string?> warnings)
    {
        Verdict verdict = report.Verdict;
        TimeSpan TimeOf(KeptFrame frame) => verdict.Frames[frame.Score.Index].Time;
        string conclusion = report.OfReference is not null ? report.Conclusion
            : verdict.IsBanded ? "<code>adadeband preview</code> tries the ways to remove it." : "";
        string charts = string.Concat(Measure.Published(report.Clip).Select(measure => Chart(measure, report, worst)));
        string body = $"""
            {verdict.ToHtml(conclusion)}
            {page.Warnings([.. warnings, report.Clip.Damage?.Message])}
            {Viewer.ToHtml(
                [.. worst.Select(frame => (IdOf(frame), $"{verdict.Clock.Spell(TimeOf(frame))} (frame {frame.Score.Index})"))],
                input.Look, verdict.IsBanded || report.OfReference is { IsBanded: true })}
            {BandingChart.ToHtml(verdict, report.OfReference, worst.Select(frame => (TimeOf(frame), IdOf(frame))))}
            <h2>Published scores</h2>
            <p>These look at the brightness alone, and the verdict does not rest on them.</p>
            <div class="charts">{charts}</div>

            """;
        page.Write(page.NameOf(input.Path), worst.Select(frame => SceneOf(frame).ToHtml()).Prepend(body));
    }

    private static string IdOf(KeptFrame frame) => $"frame-{frame.Score.Index}";

    private static string Chart(Measure measure, ScoreReport report, IReadOnlyList<KeptFrame> worst)
    {
        var (clip, times, clock) = (report.Clip, report.Verdict.Frames, report.Verdict.Clock);
        Measure[] lines = measure.OfReference?.OfClip(clip) is null ? [measure] : [measure, measure.OfReference];
        var chart = new TimeChart(
            measure.Name, Math.Pow(10, -measure.Decimals), StartsAtZero: measure.OfReference is not null,
            (clock.Spell(times[0].Time), clock.Spell(times[^1].Time)));
        string svg = clip.Frames.Count == 1 ? "" : chart.Draw(
            Array.ConvertAll(lines, Points),
            worst.Select(frame =>
                (frame.Score.Time.TotalSeconds, measure.OfFrame(frame.Score)!.Value, IdOf(frame), $"Frame {frame.Score.Index}")));
        string before = lines is [_, var other] ? $"(the reference has {other.Print(other.OfClip(clip))})" : "";
        return $"""
            <figure>
              <figcaption>
                {measure.Name} <strong>{measure.Print(measure.OfClip(clip))}</strong> {before}<p>{measure.Meaning}</p>
              </figcaption>
              {svg}
            </figure>
            """;

        (double, double)[] Points(Measure line) =>
            [.. clip.Frames.Select(frame => (frame.Time.TotalSeconds, line.OfFrame(frame)!.Value))];
    }

    private Scene SceneOf(KeptFrame frame)
    {
        var (score, framing, picture, before) = frame;
        var scene = new Scene(IdOf(frame), input.Look, framing);
        if (reference is var (path, look))
        {
            Add("before", $"The reference, {page.NameOf(path)}", before!, look, score.Reference!.Value.Banding);
            Add("after", page.NameOf(input.Path), picture, input.Look, score.Banding);
        }
        else
        {
            Still filtered = picture.Filtered(new(filter), picture.Format.Depth);
            Add("before", page.NameOf(input.Path), picture, input.Look, score.Banding);
            Add("after", "After adadeband, without an encoder", filtered, input.Look, null);
        }

        return scene;

        void Add(string key, string label, Still version, Look own, Banding? ofWhole)
        {
            Banding shown = version.Measure(_gauge, own.Curve, framing.Window);
            scene.Add(key, label, version, (framing.Window.IsWhole ? ofWhole ?? shown : shown).Total, _gauge.Map, own);
        }
    }
}
