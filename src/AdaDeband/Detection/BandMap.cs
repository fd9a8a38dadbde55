using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using AdaDeband.Masks;
using AdaDeband.Rows;
using AdaDeband.Vectors;

namespace AdaDeband.Detection;

/// <summary>
/// The paper's band map: the connected components of untextured pixels of one value, and the edges that frame each.
/// </summary>
internal sealed class BandMap
{
    private readonly BitMask _smooth = new(), _likeLeft = new(), _likeUp = new();

    // For each band, the least (length, edge, -edge) over the edge pixels that touch it. One minimum updates all three.
    private Vector128<int>[] _frames = [];

    public ConnectedComponents Bands { get; } = new();

    public void Build(BandEdgeMap edgeMap)
    {
        _smooth.Apply<Invert>(edgeMap.Texture);
        CompareNeighbours(edgeMap.Codes);
        Bands.Label(_smooth, _likeLeft, _likeUp);
        Frame(edgeMap.Edges);
    }

    /// <summary>
    /// A band's width, rounded down: its area over its shortest edge, four times that where it has only one edge,
    /// and null where it has none.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    public int? Width(int band)
    {
        Vector128<int> frame = _frames[band];
        if (frame[0] == int.MaxValue) return null;
        bool hasOneEdge = frame[1] == -frame[2];
        return (hasOneEdge ? 4 : 1) * Bands.Sizes[band] / frame[0];
    }

    [MethodImpl(Hot.Loop)]
    private void CompareNeighbours(PaddedPlane<short> codes)
    {
        _likeLeft.Reset(codes.Width, codes.Height);
        _likeUp.Reset(codes.Width, codes.Height);
        for (int y = 0; y < codes.Height; y++)
        {
            ReadOnlySpan<short> row = codes.Row(y), left = codes.Row(y, -1), up = codes.Row(y - 1);
            Span<ulong> likeLeft = _likeLeft.Row(y), likeUp = _likeUp.Row(y);
            for (int x = 0, width = codes.Width; x < width; x += Vector<short>.Count)
            {
                likeLeft.PutBits(x, Vector.Equals(row.VectorAt(x), left.VectorAt(x)));
                likeUp.PutBits(x, Vector.Equals(row.VectorAt(x), up.VectorAt(x)));
            }
        }
    }

    /// <summary>An edge frames the bands at the four corners of each of its pixels, which are never texture.</summary>
    [MethodImpl(Hot.Loop)]
    private void Frame(ReadOnlySpan<EdgePixel> edges)
    {
        Span<Vector128<int>> frames = Scratch.Take(ref _frames, Bands.Count);
        frames.Fill(Vector128.Create(int.MaxValue));
        BitRanks runs = Bands.Runs;
        ReadOnlySpan<int> labels = Bands.RunLabels;
        int stride = _smooth.StrideInBits;
        foreach (EdgePixel pixel in edges)
        {
            Vector128<int> edge = Vector128.Create(pixel.Length, pixel.Edge, -pixel.Edge, 0);
            Touch(ref frames[labels[runs.Last(pixel.Position - stride - 1)]], edge);
            Touch(ref frames[labels[runs.Last(pixel.Position - stride + 1)]], edge);
            Touch(ref frames[labels[runs.Last(pixel.Position + stride - 1)]], edge);
            Touch(ref frames[labels[runs.Last(pixel.Position + stride + 1)]], edge);
        }
    }

    [MethodImpl(Hot.Inline)]
    private static void Touch(ref Vector128<int> frame, Vector128<int> edge) => frame = Vector128.Min(frame, edge);
}
