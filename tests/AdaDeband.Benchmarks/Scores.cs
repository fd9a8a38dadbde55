using AdaDeband.Scoring;
using BenchmarkDotNet.Attributes;

namespace AdaDeband.Benchmarks;

/// <summary>Each score of one frame.</summary>
public class Scores
{
    private readonly BandedFrame _frame = new();
    private readonly Scorer _scorer = new();

    [Benchmark]
    public double Bband() => _scorer.Bband(_frame.Source);

    [Benchmark]
    public double Cambi() => _scorer.Cambi(_frame.Source);

    [Benchmark]
    public double Psnr() => _scorer.Psnr(_frame.Source, _frame.Result);

    [Benchmark]
    public double Ssim() => _scorer.Ssim(_frame.Source, _frame.Result);
}
