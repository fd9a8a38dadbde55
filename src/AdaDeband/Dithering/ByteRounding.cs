using System.Runtime.CompilerServices;
using AdaDeband.Reconstruction.Adaptive;
using AdaDeband.Rows;
using AdaDeband.Samples;
using AdaDeband.Vectors;

namespace AdaDeband.Dithering;

/// <summary>
/// The usual case of <see cref="Rounding{C, D}"/> in half the instructions: a block of 8-bit pixels that stay at 8 bits, and lie
/// too far from black and white to need clipping. It leaves every other block to that kernel, which is also its reference.
/// </summary>
/// <param name="row">The samples and the noise.</param>
/// <param name="approach">The corrections.</param>
/// <param name="margin">A sample this many codes from both limits needs no clipping, whatever is added to it.</param>
/// <param name="left">Its first value counts the blocks that were left, and the next ones take their first columns.</param>
internal readonly ref struct ByteRounding(in RoundingRow row, in Approach approach, int margin, Span<int> left) : IRowKernel
{
    private const int Block = Approach.Block;

    // The noise of a wide frame does not stay in the nearer caches.
    private const int NoiseAhead = 256;

    private readonly RoundingRow _row = row;
    private readonly Approach _approach = approach;
    private readonly Span<int> _left = left;

    public void Reference(int x)
    {
        if (x % Block == 0) _left[++_left[0]] = x;
    }

    [MethodImpl(Hot.Loop)]
    public void Run<L>(nint end)
        where L : struct, ILanes<L>
    {
        Approach approach = _approach;
        Row from = _row.Source.Lanes, to = _row.Destination.Lanes, noise = _row.Noise;
        L phase = L.Of(approach.Phase), toSafeStart = BytePairs.Of<L>(-(_row.Legal.Lowest + margin) & 0xFF);
        L safeLength = BytePairs.Of<L>(_row.Legal.Highest - _row.Legal.Lowest - 2 * margin);
        for (nint block = 0; block < end; block += Block)
        {
            _row.Source.Prefetch<L>(block, 1);
            _row.Destination.Prefetch<L>(block, 1);
            ulong banded = approach.BandedIn(block);
            if (banded == 0)
            {
                Unsafe.CopyBlockUnaligned(ref Unsafe.Add(ref to.Bytes, block), ref Unsafe.Add(ref from.Bytes, block), Block);
                continue;
            }

            if (Exceeds(from, block, toSafeStart, safeLength))
            {
                _left[++_left[0]] = (int)block;
                continue;
            }

            L cutoff = L.Of(approach.CutoffAt(block));
            nint x = block;
            do
            {
                noise.Prefetch(x + NoiseAhead);
                L first = approach.At(x, L.LoadBytes(ref from.Bytes, x) << 7, phase, cutoff);
                L second = approach.At(x + L.Count, L.LoadBytes(ref from.Bytes, x + L.Count) << 7, phase, cutoff);
                L steps = L.ToBytes(Round(first, L.Load(noise, x)), Round(second, L.Load(noise, x + L.Count)));
                L.Store(to, x >> 1, L.AddBytes(steps & L.BytesOfBits(banded), L.Load(from, x >> 1)));
                (x, banded) = (x + 2 * L.Count, banded >> 2 * L.Count);
            }
            while ((x & Block - 1) != 0);
        }
    }

    [MethodImpl(Hot.Inline)]
    private static L Round<L>(L correction, L noise)
        where L : struct, ILanes<L> => L.Scale(correction + noise + correction, L.Of(1 << 15 - NoiseTile.FractionBits));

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
