using AdaDeband.Detection;
using AdaDeband.Dithering;
using AdaDeband.Reconstruction;
using AdaDeband.Reconstruction.Adaptive;
using AdaDeband.Rows;
using AdaDeband.Vectors;
using BenchmarkDotNet.Attributes;

namespace AdaDeband.Benchmarks;

/// <summary>Each stage of the adaptive method on one frame, at each vector width.</summary>
public class AdaptiveStages
{
    private readonly BandedFrame _frame = new();
    private readonly Grid _corrections = new();
    private Debander _debander = null!;
    private AdaptiveMethod _method = null!;
    private Classifier _classifier = null!;
    private Requantiser _requantiser = null!;

    public static IEnumerable<int> Widths => ((int[])[512, 256, 128]).Where(bits => bits <= Debander.VectorBits);

    [ParamsSource(nameof(Widths))]
    public int Bits { get; set; }

    [GlobalSetup]
    public void Prepare()
    {
        var runner = new KernelRunner(Bits);
        (_debander, _method, _requantiser) = (new(new(), runner), new(runner, new(), null), new(runner, new(), 8));
        _classifier = PlaneSurvey.ClassifierFor(runner, 1);
        _corrections.Resize(BandedFrame.Width, 2);
        _requantiser.Prepare(BandedFrame.Width);
        _method.Analyse(_frame.Source);
    }

    [Benchmark(Baseline = true)]
    public void Whole() => _debander.Process(_frame.Source, _frame.Result);

    [Benchmark]
    public void Classify() => _classifier.Classify(_frame.Source);

    [Benchmark]
    public void ClassifyAndSurvey() => _method.Survey(_frame.Source, null);

    [Benchmark]
    public void Guard() => _method.Guard(8);

    // It smooths in place, so later calls get a smoother picture. Its time does not depend on the picture.
    [Benchmark]
    public void Pyramid() => _method.Pyramid.Smooth(0, bridges: true);

    [Benchmark]
    public void Enlarge()
    {
        for (int y = 0; y < BandedFrame.Height; y++) _method.Correct(_frame.Source, default, y, _corrections[0]);
    }

    [Benchmark]
    public void Requantise()
    {
        _corrections[0].First(BandedFrame.Width).Fill(Correction.Code / 3);
        for (int y = 0; y < BandedFrame.Height; y++)
            Requantise(y);
    }

    private void Requantise(int y) => _requantiser.Requantise(
        _frame.Source, _corrections[0], _requantiser.Noise(y), _frame.Result, y, PlaneKind.Luma, default, _corrections[1]);
}
