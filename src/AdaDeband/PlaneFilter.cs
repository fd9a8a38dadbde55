using AdaDeband.Detection;
using AdaDeband.Dithering;
using AdaDeband.Reconstruction;
using AdaDeband.Rows;
using AdaDeband.Threads;
using AdaDeband.Vectors;

namespace AdaDeband;

/// <summary>Takes one kind of plane through a method and the requantiser, a row at a time.</summary>
internal sealed class PlaneFilter
{
    private const int RowsPerCount = 8, LeastRows = 16;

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
        _requantiser.Prepare(source.Width);
        (_job, _untouched) = ((new(source), new(destination), method, bars, range), 0);
        _team.Share(source.Height, Math.Max(LeastRows, method?.RowsToStart ?? 0), _filterRows);
        return 1 - (double)_untouched / source.Width / ((source.Height + RowsPerCount - 1) / RowsPerCount);
    }

    private void FilterRows(Stint stint)
    {
        (IReconstruction? method, BlackBars bars) = (_job.Method, _job.Bars);
        ReadOnlyPlane source = _job.Source.View, picture = bars.Inside(source);
        Plane destination = _job.Destination.View;
        Grid rows = _rows[stint];
        rows.Resize(source.Width, 4);
        Span<short> corrections = rows[0].First(source.Width);
        var legal = LegalRange.Of(_kind, _job.Range, destination.Depth);
        var inside = new Stint(stint.Member, Math.Max(stint.First - bars.Top, 0), Math.Min(stint.End - bars.Top, picture.Height));
        int firstCorrected = Math.Max(bars.Left, _options.View == DebandView.Split ? source.Width / 2 : 0);
        long untouched = 0;
        for (int y = stint.First; y < stint.End; y++)
        {
            bool isPicture = method is not null && y >= bars.Top && y < bars.Top + picture.Height;
            if (isPicture)
            {
                method!.Correct(picture, inside, y - bars.Top, rows[0].From(bars.Left));
                if (firstCorrected > 0) corrections[..firstCorrected].Fill(Correction.Untouched);
                if (bars.Right > 0) corrections[^bars.Right..].Fill(Correction.Untouched);
            }
            else
            {
                corrections.Fill(Correction.Untouched);
            }

            if (y % RowsPerCount == 0) untouched += corrections.Count(Correction.Untouched);
            if (_hasGrainMap && (y == stint.First || y % GrainMap.Side == 0))
                _grainMap!.Spread(y, bars, rows[2].First(source.Width));
            Row noise = _hasGrainMap ? _requantiser!.Noise(y, rows[2], rows[3], source.Width) : _requantiser!.Noise(y);
            if (_options.View == DebandView.Mask) PlainSamples.PaintMask(rows[0], destination, y, legal);
            else _requantiser.Requantise(source, rows[0], noise, destination, y, _kind, _job.Range, spare: rows[1]);
            if (_options.View == DebandView.Mask && isPicture && method!.Strengths is { } strengths)
                PlainSamples.ShadeMask(strengths, bars, destination, y, legal);
        }

        Interlocked.Add(ref _untouched, untouched);
    }
}
