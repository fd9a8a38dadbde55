using System.Runtime.CompilerServices;
using AdaDeband.Vectors;

namespace AdaDeband.Reconstruction.Adaptive;

/// <summary>Turns a measure into a weight: whole up to a tolerance, and falling in a line to nothing at twice that.</summary>
internal readonly struct Fade
{
    private const int HalfWeight = (1 << 14) - 1;

    private readonly int _tolerance, _gain;

    public Fade(double tolerance)
    {
        _tolerance = (int)Math.Clamp(Math.Round(tolerance), 1, HalfWeight / 2);
        _gain = HalfWeight / _tolerance + 1;
    }

    /// <summary>The weight, as a fraction, of a measure from 0 to 2^14.</summary>
    public int Of(int measure) => Math.Min(Math.Clamp(2 * _tolerance - measure, 0, _tolerance) * _gain, HalfWeight) << 1;

    [MethodImpl(Hot.Inline)]
    public L Of<L>(L measure)
        where L : struct, ILanes<L>
    {
        L spare = Fixed.Clamp(L.Of(2 * _tolerance) - measure, default, L.Of(_tolerance));
        return L.Min(spare * L.Of(_gain), L.Of(HalfWeight)) << 1;
    }
}
