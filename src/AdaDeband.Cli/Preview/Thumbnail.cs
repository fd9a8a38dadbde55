namespace AdaDeband.Cli;

/// <summary>A few samples of each plane of a frame, which tell one scene from the next.</summary>
internal sealed class Thumbnail
{
    private const int Side = 12;

    // In 8-bit codes. Two flat skies differ by less than one busy scene does from moment to moment.
    private const double LeastCut = 2, SurestCut = 12;

    private readonly byte[][] _planes;

    public Thumbnail(Frame frame) => _planes =
        [.. Enumerable.Range(0, frame.Format.Chroma == ChromaLayout.Grey ? 1 : 3).Select(plane => Pick(frame.GetPlane(plane)))];

    public bool LooksLike(Thumbnail other)
    {
        double mean = _planes[0].Average(code => code), contrast = _planes[0].Average(code => Math.Abs(code - mean));
        double distance = _planes.Zip(other._planes)
            .Max(pair => pair.First.Zip(pair.Second, (a, b) => Math.Abs(a - b)).Average());
        return distance < Math.Clamp(contrast / 2, LeastCut, SurestCut);
    }

    private static byte[] Pick(ReadOnlyPlane plane)
    {
        byte[] codes = new byte[Side * Side];
        for (int index = 0; index < codes.Length; index++)
        {
            var (y, x) = Math.DivRem(index, Side);
            int sample = plane[(2 * x + 1) * plane.Width / (2 * Side), (2 * y + 1) * plane.Height / (2 * Side)];
            codes[index] = (byte)(sample >> plane.Depth - 8);
        }

        return codes;
    }
}
