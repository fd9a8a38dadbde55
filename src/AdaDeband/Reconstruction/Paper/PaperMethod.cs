using System.Numerics;
using AdaDeband.Detection;
using AdaDeband.Reconstruction.Adaptive;
using AdaDeband.Rows;
using AdaDeband.Threads;
using AdaDeband.Vectors;

namespace AdaDeband.Reconstruction.Paper;

/// <summary>
/// The adaptive debanding filter as Tu, Lin, Wang, Adsumilli and Bovik published it (IEEE Signal Processing Letters, 2020).
/// docs/paper.md shows each stage, and says where we had to interpret the paper.
/// </summary>
internal sealed class PaperMethod(KernelRunner runner, MethodPlan plan) : IReconstruction
{
    private readonly SelfGuidedFilter _prefilter = new(plan.Prefilter);
    private readonly PerMember<MovingAverage> _averages = new(() => new(Correction.Bound(plan.Strength.Highest)));

    public BandEdgeMap EdgeMap { get; } = new(runner, plan.Strength.Highest);

    public BandMap BandMap { get; } = new();

    public WindowMap WindowMap { get; } = new();

    public int RowsToStart => 2 * WindowMap.MaxRadius;

    public void Analyse(ReadOnlyPlane plane, LumaGuide? guide = null)
    {
        EdgeMap.Detect(_prefilter.Apply(plane));
        BandMap.Build(EdgeMap);
        WindowMap.Build(BandMap, EdgeMap.Texture);
    }

    public void Correct(ReadOnlyPlane plane, RowRange range, int y, Row corrections) => _averages[range].Correct(
        plane, range.First, y, WindowMap.Row(y, range), corrections.First(plane.Width + Vector<short>.Count));
}
