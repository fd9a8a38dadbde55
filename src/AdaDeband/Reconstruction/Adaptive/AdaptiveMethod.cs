using AdaDeband.Detection;
using AdaDeband.Reconstruction.Adaptive.Judging;
using AdaDeband.Rows;
using AdaDeband.Samples;
using AdaDeband.Threads;
using AdaDeband.Vectors;

namespace AdaDeband.Reconstruction.Adaptive;

/// <summary>
/// The default method. It reads the pixels once to survey them and once to correct them; all between happens on 4×4 cells.
/// docs/adaptive.md explains the steps.
/// </summary>
internal sealed class AdaptiveMethod : IGradientMethod
{
    private readonly KernelRunner _runner;
    private readonly Team _team;
    private readonly Action<RowRange> _takeTiles;
    private readonly Cells _cells = new();
    private readonly TileMap _map = new();
    private readonly CellSurvey _survey;
    private readonly SelfGuidedFilter? _prefilter;
    private readonly TileJudge _judge;
    private readonly Ground _ground;
    private readonly CellWeights _weights;
    private readonly PerMember<Enlarger> _enlargers;
    private (int Width, LumaGuide? Guide) _plane;

    public AdaptiveMethod(KernelRunner runner, Team team, MethodPlan plan)
    {
        (_runner, _team, _takeTiles) = (runner, team, TakeTiles);
        (_survey, _prefilter) = (new(runner, team, _cells), plan.Prefilter > 0 ? new(plan.Prefilter) : null);
        (_judge, _ground) = (new(runner, team, _cells, _map, plan), new(runner, team, _cells, _map));
        _weights = new(runner, team, _cells, _ground, _map, plan);
        _enlargers = new(() => new(runner, _cells, _weights, _map, plan.Strength.Moves));
    }

    public Grid Gradient => _cells.Mean;

    public double MeanStrength => _map.MeanStrength;

    public float StrengthAt(int x, int y) => _map.StrengthAt(x, y);

    public void Analyse(ReadOnlyPlane plane, LumaGuide? guide = null)
    {
        Survey(plane, guide);
        Judge();
        Smooth();
    }

    public void Survey(ReadOnlyPlane plane, LumaGuide? guide)
    {
        _plane = (plane.Width, guide);
        _survey.Read(plane);
        if (_prefilter is not null) _survey.ReadStepsOf(_prefilter.Apply(plane));
    }

    public void Judge()
    {
        _map.Resize(_cells);
        _ground.Resize();
        _judge.JudgePlane();
        _team.Share(_map.Height, 1, _takeTiles);
    }

    public void Smooth()
    {
        _ground.Smooth(_plane.Guide);
        _weights.Weigh();
    }

    public GradientRow RowOf(RowRange range, int y) => _enlargers[range].RowOf(_plane.Width, range.First, y, _plane.Guide);

    public void Correct(ReadOnlyPlane plane, RowRange range, int y, Row corrections) =>
        _runner.Run(new GradientRow.Store(RowOf(range, y), new SampleRow(plane, y), corrections), plane.Width);

    private void TakeTiles(RowRange range)
    {
        for (int tile = range.First; tile < range.End; tile++) _judge.JudgeRow(tile, _plane.Guide?.Halvings ?? 0);
        int end = Math.Min(range.End * TileMap.SideInCells, _cells.Height);
        for (int y = range.First * TileMap.SideInCells; y < end; y++) _ground.TakeRow(y);
    }
}
