using AdaDeband.Scoring;

namespace AdaDeband.Cli;

/// <summary>A frame, dimmed, under its band edges: from blue for the faintest to yellow for the most visible.</summary>
/// <param name="Url">The picture.</param>
/// <param name="Level">The 8-bit code that halves the frame's band edges by their visibility.</param>
internal sealed record BandMapPicture(string Url, int Level)
{
    private const int Greys = 64, Heats = 64, ThickFromWidth = 1000;
    private const float HottestVisibility = 3;

    private static readonly byte[] Palette =
    [
        .. Enumerable.Range(0, Greys).SelectMany(grey => Enumerable.Repeat((byte)(2 * grey), 3)),
        .. Enumerable.Range(0, Heats).SelectMany(Colour),
    ];

    public static BandMapPicture Draw(ReadOnlyPlane luma, Scorer scorer)
    {
        int width = luma.Width;
        float[] visibilities = new float[width * luma.Height];
        scorer.Bband(luma, visibilities);

        // A large frame is shown shrunk, where lines of one pixel would fade away.
        int thickening = width >= ThickFromWidth ? 1 : 0;
        byte[] indices = new byte[visibilities.Length];
        for (int y = 0; y < luma.Height; y++)
        {
            for (int x = 0, at = y * width; x < width; x++, at++)
            {
                float left = visibilities[at - Math.Min(x, thickening)];
                float above = visibilities[at - Math.Min(y, thickening) * width];
                float visibility = Math.Max(visibilities[at], Math.Max(left, above));
                indices[at] = (byte)(visibility > 0
                    ? Greys + Math.Min(Heats * visibility / HottestVisibility, Heats - 1)
                    : Math.Min(luma[x, y] * Greys >> luma.Depth, Greys - 1));
            }
        }

        return new(Png.Of(indices, width, Palette), MedianLevel(luma, visibilities));
    }

    /// <summary>Every pixel counts a little, so that a frame without bands gives its median.</summary>
    private static int MedianLevel(ReadOnlyPlane luma, float[] visibilities)
    {
        double[] weights = new double[256];
        for (int at = 0; at < visibilities.Length; at++)
            weights[Math.Min(luma[at % luma.Width, at / luma.Width] >> luma.Depth - 8, 255)] += visibilities[at] + 1e-6;
        double left = weights.Sum() / 2;
        return Array.FindIndex(weights, weight => (left -= weight) <= 0);
    }

    private static byte[] Colour(int heat) => [Blend(64, 255, heat), Blend(144, 224, heat), Blend(255, 32, heat)];

    private static byte Blend(int cold, int hot, int heat) => (byte)(cold + (hot - cold) * heat / (Heats - 1));
}
