using System.Globalization;
using System.Text;

namespace AdaDeband.Cli;

/// <summary>Values over time, as inline SVG. All texts are markup.</summary>
/// <param name="Name">What is plotted.</param>
/// <param name="Decimals">How many the values are printed with.</param>
/// <param name="StartsAtZero">Whether the axis does.</param>
/// <param name="Ends">What stands under the first and the last point.</param>
internal sealed record TimeChart(string Name, int Decimals, bool StartsAtZero, (string First, string Last) Ends)
{
    private const int Left = 54, Right = 510, Top = 12, Bottom = 132, MostStrokes = 456;

    /// <summary>A level that the axis always shows, and what it means.</summary>
    public (double Level, string Meaning)? Threshold { get; init; }

    /// <param name="lines">The points of each line, in the order of time. The second is drawn fainter.</param>
    /// <param name="marks">Dots that link to a place on the page.</param>
    public string Draw(
        (double Time, double Value)[][] lines, IEnumerable<(double Time, double Value, string Id, string Title)> marks)
    {
        double[] values = [.. lines.SelectMany(line => line).Select(point => point.Value)];
        double margin = Math.Max((values.Max() - values.Min()) / 10, 2 * Math.Pow(10, -Decimals));
        double low = StartsAtZero ? 0 : values.Min() - margin;
        double high = Math.Max(values.Max() + margin, 1.3 * Threshold?.Level ?? double.MinValue);
        double start = lines[0][0].Time, length = Math.Max(lines[0][^1].Time - start, 1e-9);

        var svg = new StringBuilder($"""<svg viewBox="0 0 520 156" role="group" aria-label="{Name} over time">""");
        foreach (double level in (double[])[low, (low + high) / 2, high])
        {
            string label = level.ToString($"F{Decimals}", CultureInfo.InvariantCulture);
            Add($"""<path class="grid" d="M{Left} {Y(level):F1}H{Right}"/>""");
            Add($"""<text x="{Left - 6}" y="{Y(level) + 4:F1}" text-anchor="end">{label}</text>""");
        }

        if (Threshold is var (limit, meaning))
        {
            Add($"""<path class="threshold" d="M{Left} {Y(limit):F1}H{Right}"/>""");
            Add($"""<text x="{Right}" y="{Y(limit) - 4:F1}" text-anchor="end">{meaning}</text>""");
        }

        Add($"""<text x="{Left}" y="150">{Ends.First}</text><text x="{Right}" y="150" text-anchor="end">{Ends.Last}</text>""");
        foreach (var (index, line) in lines.Index().Reverse())
        {
            // Where points outnumber the chart's columns, each column spans their range, so that no spike is lost.
            Add($"""<polyline class="{(index == 0 ? "scores" : "scores faint")}" points=" """);
            foreach ((double Time, double Value)[] stretch in line.Chunk((line.Length + MostStrokes - 1) / MostStrokes))
            {
                (double, double)[] extremes = [stretch.MinBy(point => point.Value), stretch.MaxBy(point => point.Value)];
                foreach ((double time, double value) in extremes.Distinct().Order()) Add($"{X(time):F1},{Y(value):F1} ");
            }

            svg.Append("\"/>");
        }

        foreach (var (time, value, id, title) in marks)
            Add($"""<a href="#{id}"><title>{title}</title><circle cx="{X(time):F1}" cy="{Y(value):F1}" r="4"/></a>""");
        return svg.Append("</svg>").ToString();

        double X(double time) => Left + (Right - Left) * (time - start) / length;
        double Y(double value) => Bottom - (Bottom - Top) * (value - low) / (high - low);
        void Add(FormattableString markup) => svg.Append(markup.ToString(CultureInfo.InvariantCulture));
    }
}
