namespace AdaDeband;

/// <summary>How to deband. The defaults suit any video.</summary>
public sealed record DebandOptions
{
    /// <summary>The highest <see cref="Strength"/>.</summary>
    public const double MaxStrength = 4;

    /// <summary>The highest <see cref="Prefilter"/>.</summary>
    public const int MaxPrefilter = 31;

    /// <summary>How bands are found and smoothed.</summary>
    public DebandMethod Method { get; init; } = DebandMethod.Adaptive;

    /// <summary>
    /// How much counts as banding, from 0 to <see cref="MaxStrength"/>. At 1, steps of up to three 8-bit codes are smoothed
    /// and a sample moves by two codes at most. Lower keeps fainter edges, higher removes coarser bands, and 0 changes nothing.
    /// </summary>
    public double Strength { get; init; } = 1;

    /// <summary>
    /// The window, in pixels a side, of a self-guided filter that calms faint noise before bands are sought. Only detection sees
    /// its result. 0 and 1 switch it off, and an even size counts as the next odd one. The paper's authors leave it off for VP9,
    /// and suggest 5 to 9 for H.264 and HEVC.
    /// </summary>
    public int Prefilter { get; init; }

    /// <summary>The noise that is added before rounding.</summary>
    public DitherKind Dither { get; init; } = DitherKind.Auto;

    /// <summary>Picks the pattern of the noise. The same seed gives the same bytes on any machine.</summary>
    public long Seed { get; init; }

    /// <summary>What the output shows.</summary>
    public DebandView View { get; init; } = DebandView.Result;

    internal void Validate()
    {
        if (Strength is not (>= 0 and <= MaxStrength))
            throw new ArgumentOutOfRangeException(nameof(Strength), Strength, $"The strength must be from 0 to {MaxStrength}.");
        ArgumentOutOfRangeException.ThrowIfNegative(Prefilter);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(Prefilter, MaxPrefilter);
        RequireDefined(Method, nameof(Method));
        RequireDefined(Dither, nameof(Dither));
        RequireDefined(View, nameof(View));
    }

    private static void RequireDefined<T>(T value, string name)
        where T : struct, Enum
    {
        if (!Enum.IsDefined(value)) throw new ArgumentOutOfRangeException(name, value, $"No {typeof(T).Name} has this value.");
    }
}
