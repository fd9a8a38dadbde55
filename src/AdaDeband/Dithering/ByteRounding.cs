using System.Runtime.CompilerServices;
using AdaDeband.Reconstruction;
using AdaDeband.Rows;
using AdaDeband.Samples;
using AdaDeband.Vectors;

namespace AdaDeband.Dithering;

/// <summary>
/// The usual case of <see cref="Rounding{C, D}"/> in half the instructions: a block of 8-bit pixels that lie too far
/// from black and white to need clipping. It leaves every other block to that kernel, which is also its reference.
/// </summary>
/// <param name="row">The samples and the noise.</param>
/// <param name="gradient">The corrections.</param>
/// <param name="safe">The samples that need no clipping, whatever is added to them.</param>
/// <param name="left">Its first value counts the blocks that were left, and the next ones take their first columns.</param>
internal readonly ref struct ByteRounding<D>(in RoundingRow row, in GradientRow gradient, LegalRange safe, Span<int> left)
    : IRowKernel
    where D : IDepths
{
    private const int Block = GradientRow.Block;

    // The noise of a wide frame does not stay in the nearer caches.
    private const int NoiseAhead = 256;

    private readonly RoundingRow _row = row;
    private readonly GradientRow _gradient = gradient;
    private readonly Span<int> _left = left;

    public void Reference(int x)
    {
        if (x % Block == 0) _left[++_left[0]] = x;
    }

    [MethodImpl(Hot.Kernel)]
    public void Run<L>(nint end)
        where L : struct, ILanes<L>
    {
        GradientRow gradient = _gradient;
        Row from = _row.Source.Lanes, to = _row.Destination.Lanes, noise = _row.Noise;
        L phase = L.Of(gradient.Phase), toSafeStart = BytePairs.Of<L>(-safe.Lowest & 0xFF);
        L safeLength = BytePairs.Of<L>(safe.Highest - safe.Lowest);
        for (nint block = 0; block < end; block += Block)
        {
            from.Check(block, Block);
            to.Check(D.To == 8 ? block : 2 * block, D.To == 8 ? Block : 2 * Block, writes: true);
            _row.Source.Prefetch<L>(block, 1);
            _row.Destination.Prefetch<L>(D.To == 8 ? block : 2 * block, 1);
            if (D.To > 8) _row.Destination.Prefetch<L>(2 * block + Block, 1);
            if (gradient.BandedIn(block) == 0)
            {
                Copy<L>(from, to, block);
                continue;
            }

            if (Exceeds(from, block, toSafeStart, safeLength))
            {
                _left[++_left[0]] = (int)block;
                continue;
            }

            L cutoff = L.Of(gradient.CutoffAt(block));
            nint x = block;
            do
            {
                noise.Prefetch(x + NoiseAhead);
                L first = gradient.At(x, L.LoadBytes(ref from.Bytes, x) << 7, phase, cutoff, out L banded);
                first = Round(first, L.Load(noise, x) & banded);
                L second = gradient.At(x + L.Count, L.LoadBytes(ref from.Bytes, x + L.Count) << 7, phase, cutoff, out banded);
                second = Round(second, L.Load(noise, x + L.Count) & banded);
                if (D.To == 8) L.Store(to, x >> 1, L.AddBytes(L.ToBytes(first, second), L.Load(from, x >> 1)));
                if (D.To > 8) L.Store(to, x, Deepen<L>(from, x) + first);
                if (D.To > 8) L.Store(to, x + L.Count, Deepen<L>(from, x + L.Count) + second);
                x += 2 * L.Count;
            }
            while ((x & Block - 1) != 0);
        }
    }

    [MethodImpl(Hot.Inline)]
    private static L Round<L>(L correction, L noise)
        where L : struct, ILanes<L> => L.Scale(
        (D.To == 8 ? correction + correction : correction << D.To - 7) + noise, L.Of(1 << 15 - NoiseTile.FractionBits));

    [MethodImpl(Hot.Inline)]
    private static L Deepen<L>(Row pixels, nint x)
        where L : struct, ILanes<L> => L.LoadBytes(ref pixels.Bytes, x) << D.To - 8;

    [MethodImpl(Hot.Inline)]
    private static void Copy<L>(Row from, Row to, nint block)
        where L : struct, ILanes<L>
    {
        if (D.To == 8) Unsafe.CopyBlockUnaligned(ref to.From(0, (int)block).Bytes, ref from.From(0, (int)block).Bytes, Block);
        else for (nint x = block; x < block + Block; x += L.Count) L.Store(to, x, Deepen<L>(from, x));
    }

    // Samples below the safe ones wrap round to the top.
    [MethodImpl(Hot.Inline)]
    private static bool Exceeds<L>(Row pixels, nint block, L toSafeStart, L safeLength)
        where L : struct, ILanes<L>
    {
        L furthest = L.AddBytes(toSafeStart, L.Load(pixels, block >> 1));
        for (int x = L.Count; x < Block / 2; x += L.Count)
            furthest = L.MaxBytes(furthest, L.AddBytes(toSafeStart, L.Load(pixels, (block >> 1) + x)));
        return L.AnyAboveUnsigned(L.SubtractBytesToZero(furthest, safeLength), default);
    }
}
