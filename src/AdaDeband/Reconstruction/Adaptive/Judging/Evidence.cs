using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace AdaDeband.Reconstruction.Adaptive.Judging;

/// <summary>
/// What is summed over the cells of a tile. A <em>calm</em> cell has no step over two and a half codes. A cell's
/// <em>plateau</em> is its pixels that equal all their neighbours, where it has a step that could be a band's.
/// </summary>
internal enum Clue
{
    /// <summary><see cref="StepSurvey.Steps"/>.</summary>
    Steps,

    /// <summary><see cref="StepSurvey.Reversals"/>.</summary>
    Reversals,

    /// <summary>The calm cells among those that it measured.</summary>
    Calm,

    /// <summary><see cref="StepSurvey.Steps"/> of those.</summary>
    CalmSteps,

    /// <summary><see cref="StepSurvey.Turns"/> of those.</summary>
    CalmTurns,

    /// <summary><see cref="StepSurvey.Count"/> of those.</summary>
    CalmCount,

    /// <summary>All calm cells that are not flat.</summary>
    Stepped,

    /// <summary>How far those lie from the next cells on their right and below, in the units of a correction.</summary>
    Relief,

    /// <summary>The plateaus.</summary>
    Plateau,

    /// <summary>The plateaus beside steps of two codes or more.</summary>
    Coarse,

    /// <summary>Those, each times its step in half codes.</summary>
    CoarseHeight,

    /// <summary>The rise from each cell to the next on its right, as a correction, where no edge parts them.</summary>
    RiseAcross,

    /// <summary>The same to the next below.</summary>
    RiseDown,

    /// <summary>The cells that the <see cref="StepSurvey"/> measured.</summary>
    Sampled,
}

/// <summary>The sum of each <see cref="Clue"/> over some area.</summary>
internal struct Evidence
{
    /// <summary>Next to nothing, as a sum for each cell.</summary>
    public const float Trace = 1e-3f;

    // Room for sixteen clues.
    private Vector128<float> _first, _second, _third, _fourth;

    [MethodImpl(Hot.Inline)]
    public readonly float Of(Clue clue) => Unsafe.Add(ref Unsafe.As<Evidence, float>(ref Unsafe.AsRef(in this)), (int)clue);

    [MethodImpl(Hot.Inline)]
    public void Set(Clue clue, float sum) => Unsafe.Add(ref Unsafe.As<Evidence, float>(ref this), (int)clue) = sum;

    /// <summary>A quotient that turns smoothly into a default where there is next to nothing to count.</summary>
    [MethodImpl(Hot.Inline)]
    public readonly float Ratio(Clue part, Clue whole, float unknown) => (Of(part) + Trace * unknown) / (Of(whole) + Trace);

    /// <summary>These sums for each sampled cell.</summary>
    public readonly Evidence PerCell()
    {
        Evidence result = default;
        result.Add(this, 1 / Of(Clue.Sampled));
        return result;
    }

    [MethodImpl(Hot.Inline)]
    public void Add(in Evidence other, float weight)
    {
        (_first, _second) = (_first + other._first * weight, _second + other._second * weight);
        (_third, _fourth) = (_third + other._third * weight, _fourth + other._fourth * weight);
    }
}
