// scripts/fit writes the values in this file.
namespace AdaDeband.Reconstruction;

/// <summary>The fitted constants of the adaptive method. Heights and bends are in 8-bit codes.</summary>
internal sealed record Fit
{
    public static Fit Released { get; } = new();

    /// <summary>The strength of a calm picture with usual cues, over that of a busy one.</summary>
    public float Gain { get; init; } = 1.323f;

    /// <summary>The power of the cue of turns.</summary>
    public float TurnsPower { get; init; } = -2f;

    /// <summary>The power of the cue of peaks.</summary>
    public float PeaksPower { get; init; } = -0.511f;

    /// <summary>Fewer peaks than this say little more.</summary>
    public float LeastPeaks { get; init; } = 0.093f;

    /// <summary>The power of the cue of relief.</summary>
    public float ReliefPower { get; init; } = 1.003f;

    /// <summary>A codec's bend at strength 1, between cells 4 pixels apart.</summary>
    public float BendOver4 { get; init; } = 1.135f;

    /// <summary>The same over 8 pixels.</summary>
    public float BendOver8 { get; init; } = 0.961f;

    /// <summary>The same over 12 pixels.</summary>
    public float BendOver12 { get; init; } = 0.827f;

    /// <summary>The same over 24 pixels. What is wider is real shading.</summary>
    public float BendOver24 { get; init; } = 0.973f;

    /// <summary>Rounding's bend between wide bands, in steps.</summary>
    public float Rounding { get; init; } = 0.751f;

    /// <summary>How fast that falls with the number of steps between the cells.</summary>
    public float RoundingFall { get; init; } = 0.306f;

    /// <summary>The highest tolerance, as a share of the lowest edge.</summary>
    public float MostOfEdge { get; init; } = 0.39f;

    /// <summary>How many pixels of a band's plateau a speckled cell outweighs.</summary>
    public float SpeckleDithers { get; init; } = 1.5f;

    /// <summary>The lowest edge among blocks at strength 1.</summary>
    public float EdgeOfBlocks { get; init; } = 6.285f;

    /// <summary>The relief from which steps may be those of blocks.</summary>
    public float ReliefOfBlocks { get; init; } = 0.401f;

    /// <summary>How much relief a cliff counts for there, if an opposite one is near.</summary>
    public float CliffsOfBlocks { get; init; } = 35.123f;

    /// <summary>How much the lowest edge rises for each code by which a staircase's steps exceed one.</summary>
    public float EdgePerStep { get; init; } = 1.333f;

    /// <summary>The share of coarse steps from which they begin to count as bands.</summary>
    public float FewCoarse { get; init; } = 0.26f;

    /// <summary>The weight with which pixels move to a straight gradient, before it is cut to 1.</summary>
    public float Weight { get; init; } = 1.075f;

    /// <summary>What it loses where smoothing has left a bend of one tolerance.</summary>
    public float WeightPerBend { get; init; } = 1.671f;

    /// <summary>How many turns in a cell a band's side accounts for.</summary>
    public float TurnsOfBands { get; init; } = 1.003f;

    /// <summary>The bend that sixteen more turns count as.</summary>
    public float BendOfTurns { get; init; } = 0.536f;

    /// <summary>The bend for a pass, counted from the finest.</summary>
    public float BendOfCodec(int pass) =>
        pass switch { 0 => BendOver4, 1 => BendOver8, 2 => BendOver12, 3 => BendOver24, _ => 0 };
}
