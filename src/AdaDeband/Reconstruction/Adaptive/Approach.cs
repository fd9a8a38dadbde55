using System.Numerics;
using System.Runtime.CompilerServices;
using AdaDeband.Masks;
using AdaDeband.Reconstruction.Adaptive.Judging;
using AdaDeband.Rows;
using AdaDeband.Samples;
using AdaDeband.Vectors;

namespace AdaDeband.Reconstruction.Adaptive;

/// <summary>The corrections that move a row of pixels towards the smooth gradient.</summary>
/// <param name="patches">The row of patches that it lies in.</param>
/// <param name="phase">How far down the patches it lies.</param>
/// <param name="cramped">The pixels that are too near to texture.</param>
/// <param name="cutoffs"><see cref="Enlarger.CutoffFor"/> the bound, for each tile, after the largest of them.</param>
internal readonly ref struct Approach(PatchRow patches, int phase, BitRow cramped, Row cutoffs) : ICorrectionRow
{
    /// <summary>The columns that share a cutoff and a word of bits.</summary>
    public const int Block = StrengthMap.TileSide;

    private readonly PatchRow _patches = patches;
    private readonly Row _cutoffs = cutoffs;
    private readonly BitRow _cramped = cramped;

    public int Phase => phase;

    /// <summary>No correction of a whole row is larger: none is over a third of its cutoff.</summary>
    public int LargestInCodes => _cutoffs[-1] / (3 * Correction.Code) + 1;

    /// <summary>The same, numbered from the start of a block. <see cref="LargestInCodes"/> does not hold for it.</summary>
    public Approach From(int x) => new(_patches.From(x), phase, _cramped.From(x), _cutoffs.From(x / Block));

    /// <summary>A bit for each banded pixel of the block from <paramref name="x"/> on.</summary>
    [MethodImpl(Hot.Inline)]
    public ulong BandedIn(nint x) => ~(_patches.Idle.WordAt(x) | _cramped.WordAt(x));

    [MethodImpl(Hot.Inline)]
    public short CutoffAt(nint x) => _cutoffs[(nint)((nuint)x / Block)];

    public int CountBanded(int width)
    {
        int count = 0;
        for (int x = 0; x < width; x += Block) count += BitOperations.PopCount(BandedIn(x) << Math.Max(x + Block - width, 0));
        return count;
    }

    public int At(int x, int sample)
    {
        if (_patches.Weight[x] < 0 || _cramped.Read(x)) return Correction.Untouched;
        int gap = _patches.Top[x] + Fixed.Scale(_patches.Rise[x], phase) - sample;
        int limit = Math.Max(CutoffAt(x) - 2 * Math.Abs(gap), 0);
        return Math.Clamp(Fixed.Scale(gap, _patches.Weight[x]), -limit, limit);
    }

    [MethodImpl(Hot.Inline)]
    public L At<L>(nint x, L samples, out L banded)
        where L : struct, ILanes<L>
    {
        banded = L.IsAbove(L.Load(_patches.Weight, x) | _cramped.ReadSigns<L>(x), L.Of(-1));
        return At(x, samples, L.Of(phase), L.Of(CutoffAt(x)));
    }

    /// <summary>For a loop that keeps the <see cref="Phase"/> and the cutoff in registers.</summary>
    [MethodImpl(Hot.Inline)]
    public L At<L>(nint x, L samples, L phases, L cutoff)
        where L : struct, ILanes<L>
    {
        L gap = L.Scale(phases, L.Load(_patches.Rise, x)) + (L.Load(_patches.Top, x) - samples), distance = L.Abs(gap);
        L limit = L.SubtractToZero(cutoff, distance + distance);
        return Fixed.Clamp(L.Scale(gap, L.Load(_patches.Weight, x)), default(L) - limit, limit);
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
