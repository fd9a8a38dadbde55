using System.Numerics;
using System.Runtime.CompilerServices;
using AdaDeband.Masks;
using AdaDeband.Rows;
using AdaDeband.Samples;
using AdaDeband.Vectors;

namespace AdaDeband.Detection;

/// <summary>
/// The band-edge map of BBAND (Tu, Lin, Wang, Adsumilli and Bovik, ICASSP 2020), which the paper's method starts from.
/// </summary>
internal sealed class BandEdgeMap
{
    private const int FlatBelow = 2, TextureAbove = 12, TextureClearance = 4, LargestHole = 7;

    private readonly Classifier _textureClassifier, _slopeClassifier;
    private readonly BitMask _candidates = new(), _lines = new(), _spare = new();
    private readonly NonMaximumSuppression _suppression = new();
    private readonly ConnectedComponents _components = new();
    private readonly EdgeLinker _linker;
    private byte[] _rounded = [];
    private int[] _spareRows = [];

    /// <param name="runner">Runs the classification.</param>
    /// <param name="strength">Scales the threshold of texture.</param>
    public BandEdgeMap(KernelRunner runner, double strength = 1)
    {
        // A squared magnitude is a whole number, so one below 2² is one that is not above 3.
        _slopeClassifier = new(runner, FlatBelow * FlatBelow - 1);
        _textureClassifier = TextureClassifier(runner, strength);
        _linker = new(_components);
    }

    /// <summary>The plane, rounded to 8 bits: the depth at which the papers define bands.</summary>
    public PaddedPlane<short> Codes { get; } = new(1);

    public BitMask Flat { get; } = new();

    public BitMask Texture { get; private set; } = new();

    /// <summary>The pixels of the band edges, in reading order. None lies on the frame's border, or beside texture.</summary>
    public ReadOnlySpan<EdgePixel> Edges => _linker.Edges;

    public static Classifier TextureClassifier(KernelRunner runner, double strength) =>
        new(runner, TextureAbove * TextureAbove * strength * strength);

    public void Detect(ReadOnlyPlane plane)
    {
        if (plane.Depth > 8) plane = plane.RoundToEightBits(ref _rounded);
        Codes.Load(plane, 8);
        FindCandidates(plane);
        _suppression.Find(Codes, _candidates, _lines);
        Thinning.Thin(_lines, _spare, ref _spareRows);

        // A blob on each loose end closes the small gaps. Where blobs meet they can enclose holes, which would thin into loops.
        _spare.Apply<LooseEnd>(_lines);
        _lines.Apply<AddDilated>(_spare, _lines);
        Thinning.Thin(_lines, _spare, ref _spareRows);
        FillHoles();
        Thinning.Thin(_lines, _spare, ref _spareRows);
        _linker.Link(_lines);
    }

    /// <summary>Pixels that are not flat and have no texture in their 9×9 neighbourhood.</summary>
    private void FindCandidates(ReadOnlyPlane eightBit)
    {
        Texture = _textureClassifier.Classify(eightBit);
        _slopeClassifier.Classify(eightBit);
        _spare.Apply<Invert>(_slopeClassifier.Steep);
        Flat.Apply<Majority>(_spare);

        _lines.Apply<Dilate>(Texture);
        _lines.Grow(TextureClearance - 1, _spare);
        _candidates.Apply<Invert>(_lines);
        _candidates.Apply<Remove>(Flat, _candidates);
    }

    [MethodImpl(Hot.Loop)]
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
        [MethodImpl(Hot.Inline)]
        public static Vector<ulong> Decide(in Neighbourhood around, Vector<ulong> second) =>
            around.Centre & ~around.Branches.AtLeastTwo;
    }
}
