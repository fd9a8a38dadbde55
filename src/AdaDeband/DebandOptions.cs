namespace AdaDeband;

/// <summary>How to deband. The defaults suit any video.</summary>
public sealed record DebandOptions
{
    /// <summary>The highest <see cref="Strength"/>.</summary>
    public const double MaxStrength = 4;

    /// <summary>
    /// The <see cref="Strength"/> that is judged from each picture, and the default. It is the next number after 1, so code that
    /// copies, stores or compares a strength needs no special case; a method that cannot judge takes it as 1.
    /// </summary>
    public const double AutomaticStrength = 1.0000000000000002;

    /// <summary>The highest <see cref="Prefilter"/>.</summary>
    public const int MaxPrefilter = 31;

    /// <summary>How bands are found and smoothed.</summary>
    public DebandMethod Method { get; init; } = DebandMethod.Adaptive;

    /// <summary>
    /// How much counts as banding, from 0 to <see cref="MaxStrength"/>. At 1, steps of up to three 8-bit codes are smoothed
    /// and a sample moves by two codes at most. Lower keeps fainter edges, higher removes coarser bands, and 0 changes nothing.
    /// Unless it is set, it is <see cref="AutomaticStrength"/>.
    /// </summary>
    public double Strength { get; init; } = AutomaticStrength;

    /// <summary>
    /// Whether the strength is judged from each picture, and from place to place in it. Only <see cref="DebandMethod.Adaptive"/>
    /// does that.
    /// </summary>
    public bool IsStrengthAutomatic => Strength == AutomaticStrength && Method == DebandMethod.Adaptive;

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

    /// <summary>Which planes are debanded.</summary>
    public DebandPlanes Planes { get; init; } = DebandPlanes.Y;

    /// <summary>What the output shows.</summary>
    public DebandView View { get; init; } = DebandView.Result;

    /// <summary>Whether anything is smoothed. If not, the filter only changes the depth.</summary>
    internal bool Smooths => Method != DebandMethod.None && Strength > 0;

    /// <summary>The strength as a plain number, or null if it is judged.</summary>
    internal double? FixedStrength => IsStrengthAutomatic ? null : Strength == AutomaticStrength ? 1 : Strength;

    /// <summary>These options with <see cref="DitherKind.Auto"/> and the shape of any grain settled.</summary>
    /// <param name="grainOfEncoder">
    /// The grain that survives the lossy encoder that follows, if one does. The published methods keep their own noise.
    /// </param>
    public DebandOptions WithDitherChosen(Grain? grainOfEncoder = null)
    {
        DitherKind dither = Dither != DitherKind.Auto ? Dither : Method switch
        {
            DebandMethod.Paper when Smooths => DitherKind.Gaussian,
            DebandMethod.Fcdr when Smooths => DitherKind.Blue,
            _ => grainOfEncoder is null ? DitherKind.Blue : DitherKind.Grain,
        };
        return this with { Dither = dither, Grain = dither == DitherKind.Grain ? Grain ?? grainOfEncoder ?? new() : null };
    }

    /// <summary>These options with the noise that a user named. Naming a grain asks for it.</summary>
    /// <exception cref="ArgumentException">The two contradict each other.</exception>
    internal DebandOptions WithNoise(DitherKind? dither, Grain? grain) =>
        grain is null || dither is null or DitherKind.Grain or DitherKind.Auto
            ? this with { Dither = dither ?? (grain is null ? Dither : DitherKind.Grain), Grain = grain }
            : throw new ArgumentException($"grain has no effect with dither {OptionNames.Of(dither)}; leave one of them out.");

    internal void Validate()
    {
        if (Strength is not (>= 0 and <= MaxStrength))
            throw new ArgumentOutOfRangeException(nameof(Strength), Strength, $"The strength must be from 0 to {MaxStrength}.");
        if (Prefilter is < 0 or > MaxPrefilter)
            throw new ArgumentOutOfRangeException(nameof(Prefilter), Prefilter, $"The prefilter must be 0 to {MaxPrefilter}.");
        RequireDefined(Method, nameof(Method));
        RequireDefined(Dither, nameof(Dither));
        Grain?.Validate();
        RequireDefined(Planes, nameof(Planes));
        RequireDefined(View, nameof(View));
    }

    private static void RequireDefined<T>(T value, string name)
        where T : struct, Enum
    {
        if (!Enum.IsDefined(value)) throw new ArgumentOutOfRangeException(name, value, $"No {typeof(T).Name} has this value.");
    }
}
