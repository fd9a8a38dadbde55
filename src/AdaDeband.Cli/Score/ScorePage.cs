using AdaDeband.Scoring;

namespace AdaDeband.Cli;

/// <summary>The scores over time, and the most banded frames before and after.</summary>
/// <param name="page">Where it goes.</param>
/// <param name="input">The clip that was scored.</param>
/// <param name="reference">What it is compared with.</param>
/// <param name="filter">Without a reference, it is compared with what this makes of it.</param>
internal sealed class ScorePage(
    Page page, (string Path, Look Look) input, (string Path, Look Look)? reference, DebandOptions filter)
{
    private const int Stretch = 8;
    private const float PlainestEdge = 3;

    // A smaller share of CAMBI is not called a change.
    private const double LeastChange = 0.1;

    public void Write(ClipScore clip, IReadOnlyList<KeptFrame> worst)
    {
        Measure[] measures = Measure.In(clip);
        string against = reference is var (path, _) ? $", against <bdi>{page.Text(page.NameOf(path))}</bdi> in grey" : "";
        string head = $"""
            <p class="verdict">{Verdict(clip)}</p>
            <p>The luma of {Figures.Count(clip.Frames.Count, "frame")}{against}.
              Any noise lowers BBAND and CAMBI, so look at the frames too.</p>
            {(clip.Damage is null ? "" : $"""<p class="warning">{page.Text(clip.Damage.Message)}</p>""")}
            <div class="charts">{string.Concat(measures.Select(measure => Chart(measure, clip, worst)))}</div>
            <h2>The most banded frames, by BBAND</h2>

            """;
        page.Write(page.NameOf(input.Path), worst.Select(frame => Section(frame, measures)).Prepend(head));
    }

    private static string Verdict(ClipScore clip) => clip.ReferenceCambi is not { } before
        ? $"CAMBI is {clip.Cambi:F1}. Banding starts to annoy at about 5."
        : (clip.Cambi < before * (1 - LeastChange) ? "It has less banding than"
            : clip.Cambi > before * (1 + LeastChange) ? "It has more banding than"
            : "It has about as much banding as") + $" the reference: CAMBI went from {before:F1} to {clip.Cambi:F1}.";

    private static string Chart(Measure measure, ClipScore clip, IReadOnlyList<KeptFrame> worst)
    {
        FrameScore last = clip.Frames[^1];
        Measure[] lines = measure.OfReference?.OfClip(clip) is null ? [measure] : [measure, measure.OfReference];
        var chart = new TimeChart(
            measure.Name, measure.Decimals, StartsAtZero: measure.OfReference is not null,
            ("frame 0", $"frame {last.Index}, {last.Time.TotalSeconds:F2} s"));
        string svg = chart.Draw(
            [.. lines.Select(line => clip.Frames.Select(frame => ((double)frame.Index, line.OfFrame(frame)!.Value)).ToArray())],
            worst.Select(frame => frame.Score).Select(score =>
                ((double)score.Index, measure.OfFrame(score)!.Value, $"frame-{score.Index}", $"Frame {score.Index}")));
        string before = lines is [_, var other] ? $"from {other.Print(other.OfClip(clip))}." : "";
        return $"""
            <figure>
              <figcaption>
                {measure.Name} <strong>{measure.Print(measure.OfClip(clip))}</strong> <small>{before} {measure.Meaning}</small>
              </figcaption>
              {svg}
            </figure>
            """;
    }

    private static Still BandEdges(Still picture)
    {
        int width = picture.Format.Width;
        float[] visibilities = new float[width * picture.Format.Height];
        new Scorer().Bband(picture[0], visibilities);
        var edges = Still.Grey(width, picture.Format.Height);
        Span<byte> samples = edges[0].Bytes;

        // A large frame is shown shrunk, where lines of one pixel would fade away.
        for (int at = 0; at < samples.Length; at++)
        {
            float beside = Math.Max(visibilities[at % width == 0 ? at : at - 1], visibilities[at < width ? at : at - width]);
            float visibility = Math.Max(visibilities[at], beside);
            samples[at] = (byte)(visibility > 0 ? 96 + 159 * Math.Min(visibility / PlainestEdge, 1) : 0);
        }

        return edges;
    }

    private string Section(KeptFrame frame, Measure[] measures)
    {
        var (score, picture, before) = (frame.Score, frame.Picture, frame.Reference ?? frame.Picture);
        Still banded = score.Reference?.Bband > score.Bband ? before : picture;
        var viewer = new Viewer(input.Look, Staircase.Of(banded, Staircase.CreateFilter())[0].Heart(banded, 0));
        if (reference is var (path, look))
        {
            viewer.Add("before", $"Before: {page.NameOf(path)}", before, look);
            viewer.Add("after", $"After: {page.NameOf(input.Path)}", picture);
        }
        else
        {
            viewer.Add("before", page.NameOf(input.Path), picture);
            viewer.Add("after", "After adadeband", picture.Filtered(new(filter), picture.Format.Depth));
        }

        viewer.SetMask(reference is null ? "Band edges" : "Band edges that are left", BandEdges(picture));
        IEnumerable<string> scores = measures.Select(measure => $"{measure.Name} {measure.Print(measure.OfFrame(score))}"
            + (measure.OfReference?.OfFrame(score) is { } earlier ? $" (from {measure.Print(earlier)})" : ""));
        return viewer.ToHtml(
            $"frame-{score.Index}", $"Frame {score.Index} <small>at {score.Time.TotalSeconds:F2} s</small>",
            $"{string.Join(", ", scores)}.", Stretch);
    }
}
