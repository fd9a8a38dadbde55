using AdaDeband.Dithering;
using AdaDeband.Planning;
using AdaDeband.Reconstruction;
using AdaDeband.Reconstruction.Adaptive;
using AdaDeband.Vectors;
using BenchmarkDotNet.Attributes;

namespace AdaDeband.Benchmarks;

/// <summary>Each stage of the adaptive method on one frame, at each vector width, beside a plain copy of the plane.</summary>
public class AdaptiveStages
{
    private readonly BandedFrame _frame = new();
    private Debander _debander = null!;
    private AdaptiveMethod _method = null!;
    private Requantiser _requantiser = null!;

    public static IEnumerable<int> Widths => ((int[])[512, 256, 128]).Where(bits => bits <= Debander.VectorBits);

    [ParamsSource(nameof(Widths))]
    public int Bits { get; set; }

    [GlobalSetup]
    public void Prepare()
    {
        var runner = new KernelRunner(Bits);
        var plan = new PlanePlan(new(), new(PlaneKind.Luma, 8, 8, ColorRange.Limited));
        (_debander, _method) = (new(new(), runner), new(runner, new(), plan.Method!));
        _requantiser = new(runner, plan.Noise, 8, Correction.Bound(DebandOptions.MaxStrength));
        _requantiser.Prepare(BandedFrame.Width, BandedFrame.Height);
        _method.Analyse(_frame.Source);
    }

    [Benchmark(Baseline = true)]
    public void Copy() => _frame.Source.CopyTo(_frame.Result);

    [Benchmark]
    public void Whole() => _debander.Process(_frame.Source, _frame.Result);

    [Benchmark]
    public void Survey() => _method.Survey(_frame.Source, null);

    [Benchmark]
    public void Judge() => _method.Judge();

    // It smooths its own result, so later calls get a smoother picture. Its time hardly depends on the picture.
    [Benchmark]
    public void Smooth() => _method.Smooth();

    [Benchmark]
    public void CorrectAndRequantise()
    {
        Span<int> blocks = stackalloc int[BandedFrame.Width / GradientRow.Block + 1];
        var legal = LegalRange.Of(PlaneKind.Luma, ColorRange.Limited, 8);
        ReadOnlyPlane source = _frame.Source;
        Plane result = _frame.Result;
        for (int y = 0; y < BandedFrame.Height; y++)
        {
            RoundingRow row = _requantiser.RowOf(new(source, y), result, y, _requantiser.Noise(y), legal);
            _requantiser.Requantise(row, _method.RowOf(default, y), BandedFrame.Width, blocks);
        }
    }
}
