using System.Runtime.CompilerServices;
using AdaDeband.Rows;
using AdaDeband.Vectors;

namespace AdaDeband.Reconstruction;

/// <summary>
/// The <see cref="Correction"/>s of one row. A kernel that is generic over this works them out as it uses them. Samples are given
/// in the units of a correction.
/// </summary>
internal interface ICorrectionRow
{
    int At(int x, int sample);

    /// <summary>Corrections that hold only where <paramref name="banded"/> is set.</summary>
    L At<L>(nint x, L samples, out L banded)
        where L : struct, ILanes<L>;
}

/// <summary>Corrections that were worked out before.</summary>
internal readonly ref struct StoredCorrections(Row corrections) : ICorrectionRow
{
    private readonly Row _corrections = corrections;

    public int At(int x, int sample) => _corrections[x];

    [MethodImpl(Hot.Inline)]
    public L At<L>(nint x, L samples, out L banded)
        where L : struct, ILanes<L>
    {
        L corrections = L.Load(_corrections, x);
        banded = L.IsAbove(corrections, L.Of(Correction.Untouched));
        return corrections;
    }
}
