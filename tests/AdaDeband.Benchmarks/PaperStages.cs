using AdaDeband.Reconstruction.Paper;
using AdaDeband.Rows;
using AdaDeband.Vectors;
using BenchmarkDotNet.Attributes;

namespace AdaDeband.Benchmarks;

/// <summary>Each stage of the paper's method on one frame.</summary>
public class PaperStages
{
    private static readonly DebandOptions Options = new() { Method = DebandMethod.Paper };

    private readonly BandedFrame _frame = new();
    private readonly Debander _debander = new(Options);
    private readonly PaperMethod _method = new(KernelRunner.Fastest, new(DebandMethod.Paper, new(1)));
    private readonly Grid _corrections = new();

    [GlobalSetup]
    public void Prepare()
    {
        _corrections.Resize(BandedFrame.Width, 1);
        _method.Analyse(_frame.Source);
    }

    [Benchmark(Baseline = true)]
    public void Whole() => _debander.Process(_frame.Source, _frame.Result);

    [Benchmark]
    public void BandEdgeMap() => _method.EdgeMap.Detect(_frame.Source);

    [Benchmark]
    public void BandMap() => _method.BandMap.Build(_method.EdgeMap);

    [Benchmark]
    public void WindowMap() => _method.WindowMap.Build(_method.BandMap, _method.EdgeMap.Texture);

    [Benchmark]
    public void MovingAverage()
    {
        for (int y = 0; y < BandedFrame.Height; y++) _method.Correct(_frame.Source, default, y, _corrections[0]);
    }
}
