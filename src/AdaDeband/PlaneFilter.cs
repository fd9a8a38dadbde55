using AdaDeband.Detection;
using AdaDeband.Dithering;
using AdaDeband.Reconstruction;
using AdaDeband.Reconstruction.Adaptive;
using AdaDeband.Rows;
using AdaDeband.Threads;
using AdaDeband.Vectors;

namespace AdaDeband;

/// <summary>Takes one kind of plane through a method and the requantiser, a row at a time.</summary>
internal sealed class PlaneFilter
{
    private const int RowsPerCount = 8, LeastRows = 16;
    private const int CorrectionRow = 0, StretchedRow = 1, GainRow = 2, NoiseRow = 3;

    private readonly KernelRunner _runner;
    private readonly Team _team;
    private readonly DebandOptions _options;
    private readonly PlaneKind _kind;
    private readonly PerMember<Grid> _rows = new(() => new());
    private readonly Action<Stint> _filterRows;
    private Requantiser? _requantiser;
    private GrainMap? _grainMap;
    private bool _hasGrainMap;

    // The plane under way.
    private (PinnedPlane Source, PinnedPlane Destination, IReconstruction? Method, BlackBars Bars, ColorRange Range) _job;
    private long _untouched;

    public PlaneFilter(KernelRunner runner, Team team, DebandOptions options, PlaneKind kind) =>
        (_runner, _team, _options, _kind, _filterRows) = (runner, team, options, kind, FilterRows);

    private bool IsStretched => _job.Range == ColorRange.Full && _job.Source.Depth != _job.Destination.Depth;

    /// <summary>
    /// Corrects the picture within the bars, requantises the whole plane, and returns the share that was banded. Both planes must
    /// be pinned.
    /// </summary>
    public double Run(ReadOnlyPlane source, Plane destination, IReconstruction? method, BlackBars bars, ColorRange range)
    {
        ReadOnlyPlane picture = bars.Inside(source);
        if (picture.Width == 0 || picture.Height == 0) method = null;
        method?.Analyse(picture);
        _hasGrainMap = _options is { Dither: DitherKind.Grain, Grain.IsSparing: true } && method?.Gradient is not null;
        if (_hasGrainMap) (_grainMap ??= new(_runner)).Draw(method!.Gradient!);

        if (_requantiser?.Depth != destination.Depth) _requantiser = new(_runner, _options, destination.Depth);
        _requantiser.Prepare(source.Width, source.Height);
        (_job, _untouched) = ((new(source), new(destination), method, bars, range), 0);
        _team.Share(source.Height, Math.Max(LeastRows, method?.RowsToStart ?? 0), _filterRows);
        return 1 - (double)_untouched / source.Width / ((source.Height + RowsPerCount - 1) / RowsPerCount);
    }

    private void FilterRows(Stint stint)
    {
        BlackBars bars = _job.Bars;
        ReadOnlyPlane source = _job.Source.View, picture = bars.Inside(source);
        Plane destination = _job.Destination.View;
        Grid rows = _rows[stint];
        rows.Resize(source.Width, 4);
        Row corrections = rows[CorrectionRow];
        var legal = LegalRange.Of(_kind, _job.Range, destination.Depth);
        var inside = new Stint(stint.Member, Math.Max(stint.First - bars.Top, 0), Math.Min(stint.End - bars.Top, picture.Height));

        // Corrections are stored only where something other than the requantiser reads them.
        IApproaching? direct = IsStretched || _options.View != DebandView.Result ? null : _job.Method as IApproaching;
        if (direct is not null && bars != default) corrections.First(source.Width).Fill(Correction.Untouched);
        Span<int> blocks = stackalloc int[source.Width / Approach.Block + 1];
        long untouched = 0;
        for (int y = stint.First; y < stint.End; y++)
        {
            bool isPicture = _job.Method is not null && y >= bars.Top && y < bars.Top + picture.Height;
            bool isCounted = y % RowsPerCount == 0;
            RoundingRow row = _requantiser!.RowOf(new(source, y), destination, y, NoiseOf(stint, y, rows), legal);
            if (direct is not null && isPicture)
            {
                Approach approach = direct.RowOf(inside, y - bars.Top);
                if (isCounted) untouched += source.Width - approach.CountBanded(picture.Width);
                _requantiser.Requantise(bars.Left > 0 ? row.From(bars.Left) : row, approach, picture.Width, blocks);
                var none = new StoredCorrections(corrections);
                if (bars.Left > 0) _requantiser.Requantise(row, none, bars.Left);
                if (bars.Right > 0) _requantiser.Requantise(row.From(source.Width - bars.Right), none, bars.Right);
                continue;
            }

            if (isPicture) Correct(picture, inside, y, corrections);
            else corrections.First(source.Width).Fill(Correction.Untouched);
            if (isCounted) untouched += corrections.First(source.Width).Count(Correction.Untouched);
            if (_options.View == DebandView.Mask) PaintMask(corrections, y, legal, isPicture);
            else RequantiseStored(row, rows);
        }

        Interlocked.Add(ref _untouched, untouched);
    }

    private void RequantiseStored(RoundingRow row, Grid rows)
    {
        Row corrections = rows[CorrectionRow], stretched = rows[StretchedRow];
        if (IsStretched)
        {
            _runner.Run(new FullRangeStretch(row.Source, _kind, _job.Destination.Depth, corrections, stretched), rows.Width);
            row = new(new(stretched, FullRangeStretch.Bits), row.Destination, row.Thresholds, row.Noise, row.Legal);
        }

        _requantiser!.Requantise(row, new StoredCorrections(corrections), rows.Width);
    }

    private void PaintMask(Row corrections, int y, LegalRange legal, bool isPicture)
    {
        PlainSamples.PaintMask(corrections, _job.Destination.View, y, legal);
        if (isPicture && _job.Method!.Strengths is { } strengths)
            PlainSamples.ShadeMask(strengths, _job.Bars, _job.Destination.View, y, legal);
    }

    private Row NoiseOf(Stint stint, int y, Grid rows)
    {
        if (!_hasGrainMap) return _requantiser!.Noise(y);
        if (y == stint.First || y % GrainMap.Side == 0) _grainMap!.Spread(y, _job.Bars, rows[GainRow].First(rows.Width));
        return _requantiser!.Noise(y, rows[GainRow], rows[NoiseRow], rows.Width);
    }

    /// <summary>Stores the corrections of a whole row, bars included.</summary>
    private void Correct(ReadOnlyPlane picture, Stint inside, int y, Row corrections)
    {
        (BlackBars bars, int width) = (_job.Bars, _job.Source.Width);
        _job.Method!.Correct(picture, inside, y - bars.Top, corrections.From(bars.Left));
        corrections.First(Math.Max(bars.Left, _options.View == DebandView.Split ? width / 2 : 0)).Fill(Correction.Untouched);
        corrections.From(width - bars.Right).First(bars.Right).Fill(Correction.Untouched);
    }
}
