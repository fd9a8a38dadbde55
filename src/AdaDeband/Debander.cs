using AdaDeband.Detection;
using AdaDeband.Planning;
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
    private readonly PlaneFilter _luma, _chroma, _alpha;

    /// <summary>Checks the options and prepares the filter.</summary>
    /// <exception cref="ArgumentOutOfRangeException">An option is out of its range.</exception>
    public Debander(DebandOptions? options = null)
        : this(options ?? new DebandOptions(), KernelRunner.Fastest)
    {
    }

    internal Debander(DebandOptions options, KernelRunner runner)
    {
        options.Validate();
        (_options, _luma, _chroma, _alpha) = (options, new(runner, _team), new(runner, _team), new(runner, _team));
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
    public double BandedShare => _luma.BandedShare;

    /// <summary>
    /// The strength that the last luma plane was smoothed with: the mean over the picture if it is automatic, and otherwise that
    /// of the options. It is 0 if there was nothing but black, or the method smooths nothing.
    /// </summary>
    public double ChosenStrength => _luma.MeanStrength;

    /// <summary>This filter, for luma and RGB that hold linear light.</summary>
    internal LinearLight InLinearLight => field ??= new(this, _options);

    /// <summary>
    /// Whether a plane of this kind comes out as it went in when its depth stays, so that it need not be copied.
    /// </summary>
    public bool PassesThrough(PlaneKind kind) => PlanePlan.PassesThrough(_options, kind);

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
    /// <exception cref="ArgumentException">
    /// The planes differ in size, overlap, or have over 16,384 samples on a side or 2^27 in all.
    /// </exception>
    public unsafe void Process(
        ReadOnlyPlane source, Plane destination, PlaneKind kind = PlaneKind.Luma, ColorRange range = ColorRange.Unspecified)
    {
        SizeLimit.Require(source, nameof(source));
        fixed (byte* pinnedSource = source.Bytes, pinnedDestination = destination.Bytes)
            Prepare(source, destination, kind, range)?.Run(source, destination);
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
    /// <exception cref="ArgumentException">The sizes do not fit or are too large, or a result overlaps its source.</exception>
    public void ProcessChroma(
        ReadOnlyPlane luma, ReadOnlyPlane blue, ReadOnlyPlane red, Plane blueResult, Plane redResult,
        ColorRange range = ColorRange.Unspecified) => FilterChroma(luma, blue, red, blueResult, redResult, range, false);

    /// <summary>The same. If this luma is the last that was processed, its bars need not be sought again.</summary>
    internal unsafe void FilterChroma(
        ReadOnlyPlane luma, ReadOnlyPlane blue, ReadOnlyPlane red, Plane blueResult, Plane redResult, ColorRange range,
        bool followsLuma)
    {
        SizeLimit.Require(luma, nameof(luma));
        SizeLimit.Require(blue, nameof(blue));
        if ((blue.Width, blue.Height) != (red.Width, red.Height))
            throw new ArgumentException("The two chroma planes must have one size.", nameof(red));
        fixed (byte* y = luma.Bytes, u = blue.Bytes, v = red.Bytes, toU = blueResult.Bytes, toV = redResult.Bytes)
        {
            PlaneFilter? filter = Prepare(blue, blueResult, PlaneKind.Chroma, range);
            LumaGuide? guide = filter?.GuideBy(luma, followsLuma ? _luma.Bars : null, blue);
            filter?.Run(blue, blueResult, guide);
            Prepare(red, redResult, PlaneKind.Chroma, range)?.Run(red, redResult, guide);
        }

        _team.Dismiss();
    }

    /// <summary>
    /// Filters a whole YUV picture, with the bytes that the command gives.
    /// </summary>
    /// <param name="luma">The picture's luma.</param>
    /// <param name="blue">The first chroma plane, Cb.</param>
    /// <param name="red">The second, Cr.</param>
    /// <param name="lumaResult">Where the luma goes.</param>
    /// <param name="blueResult">Where Cb goes.</param>
    /// <param name="redResult">Where Cr goes.</param>
    /// <param name="range">Which values are legal.</param>
    /// <param name="isInterlaced">Whether its even and odd rows are two fields, which are then filtered apart.</param>
    /// <exception cref="ArgumentException">The sizes do not fit or are too large, or a result overlaps its source.</exception>
    public unsafe void ProcessPicture(
        ReadOnlyPlane luma, ReadOnlyPlane blue, ReadOnlyPlane red, Plane lumaResult, Plane blueResult, Plane redResult,
        ColorRange range = ColorRange.Unspecified, bool isInterlaced = false)
    {
        RequirePair(luma, lumaResult);
        RequirePair(blue, blueResult);
        RequirePair(red, redResult);
        _ = Subsampling.Of(luma, blue);
        fixed (byte* y = luma.Bytes, u = blue.Bytes, v = red.Bytes)
        fixed (byte* toY = lumaResult.Bytes, toU = blueResult.Bytes, toV = redResult.Bytes)
        {
            var picture = new YuvPair(new(luma), new(blue), new(red), new(lumaResult), new(blueResult), new(redResult));
            this.ProcessPicture(picture, range, isInterlaced);
        }
    }

    private static void RequirePair(ReadOnlyPlane source, Plane destination)
    {
        if ((source.Width, source.Height) != (destination.Width, destination.Height))
            throw new ArgumentException("The destination must have the size of the source.", nameof(destination));
        if (source.Bytes.Overlaps(destination.Bytes))
            throw new ArgumentException("The destination must not overlap the source.", nameof(destination));
    }

    /// <summary>The filter for such a plane, with its plan, or null if the plane is empty.</summary>
    private PlaneFilter? Prepare(ReadOnlyPlane source, Plane destination, PlaneKind kind, ColorRange range)
    {
        RequirePair(source, destination);
        if (source.Width == 0 || source.Height == 0) return null;
        PlaneFilter filter = kind == PlaneKind.Luma ? _luma : kind == PlaneKind.Alpha ? _alpha : _chroma;
        var shape = new PlaneShape(kind, source.Depth, destination.Depth, range);
        if (filter.Plan?.Shape != shape) filter.Follow(new(_options, shape));
        return filter;
    }
}
