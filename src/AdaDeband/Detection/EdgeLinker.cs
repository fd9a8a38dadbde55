using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using AdaDeband.Masks;
using AdaDeband.Rows;

namespace AdaDeband.Detection;

/// <summary>
/// A pixel of a band edge: its position in a <see cref="BitMask"/>, which edge it is on, and that edge's length.
/// </summary>
internal readonly record struct EdgePixel(int Position, int Edge, int Length);

/// <summary>Links the pixels of thin lines into edges that end at junctions, and drops the short ones.</summary>
internal sealed class EdgeLinker(ConnectedComponents components)
{
    private const int ShortestEdge = 10;

    // A junction and the pixels beside it are at most this many steps from a line that can claim them.
    private const int ClaimRounds = 2;

    private readonly BitMask _junctions = new(), _crossings = new();

    // The pixels that were last given their edge, and those that are given theirs next.
    private BitMask _labelled = new(), _claimed = new();
    private BitRanks _pixels = new();
    private int[] _edgeOf = [], _lengths = [];
    private (int Pixel, int Edge)[] _claims = [];
    private EdgePixel[] _linked = [];
    private int _linkedCount;

    /// <summary>The pixels of the edges, in reading order.</summary>
    public ReadOnlySpan<EdgePixel> Edges => _linked.AsSpan(0, _linkedCount);

    public void Link(BitMask lines)
    {
        _junctions.Apply<Junction>(lines);
        _labelled.Apply<RemoveDilated>(_junctions, lines);
        _crossings.Apply<Remove>(_labelled, lines);
        components.Label(_labelled, acrossCorners: true);

        // Edges count from 1 here, so that 0 marks a pixel that no edge has claimed.
        _pixels.Index(lines);
        Scratch.Take(ref _edgeOf, _pixels.Count + Vector128<int>.Count).Clear();
        Scratch.Take(ref _claims, _pixels.Count);
        components.Sizes.CopyTo(Scratch.Take(ref _lengths, components.Count + 1)[1..]);
        LabelPlainPixels();
        for (int round = 0; round < ClaimRounds; round++)
        {
            _claimed.Apply<Beside>(_labelled, _crossings);
            ClaimCrossings();
            _crossings.Apply<Remove>(_claimed, _crossings);
            (_labelled, _claimed) = (_claimed, _labelled);
        }

        _lengths[0] = 0;
        ListLongEdges(lines);
    }

    [MethodImpl(Hot.Loop)]
    private void LabelPlainPixels()
    {
        ReadOnlySpan<int> labels = components.RunLabels;
        (BitRanks pixels, BitRanks runs, int[] edgeOf) = (_pixels, components.Runs, _edgeOf);
        foreach (int position in _labelled) edgeOf[pixels.Last(position)] = labels[runs.Last(position)] + 1;
    }

    /// <summary>Gives each pixel that is claimed next to the latest of the edges that touch it.</summary>
    [MethodImpl(Hot.Loop)]
    private void ClaimCrossings()
    {
        int count = 0, stride = _crossings.StrideInBits;
        foreach (int position in _claimed)
        {
            int pixel = _pixels.Last(position);
            var edges = Vector128.Max(
                EdgesAround(position), Vector128.Max(EdgesAround(position - stride), EdgesAround(position + stride)));
            edges = Vector128.Max(edges, Vector128.Shuffle(edges, Vector128.Create(1, 2, 0, 3)));
            _claims[count++] = (pixel, Vector128.Max(edges, Vector128.Shuffle(edges, Vector128.Create(1))).ToScalar());
        }

        foreach ((int pixel, int edge) in _claims.AsSpan(0, count))
        {
            _edgeOf[pixel] = edge;
            _lengths[edge]++;
        }
    }

    /// <summary>The edges of the line pixels among three side by side, and then zeros.</summary>
    [MethodImpl(Hot.Inline)]
    private Vector128<int> EdgesAround(int middle)
    {
        int before = _pixels.Last(middle - 2), count = _pixels.Last(middle + 1) - before;
        Vector128<int> present = Vector128.LessThan(Vector128<int>.Indices, Vector128.Create(count));
        return Vector128.Create<int>(_edgeOf.AsSpan(before + 1)) & present;
    }

    [MethodImpl(Hot.Loop)]
    private void ListLongEdges(BitMask lines)
    {
        Span<EdgePixel> linked = Scratch.Take(ref _linked, _pixels.Count);
        int pixel = 0, count = 0;
        foreach (int position in lines)
        {
            int edge = _edgeOf[pixel++], length = _lengths[edge];
            linked[count] = new(position, edge, length);
            count += length >= ShortestEdge ? 1 : 0;
        }

        _linkedCount = count;
    }

    private readonly struct Junction : IMaskRule
    {
        [MethodImpl(Hot.Inline)]
        public static Vector<ulong> Decide(in Neighbourhood around, Vector<ulong> second) =>
            around.Centre & around.Branches.AtLeastThree;
    }

    /// <summary>The pixels of the second mask that touch the first.</summary>
    private readonly struct Beside : IMaskRule
    {
        [MethodImpl(Hot.Inline)]
        public static Vector<ulong> Decide(in Neighbourhood around, Vector<ulong> second) => second & around.Any;
    }
}
