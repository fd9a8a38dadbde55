using AdaDeband.Detection;
using AdaDeband.Dithering;
using AdaDeband.Planning;
using AdaDeband.Reconstruction;
using AdaDeband.Reconstruction.Adaptive;
using AdaDeband.Rows;
using AdaDeband.Threads;
using AdaDeband.Vectors;

namespace AdaDeband;

/// <summary>Carries out a <see cref="PlanePlan"/>: takes planes through its method and the requantiser.</summary>
internal sealed class PlaneFilter(KernelRunner runner, Team team)
{
    private const int RowsPerCount = 8, LeastRows = 16;
    private const int CorrectionRow = 0, ScaledRow = 1, GainRow = 2, NoiseRow = 3;

    private readonly PerMember<Grid> _rows = new(() => new());
    private Action<RowRange>? _filterRows;
    private IReconstruction? _method;
    private Requantiser? _requantiser;
    private GrainMap? _grainMap;
    private LumaGuide? _guide;

    // The plane under way.
    private (PinnedPlane Source, PinnedPlane Destination, IReconstruction? Method, BlackBars Bars, bool HasGrainMap) _job;
    private long _untouched;

    public PlanePlan? Plan { get; private set; }

    /// <summary>The share of the last plane that was banded.</summary>
    public double BandedShare { get; private set; }

    /// <summary>The strength that the last plane was smoothed with, or 0.</summary>
    public double MeanStrength { get; private set; }

    /// <summary>The bars of the last plane, if they were sought.</summary>
    public BlackBars? Bars => Plan is { Copies: false } ? _job.Bars : null;

    /// <summary>Takes a new plan, and keeps the scratch memory of a method that stays the same.</summary>
    public void Follow(PlanePlan plan)
    {
        if (plan.Method != Plan?.Method) _method = plan.Method?.Build(runner, team);
        (Plan, _requantiser) = (plan, null);
    }

    /// <summary>The guide for the chroma planes of this pinned luma, if they need one.</summary>
    public LumaGuide? GuideBy(ReadOnlyPlane luma, BlackBars? itsBars, ReadOnlyPlane chroma)
    {
        if (_method is null) return null;
        (_guide ??= new(runner)).Read(luma, itsBars ?? BlackBars.Find(luma), chroma);
        return _guide;
    }

    /// <summary>Corrects the picture within the bars, and requantises the whole plane. Both planes must be pinned.</summary>
    public void Run(ReadOnlyPlane source, Plane destination, LumaGuide? guide = null)
    {
        PlanePlan plan = Plan!;
        if (plan.Copies) source.CopyTo(destination);
        else if (plan.Shape.Kind == PlaneKind.Alpha) PlainSamples.RescaleAlpha(source, destination);
        else Filter(plan, source, destination, guide);
    }

    private void Filter(PlanePlan plan, ReadOnlyPlane source, Plane destination, LumaGuide? guide)
    {
        BlackBars bars = plan.Shape.Kind == PlaneKind.Luma ? BlackBars.Find(source) : guide?.Bars ?? default;
        ReadOnlyPlane picture = bars.Inside(source);
        bool isIdle = _method is null || picture.Width == 0 || picture.Height == 0
            || (plan.KeepsExactSamples && PlainSamples.Fit(source, destination.Depth, plan.Shape.Range));
        IReconstruction? method = isIdle ? null : _method;
        method?.Analyse(picture, guide);
        Grid? gradient = plan.Noise.Grain is { IsSparing: true } ? (method as IGradientMethod)?.Gradient : null;
        if (gradient is not null) (_grainMap ??= new(runner)).Draw(gradient);

        double strongest = plan.Method?.Strength.Highest ?? 0;
        _requantiser ??= new(runner, plan.Noise, destination.Depth, Correction.Bound(strongest) + GradientRow.MostShift);
        _requantiser.Prepare(source.Width, source.Height);
        (_job, _untouched) = ((new(source), new(destination), method, bars, gradient is not null), 0);
        team.Share(source.Height, Math.Max(LeastRows, method?.RowsToStart ?? 0), _filterRows ??= FilterRows);
        BandedShare = 1 - (double)_untouched / source.Width / ((source.Height + RowsPerCount - 1) / RowsPerCount);
        MeanStrength = isIdle || !plan.Smooths ? 0 : plan.Method!.Strength.Fixed ?? ((IGradientMethod)method!).MeanStrength;
    }

