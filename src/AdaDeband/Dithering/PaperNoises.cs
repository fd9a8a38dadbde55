using System.Numerics;
using System.Runtime.CompilerServices;
using AdaDeband.Vectors;

namespace AdaDeband.Dithering;

/// <summary>
/// The noises that the paper compares. Each is made when it is first asked for, by filtering the same white noise.
/// </summary>
internal static class PaperNoises
{
    private const int Side = 128, Area = Side * Side;
    private const double Amplitude = 2, BlurSigma = 0.5;

    // That of the Gaussian-blurred noise, so that the three filtered noises differ only in their spectrum.
    private const double PinkDeviation = 0.74;

    /// <summary>White noise, uniform over ±2.</summary>
    public static NoiseTile Uniform => field ??= NoiseTile.Centred(Side, White());

    /// <summary>The uniform noise under a Gaussian blur: the paper's choice.</summary>
    public static NoiseTile Gaussian => field ??= NoiseTile.Centred(Side, Blurred());

    /// <summary>Noise whose power falls as 1/√f.</summary>
    public static NoiseTile RootPink => field ??= PowerLaw(0.5);

    /// <summary>Noise whose power falls as 1/f.</summary>
    public static NoiseTile Pink => field ??= PowerLaw(1);

    /// <summary>Evenly spaced values in random order, so that the mean is exactly zero.</summary>
    private static double[] White()
    {
        double[] noise = new double[Area];
        var random = new SeededRandom(0, 1);
        for (int count = 0; count < Area; count++)
        {
            int place = random.Below(count + 1);
            noise[count] = noise[place];
            noise[place] = Amplitude * ((2 * count + 1.0) / Area - 1);
        }

        return noise;
    }

    private static double[] Blurred()
    {
        double near = Math.Exp(-1 / (2 * BlurSigma * BlurSigma)), far = Math.Pow(near, 4);
        double[] gains = new double[Side];
        for (int cycles = 0; cycles < Side; cycles++)
        {
            double angle = Math.Tau * cycles / Side;
            gains[cycles] = (1 + 2 * near * Math.Cos(angle) + 2 * far * Math.Cos(2 * angle)) / (1 + 2 * near + 2 * far);
        }

        return Filtered((across, down) => gains[across] * gains[down]);
    }

    private static NoiseTile PowerLaw(double exponent)
    {
        double[] noise =
            Filtered((across, down) => across + down == 0 ? 0 : Math.Pow(double.Hypot(across, down), -exponent / 2));
        double gain = PinkDeviation / Math.Sqrt(noise.Average(value => value * value));
        return NoiseTile.Centred(Side, [.. noise.Select(value => value * gain)]);
    }

    /// <summary>The white noise with a gain on each frequency, given in cycles a tile. The result still wraps round.</summary>
    private static double[] Filtered(Func<int, int, double> gain)
    {
        double[] spectrum = HartleyDown(HartleyDown(White()));
        for (int index = 0; index < Area; index++) spectrum[index] *= gain(Cycles(index % Side), Cycles(index / Side));
        return HartleyDown(HartleyDown(spectrum));

        static int Cycles(int bin) => Math.Min(bin, Side - bin);
    }

    /// <summary>The Hartley transform of each column, as a row: a real cousin of Fourier's, and its own inverse.</summary>
    [MethodImpl(Hot.Loop)]
    private static double[] HartleyDown(ReadOnlySpan<double> tile)
    {
        Span<double> wave = stackalloc double[Side], sums = stackalloc double[Side];
        for (int phase = 0; phase < Side; phase++)
            wave[phase] = (Math.Cos(Math.Tau * phase / Side) + Math.Sin(Math.Tau * phase / Side)) / Math.Sqrt(Side);

        double[] result = new double[Area];
        for (int bin = 0; bin < Side; bin++)
        {
            sums.Clear();
            for (int y = 0; y < Side; y++)
            {
                var weight = new Vector<double>(wave[bin * y % Side]);
                for (int x = 0; x < Side; x += Vector<double>.Count)
                    sums.Put(x, sums.VectorAt(x) + tile.VectorAt(y * Side + x) * weight);
            }

            for (int x = 0; x < Side; x++) result[x * Side + bin] = sums[x];
        }

        return result;
    }
}
