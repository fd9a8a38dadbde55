using AdaDeband.Detection;
using AdaDeband.Masks;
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

    private readonly Classifier _classifier;
    private readonly CellSurvey _survey;
    private readonly Pyramid _pyramid;
    private readonly DetailGuard _guard;
    private readonly Enlarger _enlarger;

    // The pixels without room: texture, and its neighbours.
    private readonly BitMask _cramped = new();

    public AdaptiveMethod(KernelRunner runner, double strength)
    {
        _classifier = new(runner, SquaredTextureThreshold * strength * strength);
        _pyramid = new(runner, strength, Levels);
        _survey = new(runner, _pyramid.Finest);
        _guard = new(runner);
        _enlarger = new(runner, _pyramid.Finest, _guard.Ceiling, Correction.Bound(strength));
    }

    /// <summary>What the plane passes through before it is classified, if anything.</summary>
    public SelfGuidedFilter? Prefilter { get; init; }

    public void Analyse(ReadOnlyPlane plane)
    {
        _survey.Start(plane.Width, plane.Height);
        RowTriple rows = default;
        for (int y = 0; y < _pyramid.Finest.Height * CellSurvey.Side; y++)
        {
            if (y < plane.Height) rows = _classifier.ClassifyRow(plane, y);
            _survey.AddRow(rows, y);
        }

        BitMask texture = Prefilter is null ? _classifier.Vote() : _classifier.Classify(Prefilter.Apply(plane));
        _cramped.Apply<Dilate>(texture);
        _survey.Finish(texture);
        _guard.Judge(_survey, _pyramid.Finest);
        _pyramid.Smooth();
    }

    public void Correct(ReadOnlyPlane plane, int y, Row corrections) =>
        _enlarger.Correct(plane, y, new BitRow(_cramped.Row(y)), corrections);
}
