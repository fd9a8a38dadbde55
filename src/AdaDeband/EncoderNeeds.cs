namespace AdaDeband;

/// <summary>What the encoder that follows asks of the filter. This is the one place where that meets the options.</summary>
internal sealed record EncoderNeeds
{
    private const float ShareBeforeSmoothingEncoder = 2 / 3f;

    /// <summary>The grain that survives the encoder, if that would erase fine dither.</summary>
    public Grain? Grain { get; init; }

    /// <summary>The grain for <see cref="DitherKind.Grain"/>, where that would be too plain for the default.</summary>
    public Grain? GrainIfAsked { get; init; }

    /// <summary>Whether it keeps a rounded gradient more truly than a dithered one.</summary>
    public bool PrefersRounding { get; init; }

    /// <summary>Whether it evens out a codec's faults by itself. A full strength would then only cost detail.</summary>
    public bool Smooths { get; init; }

    /// <summary>Whether chroma is debanded too, unless the options name the planes.</summary>
    public bool WantsAllPlanes { get; init; }

    /// <summary>Whether it would erase all grain that is faint enough, so that bands return.</summary>
    public bool ErasesGrain { get; init; }

    /// <summary>The options, with all that they left open filled in.</summary>
    public DebandOptions Settle(DebandOptions options)
    {
        if (WantsAllPlanes) options = options.WithAllPlanesByDefault();
        if (Smooths) options = options with { StrengthShare = ShareBeforeSmoothingEncoder };
        if (PrefersRounding && options.LeavesGrainOpen) return options with { Dither = DitherKind.None };
        return options.WithDitherChosen(options.Dither == DitherKind.Grain ? Grain ?? GrainIfAsked : Grain);
    }

    /// <summary>Whether a user with these options, before they are settled, is told that bands will return.</summary>
    public bool WarnsOfBands(DebandOptions options) => ErasesGrain && options.LeavesGrainOpen;
}
