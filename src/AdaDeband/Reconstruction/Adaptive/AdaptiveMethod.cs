using AdaDeband.Detection;
using AdaDeband.Masks;
using AdaDeband.Reconstruction.Adaptive.Judging;
using AdaDeband.Rows;
using AdaDeband.Samples;
using AdaDeband.Threads;
using AdaDeband.Vectors;

namespace AdaDeband.Reconstruction.Adaptive;

/// <summary>
/// The default method. It reads the plane twice, once to survey it and once to correct it; all between happens on 4×4
/// cells. docs/adaptive.md explains the steps.
/// </summary>
internal sealed class AdaptiveMethod : IApproaching
{
    private const int LeastRows = 64;

    private readonly KernelRunner _runner;
    private readonly Team _team;
    private readonly Action<Stint> _findCramped;
    private readonly PlaneSurvey _survey;
    private readonly Bridging? _bridging;
    private readonly DetailGuard _guard;
    private readonly PerMember<Enlarger> _enlargers;

    // The pixels without room: texture, and its neighbours.
    private readonly BitMask _cramped = new();

    /// <param name="runner">Runs the kernels.</param>
    /// <param name="team">Shares the rows.</param>
    /// <param name="strength">The strength, or null to judge it from each plane.</param>
    /// <param name="bound">The largest correction, if not that of the strength.</param>
    public AdaptiveMethod(KernelRunner runner, Team team, double? strength, int? bound = null)
    {
        var cells = new Level();
        (_runner, _team, _survey) = (runner, team, new(runner, team, cells, strength));
        _findCramped = stint => _cramped.ApplyToRows<Dilate>(Texture!, Texture!, stint.First, stint.End);
        _bridging = strength is null ? new(runner, team) : null;
        Pyramid = new(runner, team, cells, new(runner, team, strength ?? 1, Strengths), _bridging);
        _guard = new(runner, team, _survey.Cells, cells);
        _enlargers = new(() => new(runner, cells, _guard.Ceiling, bound ?? Correction.Bound(strength ?? 1), Strengths));
    }

    public Pyramid Pyramid { get; }

    /// <summary>That of the last plane.</summary>
    public BitMask? Texture { get; private set; }

    public StrengthMap? Strengths => _survey.Strengths;

    public Grid? Gradient => Pyramid.Finest.Mean;

    /// <summary>What the plane passes through before it is classified, if anything.</summary>
    public SelfGuidedFilter? Prefilter { get; init; }

    /// <summary>
    /// Whether grain in a plane deeper than 8 bits takes the noise as well. It is kept either way, but it is mostly too fine
    /// to hide bands once an 8-bit encoder has had it.
    /// </summary>
    public bool DithersDeepGrain { get; init; }

    /// <summary>Whether grain does so at 8 bits too, where it may be the dither of a deeper source.</summary>
    public bool DithersAllGrain { get; init; }

    public void Analyse(ReadOnlyPlane plane) => Analyse(plane, null, 0);

    /// <param name="plane">The plane to study.</param>
    /// <param name="moreTexture">Pixels that count as texture besides its own.</param>
    /// <param name="halvings">How many times the plane was halved from the size of the picture.</param>
    public void Analyse(ReadOnlyPlane plane, BitMask? moreTexture, int halvings)
    {
        Survey(plane, moreTexture);

        // Chroma may differ by as little as a band's step across an edge of the luma, so that is never bridged.
        bool bridges = moreTexture is null;
        if (bridges) _bridging?.Bridge(Pyramid.Finest);
        Guard(plane.Depth);
        Pyramid.Smooth(halvings, bridges);
    }

    /// <summary>Finds the texture and sums up the cells.</summary>
    public void Survey(ReadOnlyPlane plane, BitMask? moreTexture)
    {
        Texture = _survey.Read(plane, Prefilter, moreTexture);
        _cramped.Resize(plane.Width, plane.Height);
        _team.Share(plane.Height, LeastRows, _findCramped);
    }

    public void Guard(int depth) => _guard.Judge(DithersAllGrain || (DithersDeepGrain && depth > 8) ? 0 : DetailGuard.LeaveAlone);

    public Approach RowOf(Stint stint, int y) => _enlargers[stint].RowOf(_cramped.Width, stint.First, y, new(_cramped.Row(y)));

    public void Correct(ReadOnlyPlane plane, Stint stint, int y, Row corrections) =>
        _runner.Run(new Approach.Store(RowOf(stint, y), new SampleRow(plane, y), corrections), plane.Width);
}
