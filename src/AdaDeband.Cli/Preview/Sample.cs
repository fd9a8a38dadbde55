namespace AdaDeband.Cli;

/// <summary>How banded one frame of a film is. The scores are on CAMBI's scale.</summary>
/// <param name="Time">From the start of the film.</param>
/// <param name="Place">Opens the film at this frame.</param>
/// <param name="Luma">The banding of the brightness.</param>
/// <param name="Colour">That of the colour.</param>
/// <param name="Thumbnail">Some of its luma, which tells one scene from the next.</param>
internal sealed record Sample(TimeSpan Time, InputRequest Place, double Luma, double Colour, byte[] Thumbnail)
{
    /// <summary>CAMBI's authors find that banding starts to annoy here.</summary>
    public const double Annoying = 5;

    private const double Visible = 3;

    public double Banding => Math.Max(Luma, IsInColour ? Colour : 0);

    public bool IsBanded => Banding >= Visible;

    /// <summary>Nearly all coded video has some steps in its chroma, so they count only where they are the worse ones.</summary>
    public bool IsInColour => Colour >= Annoying && Colour > Luma;

    public bool LooksLike(Sample other) => Thumbnail.Zip(other.Thumbnail, (one, two) => Math.Abs(one - two)).Average() < 12;
}
