using AdaDeband.Detection;
using AdaDeband.Rows;
using AdaDeband.Threads;
using AdaDeband.Vectors;

namespace AdaDeband.Reconstruction.Paper;

/// <summary>
/// The adaptive debanding filter as Tu, Lin, Wang, Adsumilli and Bovik published it (IEEE Signal Processing Letters, 2020).
/// docs/how-it-works.md shows each stage, and says where we had to interpret the paper.
/// </summary>
internal sealed class PaperMethod(KernelRunner runner, DebandOptions options) : IReconstruction
{
    private readonly SelfGuidedFilter _prefilter = new(options.Prefilter);
    private readonly PerMember<MovingAverage> _averages = new(() => new(Correction.Bound(options.Strength)));

    public BandEdgeMap EdgeMap { get; } = new(runner, options.Strength);

    public BandMap BandMap { get; } = new();

    public WindowMap WindowMap { get; } = new();

    public int RowsToStart => 2 * WindowMap.MaxRadius;

    public void Analyse(ReadOnlyPlane plane)
    {
        EdgeMap.Detect(_prefilter.Apply(plane));
        BandMap.Build(EdgeMap);
        WindowMap.Build(BandMap, EdgeMap.Texture);
    }

    public void Correct(ReadOnlyPlane plane, Stint stint, int y, Row corrections) =>
        _averages[stint].Correct(plane, stint.First, y, WindowMap.Row(y, stint), corrections.First(plane.Width + Grid.Slack));
}
