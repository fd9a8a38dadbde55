using AdaDeband.Reconstruction.Adaptive;
using AdaDeband.Reconstruction.Fcdr;
using AdaDeband.Reconstruction.Paper;
using AdaDeband.Threads;
using AdaDeband.Vectors;

namespace AdaDeband.Reconstruction;

/// <summary>A method, and all that it needs to know.</summary>
internal sealed record MethodPlan(DebandMethod Method, StrengthRule Strength)
{
    /// <summary>The side of the window that calms the plane before it is classified, or 0.</summary>
    public int Prefilter { get; init; }

    public long Seed { get; init; }

    /// <summary>Whether the source's own grain takes the noise as well.</summary>
    public bool DithersSourceGrain { get; init; }

    public Fit Fit { get; init; } = Fit.Released;

    public IReconstruction Build(KernelRunner runner, Team team) => Method switch
    {
        DebandMethod.Paper => new PaperMethod(runner, this),
        DebandMethod.Fcdr => new FcdrMethod(runner, this),
        _ => new AdaptiveMethod(runner, team, this),
    };
}

/// <summary>Where the strength comes from.</summary>
/// <param name="Fixed">The strength of the whole plane, or null if it is automatic.</param>
/// <param name="Limit">The most that the automatic strength may be.</param>
internal readonly record struct StrengthRule(double? Fixed, double Limit = DebandOptions.MaxStrength)
{
    /// <summary>Whether samples are corrected. If not, bands are only found.</summary>
    public bool Moves { get; init; } = true;

    /// <summary>How much of the judged strength is used.</summary>
    public float Share { get; init; } = 1;

    public double Highest => Fixed ?? Limit;
}
