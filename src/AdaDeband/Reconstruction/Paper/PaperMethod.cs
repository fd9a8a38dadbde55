using AdaDeband.Detection;
using AdaDeband.Vectors;

namespace AdaDeband.Reconstruction.Paper;

/// <summary>
/// The adaptive debanding filter as Tu, Lin, Wang, Adsumilli and Bovik published it (IEEE Signal Processing Letters, 2020).
/// docs/how-it-works.md shows each stage, and says where we had to interpret the paper.
/// </summary>
internal sealed class PaperMethod(KernelRunner runner, DebandOptions options) : IReconstruction
{
    private readonly SelfGuidedFilter _prefilter = new(options.Prefilter);
    private readonly MovingAverage _average = new(Correction.Bound(options.Strength));

    public BandEdgeMap EdgeMap { get; } = new(runner, options.Strength);

    public BandMap BandMap { get; } = new();

    public WindowMap WindowMap { get; } = new();

    public void Analyse(ReadOnlyPlane plane)
    {
        EdgeMap.Detect(_prefilter.Apply(plane));
        BandMap.Build(EdgeMap);
        WindowMap.Build(BandMap, EdgeMap.Texture);
    }

    public void Correct(ReadOnlyPlane plane, int y, Row corrections) =>
        _average.Correct(plane, y, WindowMap.Row(y), corrections.First(plane.Width + Grid.Slack));
}
