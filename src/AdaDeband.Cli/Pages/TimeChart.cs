using System.Globalization;
using System.Text;

namespace AdaDeband.Cli;

/// <summary>Values over time, as inline SVG whose text keeps its size at any width. All texts are markup.</summary>
/// <param name="Name">What is plotted.</param>
/// <param name="LeastStep">The closest that two lines of the grid may be: a power of ten.</param>
/// <param name="StartsAtZero">Whether the axis does.</param>
/// <param name="Ends">What stands under the first and the last point.</param>
internal sealed record TimeChart(string Name, double LeastStep, bool StartsAtZero, (string First, string Last) Ends)
{
    private const int Height = 120, MostStrokes = 600, MostSteps = 4;

    /// <summary>Levels that the axis always shows, and what they mean.</summary>
    public (double Level, string Meaning)[] Thresholds { get; init; } = [];

    /// <param name="lines">The points of each line, in the order of time. The second is drawn fainter.</param>
    /// <param name="marks">Dots that lead to a scene.</param>
    public string Draw(
        (double Time, double Value)[][] lines, IEnumerable<(double Time, double Value, string Id, string Title)> marks)
    {
        double[] values =
            [.. lines.SelectMany(line => line).Select(point => point.Value), .. Thresholds.Select(each => 1.2 * each.Level)];
        var (low, step, steps) = Grid(StartsAtZero ? 0 : values.Min(), values.Max());
        int decimals = Math.Max(0, -(int)Math.Floor(Math.Log10(step) + 1e-9));
        double start = lines[0][0].Time, length = Math.Max(lines[0][^1].Time - start, 1e-9);

        var svg = new StringBuilder($"""<svg class="chart" height="{Height}" role="group" aria-label="{Name} over time">""");
        foreach (double level in Enumerable.Range(0, steps + 1).Select(index => low + index * step))
        {
            string label = level.ToString($"F{decimals}", CultureInfo.InvariantCulture);
            Add($"""<line class="grid" x2="100%" y1="{Y(level):F1}" y2="{Y(level):F1}"/>""");
            Add($"""<text class="level" x="-8" y="{Y(level):F1}">{label}</text>""");
        }

        foreach (var (level, meaning) in Thresholds)
        {
            Add($"""<line class="threshold" x2="100%" y1="{Y(level):F1}" y2="{Y(level):F1}"/>""");
            Add($"""<text class="meaning" x="100%" dx="8" y="{Y(level):F1}">{meaning}</text>""");
        }

        Add($"""<text y="{Height + 20}">{Ends.First}</text>""");
        Add($"""<text x="100%" y="{Height + 20}" text-anchor="end">{Ends.Last}</text>""");
        Add($"""<svg viewBox="0 0 100 {Height}" preserveAspectRatio="none">""");
        foreach (var (index, line) in lines.Index().Reverse())
        {
            // Where points outnumber the chart's columns, each column spans their range, so that no spike is lost.
            Add($"""<polyline class="{(index == 0 ? "scores" : "scores faint")}" points=" """);
            foreach ((double Time, double Value)[] stretch in line.Chunk((line.Length + MostStrokes - 1) / MostStrokes))
            {
                (double, double)[] extremes = [stretch.MinBy(point => point.Value), stretch.MaxBy(point => point.Value)];
                foreach ((double time, double value) in extremes.Distinct().Order()) Add($"{X(time):F2},{Y(value):F1} ");
            }

            svg.Append("\"/>");
        }

        svg.Append("</svg>");
        foreach (var (time, value, id, title) in marks)
            Add($"""<a href="#{id}"><title>{title}</title><circle cx="{X(time):F2}%" cy="{Y(value):F1}" r="6"/></a>""");
        return svg.Append("</svg>").ToString();

        double X(double time) => 100 * (time - start) / length;
        double Y(double value) => Height * (1 - (value - low) / (steps * step));
        void Add(FormattableString markup) => svg.Append(markup.ToString(CultureInfo.InvariantCulture));
    }

    /// <summary>Lines at round numbers, so that each label is exactly its line's level.</summary>
    private (double Low, double Step, int Steps) Grid(double least, double most)
    {
        for (double power = LeastStep; ; power *= 10)
        {
            foreach (double step in (double[])[power, 2 * power, 5 * power])
            {
                double first = Math.Floor(least / step), steps = Math.Max(Math.Ceiling(most / step) - first, 1);
                if (!(steps > MostSteps)) return (first * step, step, (int)steps);
            }
        }
    }
}
