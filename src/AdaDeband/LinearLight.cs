using AdaDeband.Dithering;
using AdaDeband.Rows;

namespace AdaDeband;

/// <summary>
/// Debands a plane of linear light by way of sRGB's curve. The filter judges a step by its height in codes, and in linear light
/// a plain edge in the dark is lower than a band in the bright.
/// </summary>
internal sealed class LinearLight(Debander debander, DebandOptions options)
{
    private const int Bits = 16;

    private static readonly Lazy<Curve> OfFullRange = new(() => new(ColorRange.Full));
    private static readonly Lazy<Curve> OfLimitedRange = new(() => new(ColorRange.Limited));

    private readonly Debander _toWords = DepthChanger(options), _toDepth = DepthChanger(options);
    private ushort[] _light = [], _codes = [], _smooth = [];

    public void Process(ReadOnlyPlane source, Plane destination, ColorRange range)
    {
        // At 8 bits the bands are those of the linear codes themselves.
        if (source.Depth == 8 || !options.SmoothsPlane(PlaneKind.Luma))
        {
            debander.Process(source, destination, PlaneKind.Luma, range);
            return;
        }

        SizeLimit.Require(source, nameof(source));
        (int width, int height, _toDepth.Threads) = (source.Width, source.Height, _toWords.Threads = debander.Threads);
        Curve curve = (range == ColorRange.Full ? OfFullRange : OfLimitedRange).Value;
        Span<ushort> light = Scratch.Take(ref _light, width * height), codes = Scratch.Take(ref _codes, light.Length);
        _toWords.Process(source, new(light, width, height, Bits), PlaneKind.Luma, range);
        for (int at = 0; at < light.Length; at++) codes[at] = curve.ToCode[light[at]];
        if (options.View is DebandView.Mask or DebandView.Matte)
        {
            debander.Process(new(codes, width, height, Bits), destination, PlaneKind.Luma, range);
            return;
        }

        // The curve loses bits in the bright, so a sample that did not move does not go back through it.
        Span<ushort> smooth = Scratch.Take(ref _smooth, light.Length);
        debander.Process(new(codes, width, height, Bits), new(smooth, width, height, Bits), PlaneKind.Luma, range);
        for (int at = 0; at < light.Length; at++)
            if (smooth[at] != codes[at]) light[at] = curve.ToLight[smooth[at]];
        _toDepth.Process(new(light, width, height, Bits), destination, PlaneKind.Luma, range);
    }

    private static Debander DepthChanger(DebandOptions options) =>
        new(options with { Method = DebandMethod.None, View = DebandView.Result });

    /// <summary>The curve of IEC 61966-2-1 from black to white, both ways. What lies beyond those stays as it is.</summary>
    private sealed class Curve(ColorRange range)
    {
        public ushort[] ToCode { get; } =
            Table(range, light => light <= 0.0031308 ? 12.92 * light : 1.055 * Math.Pow(light, 1 / 2.4) - 0.055);

        public ushort[] ToLight { get; } =
            Table(range, code => code <= 0.04045 ? code / 12.92 : Math.Pow((code + 0.055) / 1.055, 2.4));

        private static ushort[] Table(ColorRange range, Func<double, double> curve)
        {
            (int black, int white) = LegalRange.Of(PlaneKind.Luma, range, Bits);
            ushort[] table = new ushort[1 << Bits];
            for (int sample = 0; sample < table.Length; sample++)
            {
                double share = (double)(sample - black) / (white - black);
                table[sample] = (ushort)(share is < 0 or > 1 ? sample : Math.Round(black + (white - black) * curve(share)));
            }

            return table;
        }
    }
}
