using AdaDeband.Scoring;

namespace AdaDeband.Native;

/// <summary><c>adadeband_filter</c>. Each call borrows scratch memory, so any number of threads may call at once.</summary>
internal sealed class SharedFilter
{
    private readonly Stack<HostFilter> _idleFilters = new();
    private readonly Stack<Judge> _idleJudges = new();
    private readonly Func<HostFilter> _createFilter;

    /// <exception cref="ArgumentException">An option is wrong.</exception>
    public SharedFilter(COptions options)
    {
        DebandOptions filter = options.ToFilter();
        _createFilter = () => new(filter, Math.Max(options.Threads, 1), options.Planes);
    }

    public CReport Process(in HostPicture source, in HostPicture result)
    {
        HostFilter filter = Take(_idleFilters) ?? _createFilter();
        filter.Process(source, result);
        var report = new CReport(filter.Debander.BandedShare, filter.Debander.ChosenStrength);
        lock (_idleFilters) _idleFilters.Push(filter);
        return report;
    }

    public CScores Score(Raster luma, ColorRange range)
    {
        Judge judge = Take(_idleJudges) ?? new(new(), new());
        judge.Luma.Load(luma, FloatScale.Of(PlaneKind.Luma, range));
        var scores = new CScores(judge.Scorer.Bband(judge.Luma.View), judge.Scorer.Cambi(judge.Luma.View));
        lock (_idleJudges) _idleJudges.Push(judge);
        return scores;
    }

    private static T? Take<T>(Stack<T> idle)
    {
        lock (idle) return idle.TryPop(out T? item) ? item : default;
    }

    private sealed record Judge(Scorer Scorer, StagedPlane Luma);
}

/// <summary><c>adadeband_report</c>.</summary>
internal readonly record struct CReport(double BandedShare, double Strength);

/// <summary><c>adadeband_scores</c>.</summary>
internal readonly record struct CScores(double Bband, double Cambi);
