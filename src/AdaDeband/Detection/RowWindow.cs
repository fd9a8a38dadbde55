using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using AdaDeband.Rows;
using AdaDeband.Samples;
using AdaDeband.Vectors;

namespace AdaDeband.Detection;

/// <summary>
/// A <see cref="Strip"/> of a plane at a time, with the outermost pixels repeated: as <see cref="BytePairs"/> if the plane has 8
/// bits, and as <see cref="Words"/> otherwise. It slides down the plane, so all that reads a pixel's neighbours finds them in the
/// first-level cache.
/// </summary>
internal sealed class RowWindow(KernelRunner runner)
{
    /// <summary>The depth in which what is measured on strips is stated, whatever their packing.</summary>
    public const int Bits = Words.Bits;

    /// <summary>One 8-bit code value at that depth.</summary>
    public const int Code = 1 << Bits - 8;

    private readonly RowRing _ring = new(2 * Strip.Height);

    // The rows that the ring holds end before this one.
    private int _fetched;

    /// <summary>Begins a plane, or another pass over one.</summary>
    public void Start(ReadOnlyPlane plane)
    {
        _ring.Resize(Grid.WholeVectors(plane.Depth == 8 ? (plane.Width + 1) / 2 : plane.Width), plane.Height);
        _fetched = 0;
    }

    /// <summary>The strip from row <paramref name="top"/> on, which must not lie above the last one.</summary>
    public Strip SlideTo(ReadOnlyPlane plane, int top)
    {
        int last = Math.Min(top + Strip.Height, plane.Height - 1);
        for (int y = Math.Max(top - 1, _fetched); y <= last; y++)
        {
            if (plane.Depth == 8) FetchBytes(plane, y);
            else FetchWords(plane, y);
        }

        _fetched = last + 1;
        return new(_ring[top - 1], _ring[top], _ring[top + 1], _ring[top + 2], _ring[top + 3], _ring[top + 4]);
    }

    // The last pixel fills the last vector and one column more, so no stale value looks like an edge.
    private void FetchBytes(ReadOnlyPlane plane, int y)
    {
        Row row = _ring[y];
        ReadOnlySpan<byte> pixels = plane.Row(y);
        runner.Run(new Copy(new SampleRow(plane, y), row), pixels.Length / 2);
        Span<byte> padded = MemoryMarshal.AsBytes(row.From(-1).First(Grid.WholeVectors((pixels.Length + 1) / 2) + 2));
        padded[1] = pixels[0];
        for (int x = pixels.Length + 1; x < padded.Length; x++) padded[x] = pixels[^1];
    }

    private void FetchWords(ReadOnlyPlane plane, int y)
    {
        Row row = _ring[y];
        runner.Run(new Rescale(new SampleRow(plane, y), row), plane.Width);
        row[-1] = row[0];
        for (int x = plane.Width; x <= Grid.WholeVectors(plane.Width); x++) row[x] = row[plane.Width - 1];
    }

    private readonly ref struct Copy(SampleRow source, Row result) : IRowKernel
    {
        private readonly SampleRow _source = source;
        private readonly Row _result = result;

        public void Reference(int x) => _result[x] = _source.Lanes[x];

        [MethodImpl(Hot.Kernel)]
        public void Run<L>(nint end)
            where L : struct, ILanes<L>
        {
            SampleRow source = _source;
            Row result = _result;
            for (nint x = 0; x < end; x += L.Count)
            {
                source.Prefetch<L>(2 * x, Strip.Height);
                L.Store(result, x, L.Load(source.Lanes, x));
            }
        }
    }

    private readonly ref struct Rescale(SampleRow source, Row result) : IRowKernel
    {
        private const int Half = 1 << 15 - Bits, Most = ushort.MaxValue - Half;

        private readonly SampleRow _source = source;
        private readonly Row _result = result;

        public void Reference(int x) =>
            _result[x] = (short)(Math.Min(_source.Read(x) << 16 - _source.Depth, Most) + Half >> 16 - Bits);

        [MethodImpl(Hot.Kernel)]
        public void Run<L>(nint end)
            where L : struct, ILanes<L>
        {
            SampleRow source = _source;
            Row result = _result;
            L largest = source.Largest<L>(), toSixteenBits = L.Of(1 << 16 - source.Depth);
            for (nint x = 0; x < end; x += L.Count)
            {
                source.Prefetch<L>(2 * x, Strip.Height);
                L deep = L.MinUnsigned(L.Load(source.Lanes, x), largest) * toSixteenBits;
                L.Store(result, x, L.MinUnsigned(deep, L.Of(Most)) + L.Of(Half) >>> 16 - Bits);
            }
        }
    }
}
