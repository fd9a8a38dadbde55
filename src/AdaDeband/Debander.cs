using AdaDeband.Detection;
using AdaDeband.Dithering;
using AdaDeband.Reconstruction;
using AdaDeband.Vectors;

namespace AdaDeband;

/// <summary>Debands planes. It keeps its scratch memory between calls, so each thread needs its own.</summary>
/// <example>
/// <code>
/// var debander = new Debander();
/// debander.Process(new ReadOnlyPlane(luma, 1920, 1080), new Plane(result, 1920, 1080));
/// </code>
/// </example>
public sealed class Debander
{
    private const int RowsPerCount = 8;

    private readonly DebandOptions _options;
    private readonly KernelRunner _runner;
    private readonly IReconstruction? _method;
    private readonly Grid _corrections = new();
    private Requantiser? _requantiser;

    /// <summary>Checks the options and prepares the filter.</summary>
    /// <exception cref="ArgumentOutOfRangeException">An option is out of its range.</exception>
    public Debander(DebandOptions? options = null)
        : this(options ?? new DebandOptions(), KernelRunner.Fastest)
    {
    }

    internal Debander(DebandOptions options, KernelRunner runner)
    {
        options.Validate();
        (_options, _runner, _method) = (options, runner, Methods.For(options, runner));
    }

    /// <summary>
    /// The width of the vectors in use on this processor: 512, 256 or 128, or 0 for scalar code. It never changes a result.
    /// </summary>
    public static int VectorBits => KernelRunner.Fastest.Bits;

    /// <summary>The share of the last luma plane that was treated as banded, from 0 to 1, counted on every eighth row.</summary>
    public double BandedShare { get; private set; }

    /// <summary>
    /// Whether a plane of this kind comes out as it went in when its depth stays, so that it need not be copied.
    /// </summary>
    public bool PassesThrough(PlaneKind kind) =>
        kind == PlaneKind.Alpha || _options.View != DebandView.Mask && (kind != PlaneKind.Luma || _method is null);

    /// <summary>
    /// Filters a plane into another of the same size, at the depth of that other. Luma is debanded. Chroma is only shifted
    /// to a deeper output, or dithered to a shallower one.
    /// </summary>
    /// <param name="source">The plane to read.</param>
    /// <param name="destination">The plane to write. It must not overlap the source.</param>
    /// <param name="kind">What the plane holds.</param>
    /// <param name="range">Which values are legal. A sample within them stays within them.</param>
    /// <exception cref="ArgumentException">The planes differ in size, or overlap.</exception>
    public void Process(
        ReadOnlyPlane source, Plane destination, PlaneKind kind = PlaneKind.Luma, ColorRange range = ColorRange.Unspecified)
    {
        if ((source.Width, source.Height) != (destination.Width, destination.Height))
            throw new ArgumentException("The destination must have the size of the source.", nameof(destination));
        if (source.Bytes.Overlaps(destination.Bytes))
            throw new ArgumentException("The destination must not overlap the source.", nameof(destination));
        if (source.Width == 0 || source.Height == 0) return;

        var legal = LegalRange.Of(kind, range, destination.Depth);
        if (source.Depth == destination.Depth && PassesThrough(kind)) source.CopyTo(destination);
        else if (kind == PlaneKind.Alpha) PlainSamples.RescaleAlpha(source, destination);
        else if (kind == PlaneKind.Chroma && _options.View == DebandView.Mask) PlainSamples.FillNeutral(destination);
        else if (kind == PlaneKind.Chroma) Filter(source, destination, null, default, legal);
        else BandedShare = Filter(source, destination, _method, BlackBars.Find(source), legal);
    }

    /// <summary>
    /// Corrects the picture within the bars, requantises the whole plane, and returns the share that was banded.
    /// </summary>
    private double Filter(ReadOnlyPlane source, Plane destination, IReconstruction? method, BlackBars bars, LegalRange legal)
    {
        ReadOnlyPlane picture = bars.Inside(source);
        if (picture.Width == 0 || picture.Height == 0) method = null;
        method?.Analyse(picture);

        if (_requantiser?.Depth != destination.Depth) _requantiser = new(_runner, _options, destination.Depth);
        _corrections.Resize(source.Width, 1);
        Span<short> corrections = _corrections[0].First(source.Width);
        int firstShown = _options.View == DebandView.Split ? source.Width / 2 : 0;
        long counted = 0, untouched = 0;
        for (int y = 0; y < source.Height; y++)
        {
            if (method is not null && y >= bars.Top && y < bars.Top + picture.Height)
            {
                method.Correct(picture, y - bars.Top, _corrections[0].From(bars.Left));
                corrections[..Math.Max(bars.Left, firstShown)].Fill(Correction.Untouched);
                corrections[^bars.Right..].Fill(Correction.Untouched);
            }
            else
            {
                corrections.Fill(Correction.Untouched);
            }

            if (y % RowsPerCount == 0)
                (counted, untouched) = (counted + source.Width, untouched + corrections.Count(Correction.Untouched));
            if (_options.View == DebandView.Mask) PlainSamples.PaintMask(_corrections[0], destination, y, legal);
            else _requantiser.Requantise(source, _corrections[0], destination, y, legal);
        }

        return 1 - (double)untouched / counted;
    }
}
