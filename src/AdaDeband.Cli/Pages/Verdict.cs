using AdaDeband.Scoring;

namespace AdaDeband.Cli;

/// <summary>Whether banding can be seen in a clip, and where. Both commands take their words from here.</summary>
internal sealed class Verdict
{
    private readonly Look _look;
    private readonly Coverage _coverage;

    /// <param name="frames">At least one, in the order of time.</param>
    /// <param name="look">Which way up they are shown.</param>
    /// <param name="coverage">What they stand for.</param>
    public Verdict(IReadOnlyList<(TimeSpan Time, Banding Banding)> frames, Look look, Coverage coverage)
    {
        (Frames, _look, _coverage) = (frames, look, coverage);
        (Worst, Clock) = (frames.MaxBy(frame => frame.Banding.Total), new(frames[^1].Time - frames[0].Time));
    }

    public IReadOnlyList<(TimeSpan Time, Banding Banding)> Frames { get; }

    public (TimeSpan Time, Banding Banding) Worst { get; }

    public Clock Clock { get; }

    public double Mean => Frames.Average(frame => frame.Banding.Total);

    public bool IsBanded => Worst.Banding.IsVisible;

    public bool IsWhole => _coverage.IsWhole;

    public bool IsSampled => _coverage.IsSampled;

    public bool IsPhoto => Frames.Count == 1 && _coverage is { IsWhole: true, IsSampled: false };

    /// <summary>One word for programs and for the page's style: clean, faint or plain.</summary>
    public string Degree => !IsBanded ? "clean" : Worst.Banding.Total < Banding.Plain ? "faint" : "plain";

    /// <summary>Such as <c>has faint banding</c>.</summary>
    public string Finding => Degree switch
    {
        "clean" => "looks clean",
        "faint" => "has faint banding",
        _ => "has banding that is plain to see",
    };

    /// <summary>One sentence, in plain text.</summary>
    public string Headline => $"{Subject} {Finding}"
        + (!IsBanded && _coverage.IsSampled ? $" in the {Figures.Count(Frames.Count, "frame")} sampled." : ".");

    /// <summary>The sentences that follow the headline, if any.</summary>
    public string Details => string.Join(' ', ((string?[])[Where, Kind, Share, Rest]).OfType<string>());

    private string Subject => IsPhoto ? "This picture"
        : IsWhole ? "This film"
        : Frames.Count == 1 ? $"The frame at {Clock.Spell(Frames[0].Time)}"
        : $"The part from {Clock.Spell(Frames[0].Time)} to {Clock.Spell(Frames[^1].Time)}";

    private string? Where =>
        IsBanded ? $"It is worst {(Frames.Count > 1 ? $"at {Clock.Spell(Worst.Time)}, " : "")}{Place}." : null;

    private string Place
    {
        get
        {
            var (x, y) = _look.Upright(Worst.Banding.WorstPlace.X, Worst.Banding.WorstPlace.Y);
            string[] words =
                [y < 1 / 3.0 ? "top" : y > 2 / 3.0 ? "bottom" : "", x < 1 / 3.0 ? "left" : x > 2 / 3.0 ? "right" : ""];
            return string.Join(' ', words).Trim() is [_, ..] side ? $"towards the {side}" : "in the middle";
        }
    }

    private string? Kind => !IsBanded ? null : Worst.Banding switch
    {
        var worst when worst.Weave > Math.Max(worst.Brightness, worst.Colour) => "Most of it is a woven pattern of grain.",
        var worst when worst.Colour > worst.Brightness => "Most of it is bands in the colour.",
        _ => null,
    };

    private string? Share
    {
        get
        {
            int banded = Frames.Count(frame => frame.Banding.IsVisible);
            if (banded == 0 || Frames.Count == 1) return null;
            string frames = $"{Frames.Count} frames{(_coverage.IsSampled ? " sampled" : "")}";
            return banded == Frames.Count ? $"It shows in all {frames}." : $"It shows in {banded} of the {frames}.";
        }
    }

    private string? Rest => IsWhole ? null : "The rest was not looked at.";

    public override string ToString() => $"{Headline} {Details}".TrimEnd();

    /// <param name="conclusion">Markup that follows it.</param>
    public string ToHtml(string conclusion) => $"""
        <div class="verdict {Degree}">
          <p><strong>{Headline}</strong> {Details}</p>
          <p>{conclusion}</p>
        </div>

        """;
}
