using System.Numerics;
using System.Runtime.CompilerServices;
using AdaDeband.Masks;
using AdaDeband.Rows;

namespace AdaDeband.Detection;

/// <summary>
/// The band-edge map of BBAND (Tu, Lin, Wang, Adsumilli and Bovik, ICASSP 2020), which the paper's method starts from.
/// </summary>
internal sealed class BandEdgeMap
{
    private const int LargestHole = 7;

    private readonly BitMask _candidates = new(), _lines = new(), _spare = new();
    private readonly NonMaximumSuppression _suppression = new();
    private readonly ConnectedComponents _components = new();
    private readonly EdgeLinker _linker;

    public BandEdgeMap() => _linker = new(_components);

    /// <summary>
    /// The pixels of the band edges in reading order, valid until the next call. None lies on the frame's border.
    /// </summary>
    public ReadOnlySpan<EdgePixel> Detect(PaddedPlane<short> codes, BitMask texture)
    {
        FindCandidates(codes, texture);
        _suppression.Find(codes, _candidates, _lines);
        Thinning.Thin(_lines, _spare);

        // A blob on each loose end closes the small gaps. Where blobs meet they can enclose holes, which would thin into loops.
        _spare.Apply<LooseEnd>(_lines);
        _lines.Apply<AddDilated>(_spare, _lines);
        Thinning.Thin(_lines, _spare);
        FillHoles();
        Thinning.Thin(_lines, _spare);
        return _linker.Link(_lines);
    }

    /// <summary>Pixels that are not flat and have no texture in their 9×9 neighbourhood.</summary>
    private void FindCandidates(PaddedPlane<short> codes, BitMask texture)
    {
        MarkFlat(codes, _spare);
        _lines.Apply<Majority>(_spare);
        _candidates.Apply<Invert>(_lines);
        _spare.Apply<Dilate>(texture);
        _lines.Apply<Dilate>(_spare);
        _spare.Apply<Dilate>(_lines);
        _candidates.Apply<RemoveDilated>(_spare, _candidates);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void MarkFlat(PaddedPlane<short> codes, BitMask flat)
    {
        flat.Reset(codes.Width, codes.Height);
        for (int y = 0; y < codes.Height; y++)
        {
            var sobel = new SobelRow(codes, y);
            Span<ulong> row = flat.Row(y);
            for (int x = 0, width = codes.Width; x < width; x += Vector<short>.Count)
            {
                // A whole-numbered gradient is shorter than T1 = 2 just when both of its parts are.
                (Vector<short> across, Vector<short> down) = sobel.At(x);
                row.PutBits(x, Vector.LessThan(Vector.Abs(across) | Vector.Abs(down), new(2)));
            }
        }

        flat.ClearGuards();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillHoles()
    {
        _spare.Apply<Invert>(_lines);
        _components.Label(_spare, acrossCorners: false);
        ReadOnlySpan<int> labels = _components.RunLabels, sizes = _components.Sizes;
        for (int run = 0; run < labels.Length; run++)
        {
            if (sizes[labels[run]] > LargestHole) continue;
            for (int position = _components.RunFirsts[run]; position <= _components.RunLasts[run]; position++)
                _lines.Add(position);
        }
    }

    private readonly struct LooseEnd : IMaskRule
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Vector<ulong> Decide(in Neighbourhood around, Vector<ulong> second) =>
            around.Centre & ~around.Branches.AtLeastTwo;
    }
}
