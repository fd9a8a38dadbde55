namespace AdaDeband;

/// <summary>How to deband. The defaults suit any video.</summary>
public sealed record DebandOptions
{
    /// <summary>The highest <see cref="Strength"/>.</summary>
    public const double MaxStrength = 4;

    /// <summary>
    /// The <see cref="Strength"/> that stands for <see cref="DebandStrength.Automatic"/>. It is the next number after 1, so
    /// rounding turns it into a fixed strength; <see cref="LumaStrength"/> has no such trap.
    /// </summary>
    public const double AutomaticStrength = 1.0000000000000002;

    /// <summary>The highest <see cref="Prefilter"/>.</summary>
    public const int MaxPrefilter = 31;

    private readonly Defaulted<DebandPlanes> _planes = new(DebandPlanes.Y, IsSet: false);

    /// <summary>How bands are found and smoothed.</summary>
    public DebandMethod Method { get; init; } = DebandMethod.Adaptive;

    /// <summary>
    /// How much counts as banding, from 0 to <see cref="MaxStrength"/>. At 1, steps of up to three 8-bit codes are smoothed
    /// and a sample moves by two codes at most. Lower keeps fainter edges, higher removes coarser bands, and 0 changes nothing.
    /// Unless it is set, it is <see cref="AutomaticStrength"/>.
    /// </summary>
    public double Strength { get => LumaStrength.Value ?? AutomaticStrength; init => LumaStrength = value; }

    /// <summary>
    /// The same setting as <see cref="Strength"/>, as a number or <see cref="DebandStrength.Automatic"/>. A method that cannot
    /// judge a picture takes that as 1.
    /// </summary>
    public DebandStrength LumaStrength { get; init; }

    /// <summary>The strength of chroma, if it is not that of luma. It asks for all planes, unless they are chosen.</summary>
    public DebandStrength? ChromaStrength { get; init; }

    /// <summary>A cap on the automatic strength, from 0 to <see cref="MaxStrength"/>. A fixed one ignores it.</summary>
    public double StrengthLimit { get; init; } = MaxStrength;

    /// <summary>
    /// Whether the strength is judged from each picture, and from place to place in it. Only <see cref="DebandMethod.Adaptive"/>
    /// does that.
    /// </summary>
    public bool IsStrengthAutomatic => StrengthOf(PlaneKind.Luma).Value is null;

    /// <summary>
    /// The window, in pixels a side, of a self-guided filter that calms faint noise before bands are sought. Only detection sees
    /// its result. 0 and 1 switch it off, and an even size counts as the next odd one. The paper's authors leave it off for VP9,
    /// and suggest 5 to 9 for H.264 and HEVC.
    /// </summary>
    public int Prefilter { get; init; }

    /// <summary>The noise that is added before rounding.</summary>
    public DitherKind Dither { get; init; } = DitherKind.Auto;

    /// <summary>
    /// The shape of <see cref="DitherKind.Grain"/>. Unless it is set, a pipeline takes the one that suits its encoder.
    /// </summary>
    public Grain? Grain { get; init; }

    /// <summary>Picks the pattern of the noise. The same seed gives the same bytes on any machine.</summary>
    public long Seed { get; init; }

    /// <summary>
    /// Which planes are debanded. Unless it is set, that is luma, but a pipeline takes all planes for a photo and for RGB.
    /// </summary>
    public DebandPlanes Planes
    {
        get => _planes.IsSet || ChromaStrength is null ? _planes.Value : DebandPlanes.Yuv;
        init => _planes = new(value, IsSet: true);
    }

    /// <summary>What the output shows.</summary>
    public DebandView View { get; init; } = DebandView.Result;

    /// <summary>Other constants for luma, which only the fit tries.</summary>
    internal Reconstruction.Fit Fit { get; init; } = Reconstruction.Fit.Released;

    /// <summary>How much of the judged strength luma gets.</summary>
    internal float StrengthShare { get; init; } = 1;

    /// <summary>Whether anything is smoothed. If not, the filter only changes the depth.</summary>
    internal bool Smooths => SmoothsPlane(PlaneKind.Luma) || SmoothsPlane(PlaneKind.Chroma);

    /// <summary>Whether it debands in the usual way, and the last noise is to follow from the encoder.</summary>
    internal bool LeavesGrainOpen =>
        this is { Method: DebandMethod.Adaptive, Dither: DitherKind.Auto, Grain: null, View: DebandView.Result }
        && SmoothsPlane(PlaneKind.Luma);

    internal DebandStrength StrengthOf(PlaneKind kind) =>
        kind == PlaneKind.Chroma && ChromaStrength is { } own ? own
        : Method == DebandMethod.Adaptive ? LumaStrength
        : LumaStrength.Value ?? Math.Min(1, StrengthLimit);

    internal bool SmoothsPlane(PlaneKind kind) =>
        Method != DebandMethod.None && (StrengthOf(kind).Value ?? StrengthLimit) != 0
        && (kind == PlaneKind.Luma || (kind == PlaneKind.Chroma && Planes == DebandPlanes.Yuv));

    /// <summary>These options with <see cref="DitherKind.Auto"/> and the shape of any grain settled.</summary>
    /// <param name="grainOfEncoder">
    /// The grain that survives the lossy encoder that follows, if one does. The published methods keep their own noise.
    /// </param>
    public DebandOptions WithDitherChosen(Grain? grainOfEncoder = null)
    {
        DitherKind dither = Dither != DitherKind.Auto ? Dither : Method switch
        {
            DebandMethod.Paper when SmoothsPlane(PlaneKind.Luma) => DitherKind.Gaussian,
            DebandMethod.Fcdr when SmoothsPlane(PlaneKind.Luma) => DitherKind.Blue,
            _ => grainOfEncoder is null ? DitherKind.Blue : DitherKind.Grain,
        };
        return this with { Dither = dither, Grain = dither == DitherKind.Grain ? Grain ?? grainOfEncoder ?? new() : null };
    }

    /// <summary>These options with all planes debanded, unless the planes were chosen.</summary>
    internal DebandOptions WithAllPlanesByDefault() => _planes.IsSet ? this : this with { Planes = DebandPlanes.Yuv };

    internal void Validate()
    {
        RequireStrength(Strength, nameof(Strength));
        RequireStrength(StrengthLimit, nameof(StrengthLimit));
        RequireStrength(ChromaStrength?.Value ?? 0, nameof(ChromaStrength));
        if (Prefilter is < 0 or > MaxPrefilter)
            throw new ArgumentOutOfRangeException(nameof(Prefilter), Prefilter, $"The prefilter must be 0 to {MaxPrefilter}.");
        RequireDefined(Method, nameof(Method));
        RequireDefined(Dither, nameof(Dither));
        Grain?.Validate();
        RequireDefined(Planes, nameof(Planes));
        RequireDefined(View, nameof(View));
    }

    private static void RequireStrength(double value, string name)
    {
        if (value is not (>= 0 and <= MaxStrength))
            throw new ArgumentOutOfRangeException(name, value, $"The strength must be from 0 to {MaxStrength}.");
    }

    private static void RequireDefined<T>(T value, string name)
        where T : struct, Enum
    {
        if (!Enum.IsDefined(value)) throw new ArgumentOutOfRangeException(name, value, $"No {typeof(T).Name} has this value.");
    }
}
