using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using AdaDeband.Masks;
using AdaDeband.Rows;
using AdaDeband.Vectors;

namespace AdaDeband.Detection;

/// <summary>Keeps the candidates whose gradient is stronger than at both points 1.5 pixels away along it.</summary>
internal sealed class NonMaximumSuppression
{
    private const double Reach = 1.5;
    private const int Border = 2, RingRows = 8;

    // Nearly every candidate has a small gradient, whose probe is looked up: across from -16 to 15, and down from 0 to 31.
    private const int TableBits = 5, TableSide = 1 << TableBits;

    private static readonly short[] LaneBits = [.. Enumerable.Range(0, 32).Select(lane => (short)(1 << lane % 16))];

    private readonly Probe[] _probes = new Probe[TableSide * TableSide];

    // Rings of the last few rows. Their stride is a power of two, so that an index wraps with a mask.
    private float[] _strengths = [];
    private short[] _probeIndices = [];
    private int _stride;

    public void Find(PaddedPlane<short> codes, BitMask candidates, BitMask ridges)
    {
        ridges.Reset(codes.Width, codes.Height);
        Prepare(codes.Width);
        for (int y = 0; y < codes.Height; y++)
        {
            Measure(codes, y, candidates.Row(y));
            if (y >= 2 * Border && codes.Width > 2 * Border)
                Judge(codes, y - Border, candidates.Row(y - Border), ridges.Row(y - Border));
        }
    }

    /// <summary>Two pixels side by side at each of two places in the ring.</summary>
    [MethodImpl(Hot.Inline)]
    private static Vector128<float> Pairs(ref float ring, int wrap, int first, int second) => Vector128.Create(
        Unsafe.ReadUnaligned<double>(ref Unsafe.As<float, byte>(ref Unsafe.Add(ref ring, (uint)(first & wrap)))),
        Unsafe.ReadUnaligned<double>(ref Unsafe.As<float, byte>(ref Unsafe.Add(ref ring, (uint)(second & wrap))))).AsSingle();

    /// <summary>The bits of a row from <paramref name="x"/> on, as lanes of all ones or all zeros.</summary>
    [MethodImpl(Hot.Inline)]
    private static Vector<short> Spread(ReadOnlySpan<ulong> row, int x, Vector<short> laneBits)
    {
        ulong bits = row[x >> 6] >> x;
        var lanes = new Vector<short>((short)bits);
        if (Vector<short>.Count > 16)
            lanes = Vector.ConditionalSelect(Vector.LessThan(Vector<short>.Indices, new(16)), lanes, new((short)(bits >> 16)));
        return Vector.Equals(lanes & laneBits, laneBits);
    }

    private void Prepare(int width)
    {
        int stride = (int)BitOperations.RoundUpToPowerOf2((uint)(width + 64));
        if (stride == _stride) return;

        // The one more float lets a pair be read at any wrapped index.
        (_stride, _strengths, _probeIndices) = (stride, new float[RingRows * stride + 1], new short[RingRows * stride]);
        for (int index = 0; index < _probes.Length; index++)
            _probes[index] = Probe.Along(index % TableSide - TableSide / 2, index / TableSide, stride);
    }

    /// <summary>Puts a row's gradients into the ring, with a strength of zero where there is no candidate.</summary>
    [MethodImpl(Hot.Loop)]
    private void Measure(PaddedPlane<short> codes, int y, ReadOnlySpan<ulong> candidates)
    {
        Span<short> probeIndices = _probeIndices.AsSpan(y % RingRows * _stride);
        Span<float> strengths = _strengths.AsSpan(y % RingRows * _stride);
        var sobel = new SobelRow(codes, y);
        var laneBits = new Vector<short>(LaneBits);
        for (int x = 0, width = codes.Width; x < width; x += Vector<short>.Count)
        {
            if (candidates[x >> 6] == 0)
            {
                strengths.Put(x, default);
                strengths.Put(x + Vector<float>.Count, default);
                continue;
            }

            (Vector<short> across, Vector<short> down) = sobel.At(x);
            Vector<short> isCandidate = Spread(candidates, x, laneBits);
            Vector<short> column = across + new Vector<short>(TableSide / 2), row = Vector.Abs(down);
            probeIndices.Put(x, row << TableBits | column | ~Vector.Equals((row | column) >> TableBits, Vector<short>.Zero));
            SobelRow.PutMagnitudes(strengths, x, across & isCandidate, down & isCandidate);
        }
    }

