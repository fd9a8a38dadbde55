using AdaDeband.Detection;
using AdaDeband.Rows;
using AdaDeband.Samples;
using AdaDeband.Threads;
using AdaDeband.Vectors;

namespace AdaDeband.Reconstruction.Adaptive;

/// <summary>Fills the <see cref="Cells"/> from a plane.</summary>
internal sealed class CellSurvey(KernelRunner runner, Team team, Cells cells)
{
    private const int LeastStrips = 4;

    private readonly PerMember<RowWindow> _windows = new(() => new(runner));
    private readonly PerMember<Grid> _lanes = new(() => new());
    private Action<RowRange>? _surveyStrips;
    private (PinnedPlane Plane, bool KeepsMeans) _job;

    /// <summary>Reads a pinned plane.</summary>
    public void Read(ReadOnlyPlane plane)
    {
        cells.Resize(plane.Width, plane.Height);
        Survey(plane, keepsMeans: false);
    }

    /// <summary>Takes all but the means from another form of that plane.</summary>
    public unsafe void ReadStepsOf(ReadOnlyPlane calmed)
    {
        fixed (byte* pinned = calmed.Bytes) Survey(calmed, keepsMeans: true);
    }

    private void Survey(ReadOnlyPlane plane, bool keepsMeans)
    {
        _job = (new(plane), keepsMeans);
        team.Share(cells.Height, LeastStrips, _surveyStrips ??= range =>
        {
            if (_job.Plane.Depth == 8) SurveyStrips<BytePairs>(_job.Plane.View, range);
            else SurveyStrips<Words>(_job.Plane.View, range);
        });
    }

    private void SurveyStrips<P>(ReadOnlyPlane plane, RowRange range)
        where P : IPacking
    {
        (RowWindow window, Grid lanes, int width) = (_windows[range], _lanes[range], cells.Width);
        window.Start(plane);
        lanes.Resize(width * Cells.Side / P.PerLane, StripTally<P>.Rows);

        // Sixteen 12-bit samples add up to 16 bits, and a mean keeps 15.
        int gain = Cells.Code / P.Code;
        for (int y = range.First; y < range.End; y++)
        {
            runner.RunPadded(new StripTally<P>(window.SlideTo(plane, y * Strip.Height), lanes), lanes.Width);
            if (!_job.KeepsMeans) runner.RunPadded(new AddFours<P>(lanes[StripTally<P>.SumRow], cells.Mean[y], gain), width);
            runner.RunPadded(new AddFours<P>(lanes[StripTally<P>.StepsRow], cells.Steps[y], 2 * gain), width);
            runner.RunPadded(new AddFours<P>(lanes[StripTally<P>.TurnsRow], cells.Turns[y], 2 * gain), width);
            runner.RunPadded(new AddFours<P>(lanes[StripTally<P>.PeaksRow], cells.Peaks[y], 2 * gain), width);
            runner.RunPadded(new LargestOfFours<P>(lanes[StripTally<P>.HighestRow], cells.Highest[y]), width);
        }

        foreach (Grid grid in (ReadOnlySpan<Grid>)[cells.Mean, cells.Highest, cells.Steps, cells.Peaks])
            grid.RepeatBorder(range.First, range.End);
    }
}
