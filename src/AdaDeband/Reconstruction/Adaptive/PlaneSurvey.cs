using AdaDeband.Detection;
using AdaDeband.Masks;
using AdaDeband.Reconstruction.Adaptive.Judging;
using AdaDeband.Samples;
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
    private readonly Action<Stint> _surveyStrips, _testStrips, _finishStrips;
    private PinnedPlane _plane;
    private bool _testsAtOnce;
    private BitMask? _moreTexture;

    /// <param name="runner">Runs the kernels.</param>
    /// <param name="team">Shares the strips.</param>
    /// <param name="cells">Takes the sums.</param>
    /// <param name="strength">The strength, or null to judge it.</param>
    public PlaneSurvey(KernelRunner runner, Team team, Level cells, double? strength)
    {
        _classifier = ClassifierFor(runner, strength ?? Verdict.LeastStep);
        (_cells, Cells) = (cells, new(runner, cells, _classifier.CalmRange, wantsHighest: strength is null));
        _judge = strength is null ? new(runner, team, cells, Cells.Highest) : null;
        (_team, _windows) = (team, new(() => new(runner)));
        (_surveyStrips, _testStrips) = (SurveyStrips, stint => TestStrips(_plane.View, stint, wasSurveyed: true));
        _finishStrips = FinishStrips;
    }

    public CellSurvey Cells { get; }

    /// <summary>The strengths that were chosen, unless one is given.</summary>
    public StrengthMap? Strengths => _judge?.Map;

    public static Classifier ClassifierFor(KernelRunner runner, double strength) =>
        new(runner, SquaredTextureThreshold * strength * strength);

    /// <summary>Reads a pinned plane and returns its texture, which is good until the next call.</summary>
    /// <param name="plane">The plane.</param>
    /// <param name="prefilter">What the plane passes through before it is classified, if anything.</param>
    /// <param name="moreTexture">Pixels that count as texture besides its own.</param>
    public BitMask Read(ReadOnlyPlane plane, SelfGuidedFilter? prefilter = null, BitMask? moreTexture = null)
    {
        Cells.Start(plane);
        _judge?.Steps.Start(_cells.Width, _cells.Height);
        _classifier.Start(plane.Width, plane.Height);

        // A given strength needs no second pass to test for texture.
        (_plane, _testsAtOnce, _moreTexture) = (new(plane), _judge is null && prefilter is null, moreTexture);
        _team.Share(_cells.Height, LeastStrips, _surveyStrips);
        _judge?.Judge();
        if (prefilter is not null) TestStrips(prefilter.Apply(plane), new(0, 0, _cells.Height), wasSurveyed: false);
        else if (!_testsAtOnce) _team.Share(_cells.Height, LeastStrips, _testStrips);
        _team.Share(_cells.Height, LeastStrips, _finishStrips);
        return _classifier.Texture;
    }

    private void SurveyStrips(Stint stint)
    {
        if (_plane.Depth == 8) SurveyStrips<BytePairs>(_plane.View, stint);
        else SurveyStrips<Words>(_plane.View, stint);
    }

    private void SurveyStrips<P>(ReadOnlyPlane plane, Stint stint)
        where P : IPacking
    {
        RowWindow window = _windows[stint];
        window.Start(plane);
        for (int y = stint.First; y < stint.End; y++)
        {
            Strip strip = window.SlideTo(plane, y * Strip.Height);
            Cells.AddStrip<P>(stint, strip, y);
            _judge?.Steps.AddStrip<P>(stint, strip, y);
            if (_testsAtOnce) _classifier.Test(window, plane, y * Strip.Height, Cells.Uneven.Row(y), []);
        }
    }

    private void TestStrips(ReadOnlyPlane plane, Stint stint, bool wasSurveyed)
    {
        RowWindow window = _windows[stint];
        window.Start(plane);
        for (int y = stint.First; y < stint.End; y++)
        {
            int top = y * Strip.Height;
            Span<ulong> uneven = wasSurveyed ? Cells.Uneven.Row(y) : [];
            _classifier.Test(window, plane, top, uneven, _judge is null ? [] : _judge.Map.Easing(top));
        }
    }

    private void FinishStrips(Stint stint)
    {
        (int first, int end) = (stint.First * Strip.Height, Math.Min(stint.End * Strip.Height, _plane.Height));
        _classifier.Vote(first, end);
        if (_moreTexture is not null) _classifier.Texture.Include(_moreTexture, first, end);
        Cells.Finish(stint, _classifier.Texture, Strengths);
    }
}
