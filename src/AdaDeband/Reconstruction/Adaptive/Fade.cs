using System.Runtime.CompilerServices;
using AdaDeband.Vectors;

namespace AdaDeband.Reconstruction.Adaptive;

/// <summary>Turns a measure into a weight: whole up to a tolerance, and falling in a line to nothing.</summary>
internal readonly struct Fade
{
    private const int HalfWeight = (1 << 14) - 1;

    private readonly int _end, _fall, _gain;

    /// <param name="tolerance">The largest measure with the whole weight.</param>
    /// <param name="fall">How many tolerances further on the weight is gone.</param>
    public Fade(double tolerance, double fall = 1)
    {
        _fall = Whole(fall * tolerance);
        (_end, _gain) = (Whole(tolerance) + _fall, HalfWeight / _fall + 1);

        static int Whole(double measure) => (int)Math.Clamp(Math.Round(measure), 1, HalfWeight / 2);
    }

    /// <summary>The weight, as a fraction, of a measure from 0 to 2^14.</summary>
    public int Of(int measure) => Math.Min(Math.Clamp(_end - measure, 0, _fall) * _gain, HalfWeight) << 1;

    [MethodImpl(Hot.Inline)]
    public InLanes<L> Spread<L>()
        where L : struct, ILanes<L> => new(L.Of(_end), L.Of(_fall), L.Of(_gain));

    /// <summary>A fade that a loop keeps in registers.</summary>
    public readonly struct InLanes<L>(L end, L fall, L gain)
        where L : struct, ILanes<L>
    {
        [MethodImpl(Hot.Inline)]
        public L Of(L measure) => L.Min(L.Min(L.SubtractToZero(end, measure), fall) * gain, L.Of(HalfWeight)) << 1;
    }
}
