namespace AdaDeband.Scoring;

/// <summary>How plain the banding of one picture is. Each part is on the scale of <see cref="Total"/>.</summary>
/// <param name="Brightness">Steps in luma.</param>
/// <param name="Colour">Steps in chroma.</param>
/// <param name="Weave">A regular pattern of grain, such as one that was laid over bands.</param>
/// <param name="WorstPlace">As shares of the width and of the height.</param>
internal readonly record struct Banding(double Brightness, double Colour, double Weave, (float X, float Y) WorstPlace)
{
    /// <summary>From here on a picture counts as banded.</summary>
    public const double Faint = 3;

    /// <summary>From here on that is plain to see. A dark sky in steps of one 8-bit code scores 7 or more.</summary>
    public const double Plain = 5;

    public double Total => Math.Sqrt(Brightness * Brightness + Colour * Colour + Weave * Weave);

    public bool IsVisible => Total >= Faint;
}
