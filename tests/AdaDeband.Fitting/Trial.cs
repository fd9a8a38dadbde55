using System.Numerics;
using System.Runtime.InteropServices;
using AdaDeband.Reconstruction;

namespace AdaDeband.Fitting;

/// <summary>Takes samples through the filter to 16 bits, without dither. Each thread needs its own.</summary>
internal sealed class Trial
{
    private readonly BandPass _bandPass = new();
    private Debander _debander = new();
    private ushort[] _result = [];

    public void Use(Fit? fit, double? strength) => _debander = new(new()
    {
        Method = fit is null ? DebandMethod.None : DebandMethod.Adaptive,
        Fit = fit ?? Fit.Released,
        LumaStrength = new(strength),
        Dither = DitherKind.None,
    });

    public Measures Measure(Sample sample)
    {
        if (_result.Length != sample.Width * sample.Height) _result = new ushort[sample.Width * sample.Height];
        _debander.Process(sample.Plane, new(_result, sample.Width, sample.Height, 16));
        ReadOnlySpan<float> detail = _bandPass.Of(_result, sample.Width, sample.Height);
        ReadOnlySpan<float> blurred = _bandPass.Blurred;
        (double ripple, double faint, double seen) = (0, 0, 0);
        for (int at = 0; at < detail.Length; at++)
        {
            seen += (blurred[at] - sample.Blurred[at]) * (blurred[at] - sample.Blurred[at]);
            if (sample.Regions[at] == Sample.Smooth) ripple += detail[at] * detail[at];
            else if (sample.Regions[at] == Sample.Faint) faint += Math.Pow(detail[at] - sample.Detail[at], 2);
        }

        double smooth = sample.Regions.AsSpan().Count(Sample.Smooth), detailed = sample.Regions.AsSpan().Count(Sample.Faint);
        return new(
            Math.Sqrt(ripple / Math.Max(smooth, 1)), Math.Sqrt(faint / Math.Max(detailed, 1)), ErrorFrom(sample),
            Math.Sqrt(seen / detail.Length), smooth / detail.Length, detailed / detail.Length, _debander.ChosenStrength);
    }

    private double ErrorFrom(Sample sample)
    {
        ReadOnlySpan<Vector<ushort>> result = MemoryMarshal.Cast<ushort, Vector<ushort>>(_result);
        ReadOnlySpan<Vector<ushort>> truth = MemoryMarshal.Cast<byte, Vector<ushort>>(sample.Truth);
        double sum = 0;
        for (int at = 0; at < result.Length; at++)
        {
            Vector<ushort> size = Vector.Max(result[at], truth[at]) - Vector.Min(result[at], truth[at]);
            Vector<float> low = Vector.ConvertToSingle(Vector.AsVectorInt32(Vector.WidenLower(size)));
            Vector<float> high = Vector.ConvertToSingle(Vector.AsVectorInt32(Vector.WidenUpper(size)));
            sum += Vector.Sum(low * low + high * high);
        }

        return Math.Sqrt(sum / _result.Length) / 256;
    }
}