    private void FilterRows(RowRange range)
    {
        (PlanePlan plan, BlackBars bars) = (Plan!, _job.Bars);
        ReadOnlyPlane source = _job.Source.View, picture = bars.Inside(source);
        Plane destination = _job.Destination.View;
        Grid rows = _rows[range];
        rows.Resize(source.Width, 4);
        Row corrections = rows[CorrectionRow];
        RowRange inside = new(range.Member, Math.Max(range.First - bars.Top, 0), Math.Min(range.End - bars.Top, picture.Height));

        // Corrections are stored only where something other than the requantiser reads them.
        bool isStored = plan.ScalesFullRange || plan.View != DebandView.Result;
        IGradientMethod? direct = isStored ? null : _job.Method as IGradientMethod;
        if (direct is not null && bars != default) corrections.First(source.Width).Fill(Correction.Untouched);
        Span<int> blocks = stackalloc int[source.Width / GradientRow.Block + 1];
        long untouched = 0;
        for (int y = range.First; y < range.End; y++)
        {
            bool isPicture = _job.Method is not null && y >= bars.Top && y < bars.Top + picture.Height;
            bool isCounted = y % RowsPerCount == 0;
            RoundingRow row = _requantiser!.RowOf(new(source, y), destination, y, NoiseOf(range, y, rows), plan.Legal);
            if (direct is not null && isPicture)
            {
                GradientRow gradient = direct.RowOf(inside, y - bars.Top);
                if (isCounted) untouched += source.Width - gradient.CountBanded(picture.Width);
                _requantiser.Requantise(bars.Left > 0 ? row.From(bars.Left) : row, gradient, picture.Width, blocks);
                var none = new StoredCorrections(corrections);
                if (bars.Left > 0) _requantiser.Requantise(row, none, bars.Left);
                if (bars.Right > 0) _requantiser.Requantise(row.From(source.Width - bars.Right), none, bars.Right);
                continue;
            }

            if (isPicture) Correct(picture, inside, y, corrections);
            else corrections.First(source.Width).Fill(Correction.Untouched);
            if (isCounted) untouched += corrections.First(source.Width).Count(Correction.Untouched);
            if (plan.Paint is { } paint) Paint(corrections, y, paint, isPicture);
            else RequantiseStored(row, rows);
        }

        Interlocked.Add(ref _untouched, untouched);
    }

    private void RequantiseStored(RoundingRow row, Grid rows)
    {
        Row corrections = rows[CorrectionRow], scaled = rows[ScaledRow];
        if (Plan!.ScalesFullRange)
        {
            runner.Run(new FullRangeStretch(row.Source, Plan.Shape.Kind, Plan.Shape.Depth, corrections, scaled), rows.Width);
            row = new(new(scaled, FullRangeStretch.Bits), row.Destination, row.Thresholds, row.Noise, row.Legal);
        }

        _requantiser!.Requantise(row, new StoredCorrections(corrections), rows.Width);
    }

    private void Paint(Row corrections, int y, LegalRange paint, bool isPicture)
    {
        IGradientMethod? shading = isPicture && Plan!.ShowsStrength ? (IGradientMethod)_job.Method! : null;
        PlainSamples.PaintMask(corrections, _job.Destination.View, y, paint, shading, _job.Bars);
    }

    private Row NoiseOf(RowRange range, int y, Grid rows)
    {
        if (!_job.HasGrainMap) return _requantiser!.Noise(y);
        if (y == range.First || y % GrainMap.Side == 0) _grainMap!.Spread(y, _job.Bars, rows[GainRow].First(rows.Width));
        return _requantiser!.Noise(y, rows[GainRow], rows[NoiseRow], rows.Width);
    }

    /// <summary>Stores the corrections of a whole row, bars included.</summary>
    private void Correct(ReadOnlyPlane picture, RowRange inside, int y, Row corrections)
    {
        (BlackBars bars, int width) = (_job.Bars, _job.Source.Width);
        _job.Method!.Correct(picture, inside, y - bars.Top, corrections.From(bars.Left));
        corrections.First(Math.Max(bars.Left, Plan!.View == DebandView.Split ? width / 2 : 0)).Fill(Correction.Untouched);
        corrections.From(width - bars.Right).First(bars.Right).Fill(Correction.Untouched);
    }
}