    [MethodImpl(Hot.Loop)]
    private void Judge(PaddedPlane<short> codes, int y, ReadOnlySpan<ulong> candidates, Span<ulong> ridges)
    {
        ReadOnlySpan<short> probeIndices = _probeIndices;
        ReadOnlySpan<Probe> probes = _probes;
        ref float ring = ref _strengths[0];
        int stride = _stride, start = y % RingRows * stride;
        for (int word = 0; word < candidates.Length; word++)
        {
            ulong peaks = 0, unlisted = 0;
            for (ulong left = candidates[word]; left != 0; left &= left - 1)
            {
                int at = start + word * 64 + BitOperations.TrailingZeroCount(left), index = probeIndices[at];
                if ((uint)index >= (uint)probes.Length) unlisted |= left & ~left + 1;
                else peaks |= left & ~left + 1 & probes[index].AllOnesIfPeak(ref ring, stride, at);
            }

            ridges[word] = unlisted == 0 ? peaks : peaks | JudgeSteep(codes, y, word, unlisted);
        }

        for (int x = 0; x < Border; x++)
        {
            ridges[0] &= ~(1UL << x);
            ridges[codes.Width - 1 - x >> 6] &= ~(1UL << codes.Width - 1 - x);
        }
    }

    /// <summary>
    /// Judges lone specks, which the majority vote kept out of the texture and which are too steep for the table.
    /// </summary>
    private ulong JudgeSteep(PaddedPlane<short> codes, int y, int word, ulong pixels)
    {
        ulong peaks = 0;
        foreach (int bit in new SetBits([pixels]))
        {
            int x = word * 64 + bit;
            (Vector<short> across, Vector<short> down) = new SobelRow(codes, y).At(x);
            var probe = Probe.Along(across[0], Math.Abs(down[0]), _stride);
            peaks |= 1UL << bit & probe.AllOnesIfPeak(ref _strengths[0], _stride, y % RingRows * _stride + x);
        }

        return peaks;
    }

    /// <summary>
    /// The top left of the 2×2 pixels round each of the two points, as offsets, and the weights within them. As in the scores
    /// that BBAND's authors publish, the direction is folded and cut to whole degrees, and both points take the same weights.
    /// </summary>
    [StructLayout(LayoutKind.Auto)]
    private readonly record struct Probe(int Ahead, int Behind, float Across, float Down)
    {
        public static Probe Along(int across, int down, int stride)
        {
            double degrees = Math.Floor(double.RadiansToDegrees(Math.Atan2(down, across)) + 1e-9);
            (double sine, double cosine) = Math.SinCos(double.DegreesToRadians(degrees));
            double x = Math.Round(Reach * cosine, 9), y = Math.Round(Reach * sine, 9);
            return new(Offset(x, -y), Offset(-x, y), (float)(x - Math.Floor(x)), (float)(y - Math.Floor(y)));

            int Offset(double right, double below) => (int)Math.Floor(below) * stride + (int)Math.Floor(right);
        }

        [MethodImpl(Hot.Inline)]
        public ulong AllOnesIfPeak(ref float ring, int stride, int at)
        {
            int wrap = RingRows * stride - 1;
            Vector128<float> top = Pairs(ref ring, wrap, at + Ahead, at + Behind);
            Vector128<float> bottom = Pairs(ref ring, wrap, at + Ahead + stride, at + Behind + stride);
            Vector128<float> columns = top + (bottom - top) * Down;
            Vector128<float> lefts = Vector128.Shuffle(columns, Vector128.Create(0, 2, 0, 2));
            Vector128<float> points = lefts + (Vector128.Shuffle(columns, Vector128.Create(1, 3, 1, 3)) - lefts) * Across;
            uint rivals = Vector128.GreaterThanOrEqual(points, Vector128.Create(Unsafe.Add(ref ring, at)))
                .ExtractMostSignificantBits();
            return (ulong)(rivals - 1L >> 63);
        }
    }
}
