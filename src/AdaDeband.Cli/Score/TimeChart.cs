using System.Globalization;
using System.Text;

namespace AdaDeband.Cli;

/// <summary>One measure over the frames of a clip, as inline SVG.</summary>
internal static class TimeChart
{
    private const int Left = 54, Right = 510, Top = 12, Bottom = 132, MostStrokes = 456;

    /// <summary>Draws the chart, with a dot that links to each of the marked frames.</summary>
    public static string Draw(Measure measure, IReadOnlyList<FrameScore> frames, IEnumerable<FrameScore> marked)
    {
        double[] values = [.. frames.Select(frame => measure.OfFrame(frame)!.Value)];
        double margin = Math.Max((values.Max() - values.Min()) / 10, 2 * Math.Pow(10, -measure.Decimals));
        double low = measure.IsBlind ? 0 : values.Min() - margin, high = values.Max() + margin;

        var svg = new StringBuilder($"""<svg viewBox="0 0 520 156" role="img" aria-label="{measure.Name} over time">""");
        foreach (double level in (double[])[low, (low + high) / 2, high])
        {
            Add($"""<path class="grid" d="M{Left} {Y(level):F1}H{Right}"/>""");
            Add($"""<text x="{Left - 6}" y="{Y(level) + 4:F1}" text-anchor="end">{measure.Print(level)}</text>""");
        }

        Add($"""<text x="{Left}" y="150">frame 0</text>""");
        FrameScore last = frames[^1];
        Add($"""<text x="{Right}" y="150" text-anchor="end">frame {last.Index}, {last.Time.TotalSeconds:F2} s</text>""");
        svg.Append("""<polyline class="scores" points=" """);

        // Where frames outnumber the chart's columns, each column spans their range, so that no spike is lost.
        foreach (var stretch in values.Index().Chunk((values.Length + MostStrokes - 1) / MostStrokes))
        {
            (int, double)[] extremes = [stretch.MinBy(point => point.Item), stretch.MaxBy(point => point.Item)];
            foreach ((int index, double value) in extremes.Distinct().Order())
                Add($"{X(index):F1},{Y(value):F1} ");
        }

        svg.Append("\"/>");
        foreach (FrameScore frame in marked)
        {
            Add($"""<a href="#frame-{frame.Index}"><circle cx="{X(frame.Index):F1}" cy="{Y(values[frame.Index]):F1}" r="4">""");
            Add($"<title>Frame {frame.Index}: {measure.Print(values[frame.Index])}</title></circle></a>");
        }

        return svg.Append("</svg>").ToString();

        double X(int index) => Left + (double)(Right - Left) * index / Math.Max(values.Length - 1, 1);
        double Y(double value) => Bottom - (Bottom - Top) * (value - low) / (high - low);
        void Add(FormattableString markup) => svg.Append(markup.ToString(CultureInfo.InvariantCulture));
    }
}
