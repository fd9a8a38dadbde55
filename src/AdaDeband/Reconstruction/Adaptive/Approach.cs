using System.Runtime.CompilerServices;
using AdaDeband.Masks;
using AdaDeband.Reconstruction.Adaptive.Judging;
using AdaDeband.Rows;
using AdaDeband.Samples;
using AdaDeband.Vectors;

namespace AdaDeband.Reconstruction.Adaptive;

/// <summary>The corrections that move a row of pixels towards the smooth gradient.</summary>
/// <param name="top">The gradient at the top of each pixel's patch.</param>
/// <param name="rise">Its rise to the bottom.</param>
/// <param name="phase">How far down the patch the row lies.</param>
/// <param name="weight">The fraction of the gap that each pixel moves.</param>
/// <param name="banded">The pixels that take part.</param>
/// <param name="cutoffs"><see cref="Enlarger.CutoffFor"/> the bound, for each tile.</param>
internal readonly ref struct Approach(Row top, Row rise, int phase, Row weight, BitRow banded, Row cutoffs) : ICorrectionRow
{
    private readonly Row _top = top, _rise = rise, _weight = weight, _cutoffs = cutoffs;
    private readonly BitRow _banded = banded;

    public int CountBanded(int width) => _banded.Count(width);

    [MethodImpl(Hot.Inline)]
    public bool LeavesBlock(nint x) => _banded.WordAt(x) == 0;

    public int At(int x, int sample)
    {
        int gap = _top[x] + Fixed.Scale(_rise[x], phase) - sample;
        int limit = Math.Max(_cutoffs[x / StrengthMap.TileSide] - 2 * Math.Abs(gap), 0);
        return _banded.Read(x) ? Math.Clamp(Fixed.Scale(gap, _weight[x]), -limit, limit) : Correction.Untouched;
    }

    [MethodImpl(Hot.Inline)]
    public L At<L>(nint x, L samples, out L banded)
        where L : struct, ILanes<L>
    {
        L gap = L.Load(_top, x) + L.Scale(L.Load(_rise, x), L.Of(phase)) - samples, distance = L.Abs(gap);
        L limit = L.SubtractToZero(L.Of(_cutoffs[(nint)((nuint)x / StrengthMap.TileSide)]), distance + distance);
        banded = _banded.ReadSigns<L>(x) >> 15;
        return Fixed.Clamp(L.Scale(gap, L.Load(_weight, x)), default(L) - limit, limit);
    }

    /// <summary>Writes them out, for a use other than requantising.</summary>
    public readonly ref struct Store(Approach approach, SampleRow source, Row corrections) : IRowKernel
    {
        private readonly Approach _approach = approach;
        private readonly SampleRow _source = source;
        private readonly Row _corrections = corrections;

        public void Reference(int x) => _corrections[x] = (short)_approach.At(x, _source.ReadAt(x, Correction.Bits));

        [MethodImpl(Hot.Loop)]
        public void Run<L>(nint end)
            where L : struct, ILanes<L>
        {
            Approach approach = _approach;
            SampleRow source = _source;
            L largest = source.Largest<L>();
            for (nint x = 0; x < end; x += L.Count)
            {
                L corrections = approach.At(x, source.ReadAt(x, Correction.Bits, largest), out L banded);
                L.Store(_corrections, x, L.Select(banded, corrections, L.Of(Correction.Untouched)));
            }
        }
    }
}
