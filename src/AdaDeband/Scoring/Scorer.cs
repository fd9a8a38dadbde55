namespace AdaDeband.Scoring;

/// <summary>
/// Scores luma planes of any depth for banding, and for fidelity to a reference. It keeps its scratch memory between calls,
/// so each thread needs its own. It refuses a plane with over 16,384 samples on a side or 2^27 in all.
/// </summary>
public sealed class Scorer
{
    // It keeps the PSNR of equal planes finite.
    private const double LeastSquaredError = 1e-10;

    private readonly Bband _bband = new();
    private readonly Cambi _cambi = new();
    private readonly Ssim _ssim = new();
    private readonly Difference _difference = new();

    /// <summary>The BBAND index of a frame, on samples rounded to 8 bits. Lower is better, and 0 means no band edges.</summary>
    /// <param name="luma">The frame.</param>
    /// <param name="edgeMap">
    /// If given, it gets a value for each pixel, row after row: how visible the band edge there is, or 0.
    /// </param>
    /// <exception cref="ArgumentException">The plane is empty, or the map has not one value for each pixel.</exception>
    public double Bband(ReadOnlyPlane luma, Span<float> edgeMap = default)
    {
        RequirePixels(luma);
        if (!edgeMap.IsEmpty && edgeMap.Length != (long)luma.Width * luma.Height)
            throw new ArgumentException("The map needs one value for each pixel.", nameof(edgeMap));
        return _bband.Score(luma, edgeMap);
    }

    /// <summary>
    /// How much a frame's <see cref="Bband"/> counts, from 1 for a still frame down to 0, since motion hides bands.
    /// A clip's index is the mean of weight times index over its frames, and its first frame has a weight of 1.
    /// </summary>
    /// <exception cref="ArgumentException">The planes are empty or differ in size.</exception>
    public double BbandWeight(ReadOnlyPlane luma, ReadOnlyPlane previous)
    {
        RequireSameSize(luma, previous);
        (double mean, double meanSquare) = _difference.Measure(luma, previous);
        return Scoring.Bband.MotionWeight(Math.Sqrt(Math.Max(meanSquare - mean * mean, 0)));
    }

    /// <summary>The CAMBI score of a frame, with libvmaf's default settings. Around 5, banding starts to annoy.</summary>
    /// <exception cref="ArgumentException">The plane is empty.</exception>
    public double Cambi(ReadOnlyPlane luma)
    {
        RequirePixels(luma);
        return _cambi.Score(luma);
    }

    /// <summary>
    /// The peak signal-to-noise ratio in decibels, for a peak of 255 eight-bit codes. The depths may differ. Planes that are
    /// the same get 148.13 instead of infinity.
    /// </summary>
    /// <exception cref="ArgumentException">The planes are empty or differ in size.</exception>
    public double Psnr(ReadOnlyPlane luma, ReadOnlyPlane reference)
    {
        RequireSameSize(luma, reference);
        return 10 * Math.Log10(255 * 255 / Math.Max(_difference.Measure(luma, reference).MeanSquare, LeastSquaredError));
    }

    /// <summary>
    /// The structural similarity over Gaussian windows: 1 for planes that are the same. The depths may differ.
    /// </summary>
    /// <exception cref="ArgumentException">The planes are empty or differ in size.</exception>
    public double Ssim(ReadOnlyPlane luma, ReadOnlyPlane reference)
    {
        RequireSameSize(luma, reference);
        return _ssim.Score(luma, reference);
    }

    private static void RequirePixels(ReadOnlyPlane luma)
    {
        if (luma.Width == 0 || luma.Height == 0) throw new ArgumentException("The plane has no pixels.", nameof(luma));
        SizeLimit.Require(luma, nameof(luma));
    }

    private static void RequireSameSize(ReadOnlyPlane luma, ReadOnlyPlane other)
    {
        RequirePixels(luma);
        if (luma.Width != other.Width || luma.Height != other.Height)
            throw new ArgumentException("The planes differ in size.", nameof(other));
    }
}
