using System.Net;
using System.Security.Cryptography;
using System.Text;
using AdaDeband.Scoring;

namespace AdaDeband.Cli;

/// <summary>
/// One self-contained page: the scores over time, and the worst frames with their band maps, before and after.
/// </summary>
/// <param name="clip">The scores.</param>
/// <param name="worst">The frames to show.</param>
/// <param name="clean">Hides the secrets in a name or a message.</param>
internal sealed class HtmlReport(ClipScore clip, IReadOnlyList<KeptFrame> worst, Func<string, string> clean)
{
    private const string Opening = "<!doctype html>\n<!-- Written by adadeband score. -->";

    /// <summary>Whether a file holds nothing that would be missed.</summary>
    public static bool IsEmptyOrReport(string path) => OverwriteGuard.IsEmptyOrStartsWith(path, Opening);

    public void Write(Stream output, string inputPath, string? referencePath)
    {
        using var page = new StreamWriter(output, bufferSize: 1 << 16, leaveOpen: true);

        // The policy lets the page load nothing, and run no script but its own.
        string script = Resource("report.js"), digest = Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(script)));
        Measure[] measures = Measure.In(clip);
        page.Write($"""
            {Opening}
            <html lang="en">
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy"
              content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-{digest}'">
            <title>Banding in {Name(inputPath)}</title>
            <style>{Resource("report.css")}</style>
            <h1>Banding in <bdi>{Name(inputPath)}</bdi></h1>
            <p>The luma of {clip.Frames.Count} {(clip.Frames.Count == 1 ? "frame" : "frames")}{Against(referencePath)}.
              Any noise lowers BBAND and CAMBI, so look at the frames too.</p>
            {(clip.Damage is null ? "" : $"""<p class="warning">{Text(clip.Damage.Message)}</p>""")}
            <div class="charts">{string.Concat(measures.Select(Chart))}</div>
            <h2>The worst frames, by BBAND</h2>
            <p>The stretch multiplies the contrast around one brightness: at first, that of the most visible bands.</p>

            """);
        var scorer = new Scorer();
        foreach (KeptFrame frame in worst) page.Write(Section(frame, measures, scorer));
        page.Write($"<script>{script}</script>\n</html>\n");
    }

    private string Text(string text) => WebUtility.HtmlEncode(clean(text));

    // A page gets passed around, so its title does not tell which folder the clip was in.
    private string Name(string path) =>
        Text(path == MediaFile.Standard ? "stdin" : MediaName.IsUrl(path) ? path : Path.GetFileName(path));

    private string Against(string? reference) => reference is null ? "" : $", against <bdi>{Name(reference)}</bdi>";

    private string Chart(Measure measure) => $"""
        <figure>
          <figcaption>
            {measure.Name} <strong>{measure.Print(measure.OfClip(clip))}</strong> <small>{measure.Meaning}</small>
          </figcaption>
          {TimeChart.Draw(measure, clip.Frames, worst.Select(frame => frame.Score))}
        </figure>
        """;

    private static string Section(KeptFrame frame, Measure[] measures, Scorer scorer)
    {
        FrameScore score = frame.Score;
        var map = BandMapPicture.Draw(frame.Luma.Plane, scorer);
        string scores = string.Join(", ", measures.Select(measure => $"{measure.Name} {measure.Print(measure.OfFrame(score))}"));
        string layers = frame.Reference is null
            ? Layer("before", "Input", frame.Luma) + Layer("after", "After adadeband", Debanded(frame))
            : Layer("before", "Reference", frame.Reference) + Layer("after", "Input", frame.Luma);
        return $"""
            <section id="frame-{score.Index}">
              <h3>Frame {score.Index} <small>at {score.Time.TotalSeconds:F2} s: {scores}</small></h3>
              <figure class="comparison">
                <div class="view"><div class="layers">{layers}</div></div>
                <figcaption>
                  <label class="wide">Before and after <input class="split" type="range" min="0" max="100" value="50"></label>
                  <label>Stretch <input class="stretch" type="range" min="1" max="32" value="8"> <output></output>
                    <input class="level" type="range" min="0" max="255" value="{map.Level}" aria-label="Brightness"></label>
                  <label><input class="zoom" type="checkbox"> Actual size</label>
                </figcaption>
              </figure>
              <figure class="map">
                <div class="view">
                  <img alt="Band map of frame {score.Index}" src="{map.Url}">
                </div>
                <figcaption>Band map of the input: blue edges are faint, and yellow ones plain to see.</figcaption>
              </figure>
            </section>

            """;
    }

    private static string Layer(string side, string label, PlaneCopy picture) =>
        $"""<div class="{side}"><img alt="{label}" data-depth="{picture.Plane.Depth}" src="{Png.Of(picture.Plane)}">"""
        + $"<span>{label}</span></div>";

    private static PlaneCopy Debanded(KeptFrame frame)
    {
        var result = new PlaneCopy();
        result.CopyFrom(frame.Luma.Plane);
        new Debander().Process(frame.Luma.Plane, result.Plane, PlaneKind.Luma, frame.Range);
        return result;
    }

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(HtmlReport).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
