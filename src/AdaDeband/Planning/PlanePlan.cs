using AdaDeband.Dithering;
using AdaDeband.Reconstruction;

namespace AdaDeband.Planning;

/// <summary>All that is done to one plane. Only this reads the options; what follows carries it out.</summary>
internal sealed record PlanePlan
{
    // Plain thresholds leave a strip without noise wherever a gradient passes a whole code. A step of two is an edge here.
    private const double StrengthOfFineSteps = 0.45;

    public PlanePlan(DebandOptions options, PlaneShape shape)
    {
        (Shape, View) = (shape, shape.Kind == PlaneKind.Alpha ? DebandView.Result : options.View);
        Smooths = options.SmoothsPlane(shape.Kind);
        Copies = shape.SourceDepth == shape.Depth && PassesThrough(options, shape.Kind);
        Legal = LegalRange.Of(shape.Kind, shape.Range, shape.Depth);
        Noise = NoiseOf(options, shape.Kind);
        bool isPlainDither = options.Dither is DitherKind.Auto or DitherKind.Blue;
        Method = Smooths ? Smoothing(options, shape) : NoiseFinder(options, shape, isPlainDither);
        KeepsExactSamples = !Smooths && isPlainDither;
        int neutral = 1 << shape.Depth - 1;
        Paint = View switch
        {
            DebandView.Matte => new(0, (1 << shape.Depth) - 1),
            DebandView.Mask => shape.Kind == PlaneKind.Luma ? Legal : new(neutral, neutral),
            _ => null,
        };
        if (View == DebandView.Mask && shape.Kind == PlaneKind.Chroma) Method = null;
    }

    public PlaneShape Shape { get; }

    public DebandView View { get; }

    /// <summary>Whether the result is the source, bit for bit.</summary>
    public bool Copies { get; }

    public bool Smooths { get; }

    /// <summary>What finds the bands, to smooth them or only to say where noise is due. Null leaves a change of depth.</summary>
    public MethodPlan? Method { get; }

    /// <summary>Whether a plane that was merely brought up from the output's depth comes back as it was, without noise.</summary>
    public bool KeepsExactSamples { get; }

    public NoisePlan Noise { get; }

    public LegalRange Legal { get; }

    /// <summary>The values of a pixel that is left alone and of a banded one, if those replace the picture.</summary>
    public LegalRange? Paint { get; }

    /// <summary>Whether the paint's brightness shows the strength.</summary>
    public bool ShowsStrength => View == DebandView.Mask && Method is { Strength.Fixed: null };

    /// <summary>Whether black and white are the ends of the scale at two depths, which no shift brings together.</summary>
    public bool ScalesFullRange => Shape.Range == ColorRange.Full && Shape.SourceDepth != Shape.Depth;

    public static bool PassesThrough(DebandOptions options, PlaneKind kind) =>
        kind == PlaneKind.Alpha || (options.View is DebandView.Result or DebandView.Split && !options.SmoothsPlane(kind));

    private static MethodPlan Smoothing(DebandOptions options, PlaneShape shape)
    {
        double? strength = options.StrengthOf(shape.Kind).Value;
        var rule = new StrengthRule(strength, options.StrengthLimit);
        if (shape.Kind == PlaneKind.Chroma) return new(DebandMethod.Adaptive, rule);
        return new(options.Method, rule with { Share = options.StrengthShare })
        {
            Prefilter = options.Prefilter > 1 ? options.Prefilter : 0,
            Seed = options.Seed,
            Fit = options.Fit,

            // A source's grain is kept either way. In a deep plane it is too fine to hide bands after an 8-bit encoder, and at 8
            // bits it may be such a plane's dither.
            DithersSourceGrain =
                options.Dither == DitherKind.Grain && (shape.SourceDepth > 8 || options.Grain?.IsSparing == true),
        };
    }

    /// <summary>Without smoothing, noise is due only where luma drops bits, and there only where bands would form.</summary>
    private static MethodPlan? NoiseFinder(DebandOptions options, PlaneShape shape, bool isPlainDither)
    {
        bool isThresholdsAlone = options.Dither == DitherKind.None || (isPlainDither && options.Method != DebandMethod.None);
        if (shape.Kind != PlaneKind.Luma || shape.Depth >= shape.SourceDepth || isThresholdsAlone) return null;
        var rule = new StrengthRule(isPlainDither ? StrengthOfFineSteps : 1) { Moves = false };
        return new(DebandMethod.Adaptive, rule) { DithersSourceGrain = !isPlainDither };
    }

    private static NoisePlan NoiseOf(DebandOptions options, PlaneKind kind)
    {
        // Louder noise in chroma would show as colour speckle.
        if (kind == PlaneKind.Chroma && options.Dither != DitherKind.None) options = options with { Dither = DitherKind.Blue };
        DebandOptions chosen = options.WithDitherChosen();

        // FCDR's shuffle is a dither already.
        return new(chosen.Dither, chosen.Grain, options.Seed, IsNarrow: options.Method == DebandMethod.Fcdr);
    }
}
