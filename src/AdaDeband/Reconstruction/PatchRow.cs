using AdaDeband.Masks;
using AdaDeband.Rows;

namespace AdaDeband.Reconstruction;

/// <summary>A gradient along a few rows of pixels, with a value for each column of pixels.</summary>
/// <param name="top">The gradient at the top of the patch.</param>
/// <param name="rise">Its rise to the bottom.</param>
/// <param name="weight">The fraction of their gap to it that pixels move, or 0 if they are left alone.</param>
/// <param name="idle">Set where they are left alone.</param>
internal readonly ref struct PatchRow(Row top, Row rise, Row weight, BitRow idle)
{
    public readonly Row Top = top, Rise = rise, Weight = weight;
    public readonly BitRow Idle = idle;

    /// <summary>The same, numbered from a multiple of 64.</summary>
    public PatchRow From(int x) => new(Top.From(x), Rise.From(x), Weight.From(x), Idle.From(x));
}
