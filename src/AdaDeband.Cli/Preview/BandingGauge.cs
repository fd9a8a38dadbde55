using AdaDeband.Scoring;

namespace AdaDeband.Cli;

/// <summary>Measures samples. It keeps its scratch memory.</summary>
internal sealed class BandingGauge
{
    // CAMBI misses steps of two codes or more. A dark frame full of bands scores about 20, and under half of one on such
    // steps counts as coarse.
    private const double PerCoarseShare = 40;

    // A plane full of steps has a mean staircase of a quarter of a code. Ordinary coded chroma stays below the floor.
    private const double ColourFloor = 0.1, PerCodeOfColour = 100;

    private const int ThumbnailSide = 12;

    private readonly Scorer _scorer = new();
    private readonly Debander _filter = Staircase.CreateFilter();

    public Sample Measure(Still picture, TimeSpan time, InputRequest place)
    {
        Staircase[] planes = Staircase.Of(picture, _filter);
        ReadOnlyPlane luma = picture[0];
        byte[] thumbnail = new byte[ThumbnailSide * ThumbnailSide];
        for (int index = 0; index < thumbnail.Length; index++)
        {
            var (y, x) = Math.DivRem(index, ThumbnailSide);
            int sample = luma[(2 * x + 1) * luma.Width / (2 * ThumbnailSide), (2 * y + 1) * luma.Height / (2 * ThumbnailSide)];
            thumbnail[index] = (byte)(sample >> luma.Depth - 8);
        }

        double colour = planes.Skip(1).Select(plane => PerCodeOfColour * (plane.Mean - ColourFloor)).Append(0).Max();
        return new(time, place, _scorer.Cambi(luma) + PerCoarseShare * planes[0].CoarseShare, colour, thumbnail);
    }

    /// <summary>Where the sample's bands are.</summary>
    public Spot Locate(Still picture, Sample sample)
    {
        Staircase[] planes = Staircase.Of(picture, _filter);
        int plane = !sample.IsInColour ? 0 : planes[1].Mean > planes[2].Mean ? 1 : 2;
        return planes[plane].Heart(picture, plane);
    }
}
