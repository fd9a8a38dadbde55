using AdaDeband.Detection;
using AdaDeband.Masks;
using AdaDeband.Reconstruction.Adaptive.Judging;
using AdaDeband.Threads;
using AdaDeband.Vectors;

namespace AdaDeband.Reconstruction.Adaptive;

/// <summary>Sums up the cells of a plane, chooses its strength if none is given, and finds its texture.</summary>
internal sealed class PlaneSurvey
{
    // The paper's 12² passes a step of three codes only if it runs straight across or down. 12² + 6² passes it at any slant.
    private const double SquaredTextureThreshold = 180;

    private const int LeastStrips = 4;

    private readonly Level _cells;
    private readonly Classifier _classifier;
    private readonly StrengthJudge? _judge;
    private readonly PerMember<RowWindow> _windows;
    private readonly Team _team;
    private readonly Action<Stint> _surveyStrips, _testStrips;
    private PinnedPlane _plane;

    /// <param name="runner">Runs the kernels.</param>
    /// <param name="team">Shares the strips.</param>
    /// <param name="cells">Takes the sums.</param>
    /// <param name="strength">The strength, or null to judge it.</param>
    public PlaneSurvey(KernelRunner runner, Team team, Level cells, double? strength)
    {
        (_cells, Cells) = (cells, new(runner, cells, wantsHighest: strength is null));
        _classifier = ClassifierFor(runner, strength ?? Verdict.LeastStep);
        _judge = strength is null ? new(runner, team, cells, Cells.Highest) : null;
        (_team, _windows) = (team, new(() => new(runner)));
        (_surveyStrips, _testStrips) = (SurveyStrips, stint => TestStrips(_plane.View, stint));
    }

    public CellSurvey Cells { get; }

    /// <summary>The strengths that were chosen, unless one is given.</summary>
    public StrengthMap? Strengths => _judge?.Map;

    public static Classifier ClassifierFor(KernelRunner runner, double strength) =>
        new(runner, SquaredTextureThreshold * strength * strength);

    /// <summary>Reads a pinned plane and returns its texture, which is good until the next call.</summary>
    /// <param name="plane">The plane.</param>
    /// <param name="prefilter">What the plane passes through before it is classified, if anything.</param>
    public BitMask Read(ReadOnlyPlane plane, SelfGuidedFilter? prefilter = null)
    {
        Cells.Start(plane.Width, plane.Height);
        _judge?.Steps.Start(_cells.Width, _cells.Height);
        _classifier.Start(plane.Width, plane.Height);
        _plane = new(plane);
        _team.Share(_cells.Height, LeastStrips, _surveyStrips);
        _judge?.Judge();
        if (prefilter is not null) TestStrips(prefilter.Apply(plane), new(0, 0, _cells.Height));
        else if (_judge is not null) _team.Share(_cells.Height, LeastStrips, _testStrips);
        return _classifier.Vote();
    }

    private void SurveyStrips(Stint stint)
    {
        for (int y = stint.First; y < stint.End; y++)
        {
            Strip strip = _windows[stint].SlideTo(_plane.View, y * Strip.Height, isFirst: y == stint.First);
            Cells.AddStrip(stint, strip, y);

            // A given strength needs no second pass to test for texture.
            if (_judge is null) _classifier.Test(strip, y * Strip.Height);
            else _judge.Steps.AddStrip(stint, strip, y);
        }
    }

    private void TestStrips(ReadOnlyPlane plane, Stint stint)
    {
        for (int y = stint.First; y < stint.End; y++)
        {
            int top = y * Strip.Height;
            Strip strip = _windows[stint].SlideTo(plane, top, isFirst: y == stint.First);
            if (_judge is null) _classifier.Test(strip, top);
            else _classifier.Test(strip, top, _judge.Map.Easing(top));
        }
    }
}
