using AdaDeband.Detection;
using AdaDeband.Masks;
using AdaDeband.Rows;
using AdaDeband.Threads;
using AdaDeband.Vectors;

namespace AdaDeband.Reconstruction.Adaptive;

/// <summary>
/// The adaptive method on chroma: it stops at luma's texture too, and judges a window by its size in the picture.
/// </summary>
internal sealed class ChromaMethod(KernelRunner runner, Team team, double? strength) : IApproaching
{
    private readonly AdaptiveMethod _adaptive = new(runner, team, strength);
    private readonly LumaGuide _guide = new();

    // Coarse bands in the luma are no edges either, so its strength is judged as well, unless one is given.
    private readonly PlaneSurvey? _lumaSurvey = strength is null ? new(runner, team, new(), null) : null;
    private readonly Classifier _classifier = PlaneSurvey.ClassifierFor(runner, strength ?? 1);
    private BitMask? _lumaTexture;
    private int _halvings;

    /// <summary>Takes the luma that guides the next planes, and returns the bars that they have.</summary>
    /// <param name="luma">The luma.</param>
    /// <param name="chroma">A chroma plane, for its size.</param>
    /// <param name="known">The texture that this method found within the bars of the same luma, if there is one.</param>
    public BlackBars Follow(ReadOnlyPlane luma, ReadOnlyPlane chroma, BitMask? known)
    {
        var subsampling = Subsampling.Of(luma, chroma);
        var lumaBars = BlackBars.Find(luma, uneven: strength is null);
        BlackBars bars = subsampling.ChromaOf(lumaBars, luma);
        if (bars.Inside(chroma) is { Width: > 0, Height: > 0 })
        {
            ReadOnlyPlane inside = subsampling.LumaInside(bars, luma);
            ReadOnlyPlane surveyed = lumaBars.Inside(luma);
            if (inside.Bytes != surveyed.Bytes || (inside.Width, inside.Height) != (known?.Width, known?.Height)) known = null;
            _guide.Follow(known ?? _lumaSurvey?.Read(inside) ?? _classifier.Classify(inside), subsampling);
        }

        (_lumaTexture, _halvings) = (_guide.Texture, (subsampling.Across + subsampling.Down) / 2);
        return bars;
    }

    /// <summary>Lets the next planes stand alone.</summary>
    public void Forget() => (_lumaTexture, _halvings) = (null, 0);

    public void Analyse(ReadOnlyPlane plane) => _adaptive.Analyse(plane, _lumaTexture, _halvings);

    public Approach RowOf(Stint stint, int y) => _adaptive.RowOf(stint, y);

    public void Correct(ReadOnlyPlane plane, Stint stint, int y, Row corrections) =>
        _adaptive.Correct(plane, stint, y, corrections);
}
