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
    public InLanes<L> Spread<L>()
        where L : struct, ILanes<L> => new(L.Of(2 * _tolerance), L.Of(_tolerance), L.Of(_gain));

    /// <summary>A fade that a loop keeps in registers.</summary>
    public readonly struct InLanes<L>(L end, L tolerance, L gain)
        where L : struct, ILanes<L>
    {
        [MethodImpl(Hot.Inline)]
        public L Of(L measure) => L.Min(L.Min(L.SubtractToZero(end, measure), tolerance) * gain, L.Of(HalfWeight)) << 1;
    }
}
