namespace AdaDeband.Cli;

/// <summary>Puts a preview's verdict, viewer, choices and chart together.</summary>
/// <param name="page">Where it goes.</param>
/// <param name="verdict">On the film.</param>
/// <param name="advice">What to do about it.</param>
/// <param name="study">What the trials found.</param>
/// <param name="look">How the film is shown.</param>
internal sealed class PreviewPage(Page page, Verdict verdict, Advice advice, SceneStudy study, Look look)
{
    /// <param name="name">The input's path.</param>
    /// <param name="scenes">Those that are shown, the worst first.</param>
    /// <param name="warnings">Plain text.</param>
    public void Write(string name, List<(Sample Sample, string Html)> scenes, IEnumerable<string?> warnings)
    {
        Sample[] shown = [.. scenes.Select(scene => scene.Sample)];
        string workbench = $"""
            <div class="workbench">
              {Viewer.ToHtml([.. shown.Select(each => (each.Id, verdict.Clock.Spell(each.Time)))], look, verdict.IsBanded)}
              {new ChoiceForm(page, study, advice.Recommended).ToHtml()}
            </div>
            """;
        if (!verdict.IsBanded) workbench = $"<details><summary>See what adadeband would do anyway</summary>{workbench}</details>";
        string body = $"""
            {verdict.ToHtml(page.Text(advice.Text))}
            {page.Warnings(warnings)}
            {workbench}
            {BandingChart.ToHtml(verdict, null, shown.Select(each => (each.Time, each.Id)))}
            {(verdict.IsSampled ? "<p>A short scene between two samples is not seen; -ss and -t look closer.</p>" : "")}

            """;
        page.Write(page.NameOf(name), [body, .. scenes.Select(scene => scene.Html)], "preview.js");
    }
}
