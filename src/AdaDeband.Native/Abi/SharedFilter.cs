using AdaDeband.Scoring;

namespace AdaDeband.Native;

/// <summary><c>adadeband_filter</c>. Each call borrows scratch memory, so any number of threads may call at once.</summary>
internal sealed class SharedFilter(FilterSetup setup)
{
    private readonly Lock _setting = new();
    private readonly Idle<Judge> _idleJudges = new();

    /// <summary>A call that is running keeps the one that it began with.</summary>
    public FilterSetup Setup { get; private set; } = setup;

    /// <summary>In frames a second, or 0 if that is not known.</summary>
    public double FrameRate
    {
        get;
        set => field = value is >= 0 and < double.PositiveInfinity
            ? value
            : throw new ArgumentException($"The frame rate must be 0 or more, not {COptions.Spell(value)}.");
    }

    /// <exception cref="OptionException">The option is wrong, and nothing has changed.</exception>
    public void Set(string name, string? value)
    {
        lock (_setting) Setup = Setup.With(name, value);
    }

    /// <inheritdoc cref="Set(string, string?)"/>
    public void Set(string name, double value) => Set(name, OptionTable.Named(name) switch
    {
        { Value.Syntax: var syntax } when value == COptions.Automatic && syntax.Split('|').Contains("auto") => "auto",
        { Value.Type: OptionType.Number, Default: null } when value == COptions.Automatic => null,
        _ => COptions.Spell(value),
    });

    public CScores Score(Raster luma, ColorRange range)
    {
        Judge judge = _idleJudges.Take() ?? new(new(), new());
        judge.Luma.Load(luma, FloatScale.Of(PlaneKind.Luma, range));
        var scores = new CScores(judge.Scorer.Bband(judge.Luma.View), judge.Scorer.Cambi(judge.Luma.View));
        _idleJudges.Return(judge);
        return scores;
    }

    private sealed record Judge(Scorer Scorer, StagedPlane Luma);
}

/// <summary><c>adadeband_report</c>.</summary>
internal readonly record struct CReport(double BandedShare, double Strength);

/// <summary><c>adadeband_scores</c>.</summary>
internal readonly record struct CScores(double Bband, double Cambi);
