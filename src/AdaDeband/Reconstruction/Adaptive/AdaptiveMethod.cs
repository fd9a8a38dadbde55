using AdaDeband.Detection;
using AdaDeband.Masks;
using AdaDeband.Threads;
using AdaDeband.Vectors;

namespace AdaDeband.Reconstruction.Adaptive;

/// <summary>
/// The default method. It reads the plane twice, once to survey it and once to correct it; all between happens on 4×4
/// cells. docs/adaptive.md explains the steps.
/// </summary>
internal sealed class AdaptiveMethod : IReconstruction
{
    // The paper's 12² passes a step of three codes only if it runs straight across or down. 12² + 6² passes it at any slant.
    private const double SquaredTextureThreshold = 180;

    // Cells of 4 to 128 pixels.
    private const int Levels = 6;

    private const int LeastStrips = 4;

    private readonly Classifier _classifier;
    private readonly CellSurvey _survey;
    private readonly DetailGuard _guard;
    private readonly PerMember<Enlarger> _enlargers;
    private readonly PerMember<RowWindow> _windows;
    private readonly Team _team;
    private readonly Action<Stint> _surveyStrips;
    private PinnedPlane _plane;

    // The pixels without room: texture, and its neighbours.
    private readonly BitMask _cramped = new();

    public AdaptiveMethod(KernelRunner runner, Team team, double strength, int? bound = null)
    {
        _classifier = ClassifierFor(runner, strength);
        Pyramid = new(runner, strength, Levels);
        _survey = new(runner, Pyramid.Finest);
        _guard = new(runner);
        _enlargers = new(() => new(runner, Pyramid.Finest, _guard.Ceiling, bound ?? Correction.Bound(strength)));
        (_team, _surveyStrips, _windows) = (team, SurveyStrips, new(() => new(runner)));
    }

    public Pyramid Pyramid { get; }

    /// <summary>What the plane passes through before it is classified, if anything.</summary>
    public SelfGuidedFilter? Prefilter { get; init; }

    /// <summary>
    /// Whether grain in a plane deeper than 8 bits takes the noise as well. It is kept either way, but it is mostly too fine
    /// to hide bands once an 8-bit encoder has had it.
    /// </summary>
    public bool DithersDeepGrain { get; init; }

    public static Classifier ClassifierFor(KernelRunner runner, double strength) =>
        new(runner, SquaredTextureThreshold * strength * strength);

    public void Analyse(ReadOnlyPlane plane) => Analyse(plane, null, 0);

    /// <param name="plane">The plane to study.</param>
    /// <param name="moreTexture">Pixels that count as texture besides its own.</param>
    /// <param name="halvings">How many times the plane was halved from the size of the picture.</param>
    public void Analyse(ReadOnlyPlane plane, BitMask? moreTexture, int halvings)
    {
        Survey(plane, moreTexture);
        Guard(plane.Depth);
        Pyramid.Smooth(halvings);
    }

    /// <summary>Finds the texture and sums up the cells, in one pass over the plane.</summary>
    public void Survey(ReadOnlyPlane plane, BitMask? moreTexture)
    {
        _survey.Start(plane.Width, plane.Height);
        _classifier.Start(plane.Width, plane.Height);
        _plane = new(plane);
        _team.Share(Pyramid.Finest.Height, LeastStrips, _surveyStrips);
        BitMask texture = Prefilter is null ? _classifier.Vote() : _classifier.Classify(Prefilter.Apply(plane));
        if (moreTexture is not null) texture.Include(moreTexture);
        _cramped.Apply<Dilate>(texture);
        _survey.Finish(texture);
    }

    public void Guard(int depth) =>
        _guard.Judge(_survey, Pyramid.Finest, DithersDeepGrain && depth > 8 ? 0 : DetailGuard.LeaveAlone);

    public void Correct(ReadOnlyPlane plane, Stint stint, int y, Row corrections) =>
        _enlargers[stint].Correct(plane, stint.First, y, new BitRow(_cramped.Row(y)), corrections);

    private void SurveyStrips(Stint stint)
    {
        for (int y = stint.First; y < stint.End; y++)
        {
            Strip strip = _windows[stint].SlideTo(_plane.View, y * Strip.Height, isFirst: y == stint.First);
            _classifier.Test(strip, y * Strip.Height);
            _survey.AddStrip(stint, strip, y);
        }
    }
}
