using System.Numerics;
using System.Runtime.CompilerServices;
using AdaDeband.Rows;
using AdaDeband.Samples;
using AdaDeband.Vectors;

namespace AdaDeband.Reconstruction;

/// <summary>The corrections that move a row of pixels towards the smooth gradient.</summary>
/// <param name="patches">The row of patches that it lies in.</param>
/// <param name="phase">How far down the patches it lies.</param>
/// <param name="cutoffs">
/// For each tile, after the largest of them: a correction is limited to this less twice the pixel's gap. So a pixel that lies far
/// from the gradient, such as a star or a letter, stays as it is.
/// </param>
/// <param name="shifts">What is added to each banded pixel, to move grain with its ground.</param>
/// <param name="isShifted">Whether the row has any shifts. If not, they are stale.</param>
internal readonly ref struct GradientRow(PatchRow patches, int phase, Row cutoffs, Row shifts, bool isShifted) : ICorrectionRow
{
    /// <summary>The columns that share a cutoff and a word of bits.</summary>
    public const int Block = 64;

    /// <summary>The most that grain is moved with its ground.</summary>
    public const int MostShift = 2 * Correction.Code;

    private readonly PatchRow _patches = patches;
    private readonly Row _cutoffs = cutoffs, _shifts = shifts;

    public int Phase => phase;

    /// <summary>No correction of a whole row is larger: none is over a third of its cutoff and a shift.</summary>
    public int LargestInCodes => (_cutoffs[-1] / 3 + (isShifted ? MostShift : 0)) / Correction.Code + 1;

    /// <summary>The same, numbered from the start of a block. <see cref="LargestInCodes"/> does not hold for it.</summary>
    public GradientRow From(int x) => new(_patches.From(x), phase, _cutoffs.From(x / Block), _shifts.From(x), isShifted);

    /// <summary>A bit for each pixel in a banded patch, in the block from <paramref name="x"/> on.</summary>
    [MethodImpl(Hot.Inline)]
    public ulong BandedIn(nint x) => ~_patches.Idle.WordAt(x);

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
        int gap = _patches.Top[x] + Fixed.Scale(_patches.Rise[x], phase) - sample, limit = CutoffAt(x) - 2 * Math.Abs(gap);
        if (_patches.Weight[x] == 0 || limit <= 0) return Correction.Untouched;
        return Math.Clamp(Fixed.Scale(gap, _patches.Weight[x]), -limit, limit) + (isShifted ? _shifts[x] : 0);
    }

    [MethodImpl(Hot.Inline)]
    public L At<L>(nint x, L samples, out L banded)
        where L : struct, ILanes<L> => At(x, samples, L.Of(phase), L.Of(CutoffAt(x)), out banded);

    /// <summary>For a loop that keeps the <see cref="Phase"/> and the cutoff in registers. It is 0 where not banded.</summary>
    [MethodImpl(Hot.Inline)]
    public L At<L>(nint x, L samples, L phases, L cutoff, out L banded)
        where L : struct, ILanes<L>
    {
        L gap = L.Scale(phases, L.Load(_patches.Rise, x)) + (L.Load(_patches.Top, x) - samples), distance = L.Abs(gap);
        L limit = L.SubtractToZero(cutoff, distance + distance), weight = L.Load(_patches.Weight, x);
        banded = L.IsAbove(L.Min(limit, weight), default);
        L correction = Fixed.Clamp(L.Scale(gap, weight), default(L) - limit, limit);
        return isShifted ? correction + (L.Load(_shifts, x) & banded) : correction;
    }

    /// <summary>Writes them out, for a use other than requantising.</summary>
    public readonly ref struct Store(GradientRow gradient, SampleRow source, Row corrections) : IRowKernel
    {
        private readonly GradientRow _gradient = gradient;
        private readonly SampleRow _source = source;
        private readonly Row _corrections = corrections;

        public void Reference(int x) => _corrections[x] = (short)_gradient.At(x, _source.ReadAt(x, Correction.Bits));

        [MethodImpl(Hot.Kernel)]
        public void Run<L>(nint end)
            where L : struct, ILanes<L>
        {
            GradientRow gradient = _gradient;
            SampleRow source = _source;
            L largest = source.Largest<L>();
            for (nint x = 0; x < end; x += L.Count)
            {
                L corrections = gradient.At(x, source.ReadAt(x, Correction.Bits, largest), out L banded);
                L.Store(_corrections, x, L.Select(banded, corrections, L.Of(Correction.Untouched)));
            }
        }
    }
}
