using System.Globalization;

namespace AdaDeband.Cli;

/// <summary>Spells the moments of a clip, finely enough to tell its scenes apart. <c>-ss</c> takes them as they are.</summary>
/// <param name="Span">From the first frame that was looked at to the last.</param>
internal readonly record struct Clock(TimeSpan Span)
{
    public string Spell(TimeSpan time) => Figures.Clock(time)
        + (Span.TotalMinutes >= 10 ? "" : time.ToString(Span.TotalSeconds < 20 ? @"\.ff" : @"\.f", CultureInfo.InvariantCulture));
}
