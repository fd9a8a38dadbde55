using AdaDeband.Detection;
using AdaDeband.Dithering;
using AdaDeband.Masks;
using AdaDeband.Reconstruction;
using AdaDeband.Reconstruction.Adaptive;
using AdaDeband.Threads;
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
    private readonly DebandOptions _options;
    private readonly Team _team = new();
    private readonly PlaneFilter _luma, _chroma;
    private readonly IReconstruction? _lumaMethod;
    private readonly ChromaMethod? _chromaMethod;

    /// <summary>Checks the options and prepares the filter.</summary>
    /// <exception cref="ArgumentOutOfRangeException">An option is out of its range.</exception>
    public Debander(DebandOptions? options = null)
        : this(options ?? new DebandOptions(), KernelRunner.Fastest)
    {
    }

    internal Debander(DebandOptions options, KernelRunner runner)
    {
        options.Validate();
        _options = options = options with { Strength = options.FixedStrength ?? options.Strength };
        (_luma, _lumaMethod) = (new(runner, _team, options, PlaneKind.Luma), Methods.For(options, runner, _team));

        // Louder noise would show as colour speckle.
        DitherKind chromaDither = options.Dither == DitherKind.None ? DitherKind.None : DitherKind.Blue;
        _chroma = new(runner, _team, options with { Dither = chromaDither }, PlaneKind.Chroma);
        if (options is { Planes: DebandPlanes.Yuv, Smooths: true }) _chromaMethod = new(runner, _team, options.FixedStrength);
    }

    /// <summary>
    /// The width of the vectors in use on this processor: 512, 256 or 128, or 0 for scalar code. It never changes a result.
    /// </summary>
    public static int VectorBits => KernelRunner.Fastest.Bits;

    /// <summary>
    /// How many threads may work on one plane, the caller's among them: 1 by default. It never changes a result. The others come
    /// from a small pool that all filters share and that empties when idle, so there is nothing to dispose. Where several frames
    /// are at hand, a filter for each is a little faster than one filter with as many threads.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">It is set below 1.</exception>
    public int Threads
    {
        get;
        set
        {
            ArgumentOutOfRangeException.ThrowIfLessThan(value, 1, nameof(Threads));
            _team.Size = field = value;
        }
    } = 1;

    /// <summary>The share of the last luma plane that was treated as banded, from 0 to 1, counted on every eighth row.</summary>
    public double BandedShare { get; private set; }

    /// <summary>
    /// The strength that the last luma plane was smoothed with: the mean over the picture if it is automatic, and otherwise that
    /// of the options. It is 0 if there was nothing but black, or the method smooths nothing.
    /// </summary>
    public double ChosenStrength { get; private set; }

    /// <summary>
    /// Whether a plane of this kind comes out as it went in when its depth stays, so that it need not be copied.
    /// </summary>
    public bool PassesThrough(PlaneKind kind) =>
        kind == PlaneKind.Alpha
        || _options.View != DebandView.Mask && (kind == PlaneKind.Luma ? !_options.Smooths : _chromaMethod is null);

    /// <summary>
    /// Filters a plane into another of the same size, at the depth of that other. A plane that is not debanded is only
    /// scaled to a deeper output, or dithered to a shallower one.
    /// </summary>
    /// <param name="source">The plane to read.</param>
    /// <param name="destination">The plane to write. It must not overlap the source.</param>
    /// <param name="kind">What the plane holds. <see cref="ProcessChroma"/> debands chroma better, as it sees the luma.</param>
    /// <param name="range">
    /// Which values are legal. A sample within them stays within them, and black and white stay so at a new depth.
    /// </param>
    /// <exception cref="ArgumentException">The planes differ in size, or overlap.</exception>
    public unsafe void Process(
        ReadOnlyPlane source, Plane destination, PlaneKind kind = PlaneKind.Luma, ColorRange range = ColorRange.Unspecified)
    {
        _chromaMethod?.Forget();
        fixed (byte* pinnedSource = source.Bytes, pinnedDestination = destination.Bytes)
            Filter(source, destination, kind, range, default);
        _team.Dismiss();
    }

    /// <summary>
    /// Filters both chroma planes of a picture. With <see cref="DebandPlanes.Yuv"/>, no colour crosses an edge of the luma.
    /// </summary>
    /// <param name="luma">The picture's luma, before debanding.</param>
    /// <param name="blue">The first chroma plane, Cb.</param>
    /// <param name="red">The second, Cr.</param>
    /// <param name="blueResult">Where the first goes.</param>
    /// <param name="redResult">Where the second goes.</param>
    /// <param name="range">Which values are legal.</param>
    /// <exception cref="ArgumentException">The sizes do not fit together, or a result overlaps its source.</exception>
    public void ProcessChroma(
        ReadOnlyPlane luma, ReadOnlyPlane blue, ReadOnlyPlane red, Plane blueResult, Plane redResult,
        ColorRange range = ColorRange.Unspecified) =>
        FilterChroma(luma, blue, red, blueResult, redResult, range, followsLuma: false);

    /// <summary>The same. If the last plane was this luma, the caller may say so, and its texture is used again.</summary>
    internal unsafe void FilterChroma(
        ReadOnlyPlane luma, ReadOnlyPlane blue, ReadOnlyPlane red, Plane blueResult, Plane redResult, ColorRange range,
        bool followsLuma)
    {
        if ((blue.Width, blue.Height) != (red.Width, red.Height))
            throw new ArgumentException("The two chroma planes must have one size.", nameof(red));
        fixed (byte* pinnedLuma = luma.Bytes, pinnedBlue = blue.Bytes, pinnedRed = red.Bytes)
        fixed (byte* pinnedBlueResult = blueResult.Bytes, pinnedRedResult = redResult.Bytes)
        {
            BitMask? texture = followsLuma && _lumaMethod is AdaptiveMethod { Prefilter: null } method ? method.Texture : null;
            BlackBars bars = _chromaMethod is null || blue.Bytes.IsEmpty ? default : _chromaMethod.Follow(luma, blue, texture);
            Filter(blue, blueResult, PlaneKind.Chroma, range, bars);
            Filter(red, redResult, PlaneKind.Chroma, range, bars);
        }

        _team.Dismiss();
    }

    private void Filter(ReadOnlyPlane source, Plane destination, PlaneKind kind, ColorRange range, BlackBars chromaBars)
    {
        if ((source.Width, source.Height) != (destination.Width, destination.Height))
            throw new ArgumentException("The destination must have the size of the source.", nameof(destination));
        if (source.Bytes.Overlaps(destination.Bytes))
            throw new ArgumentException("The destination must not overlap the source.", nameof(destination));
        if (source.Width == 0 || source.Height == 0) return;

        if (source.Depth == destination.Depth && PassesThrough(kind)) source.CopyTo(destination);
        else if (kind == PlaneKind.Alpha) PlainSamples.RescaleAlpha(source, destination);
        else if (kind == PlaneKind.Luma) FilterLuma(source, destination, range);
        else if (_options.View == DebandView.Mask) PlainSamples.FillNeutral(destination);
        else _chroma.Run(source, destination, _chromaMethod, chromaBars, range);
    }

    private void FilterLuma(ReadOnlyPlane source, Plane destination, ColorRange range)
    {
        bool uneven = _options.IsStrengthAutomatic || _options.Method == DebandMethod.None;
        var bars = BlackBars.Find(source, uneven);
        IReconstruction? method = _options.Smooths || NeedsNoise(source, destination.Depth, range) ? _lumaMethod : null;
        BandedShare = _luma.Run(source, destination, method, bars, range);
        bool smoothed = _options.Smooths && bars.Inside(source) is { Width: > 0, Height: > 0 };
        ChosenStrength = smoothed ? method?.Strengths?.Mean ?? _options.Strength : 0;
    }

    /// <summary>
    /// Without smoothing, noise is due only if bits are dropped. Video that was merely brought up comes back as it was, unless a
    /// louder noise than blue is asked for.
    /// </summary>
    private bool NeedsNoise(ReadOnlyPlane source, int depth, ColorRange range) =>
        depth < source.Depth && _lumaMethod is not null
        && !(_options.Dither is DitherKind.Auto or DitherKind.Blue && PlainSamples.Fit(source, depth, range));
}
