using System.Runtime.CompilerServices;
using AdaDeband.Rows;
using AdaDeband.Samples;
using AdaDeband.Vectors;

namespace AdaDeband.Detection;

/// <summary>
/// A <see cref="Strip"/> of a plane at a time, at one working depth and with the outermost pixels repeated. It slides down the
/// plane, so all that reads a pixel's neighbours finds them in the first-level cache.
/// </summary>
internal sealed class RowWindow(KernelRunner runner)
{
    /// <summary>The depth of the rows: the most at which a Sobel gradient, or the sum of a 4×4 cell, fits 16 bits.</summary>
    public const int Bits = 12;

    /// <summary>One 8-bit code value.</summary>
    public const int Code = 1 << Bits - 8;

    private readonly RowRing _ring = new(2 * Strip.Height);

    /// <summary>The strip from row <paramref name="top"/> on. Any but the first must follow the last.</summary>
    public Strip SlideTo(ReadOnlyPlane plane, int top, bool isFirst)
    {
        int last = plane.Height - 1;
        if (isFirst) _ring.Resize(plane.Width, plane.Height);
        for (int y = isFirst ? Math.Max(top - 1, 0) : top + 1; y <= Math.Min(top + Strip.Height, last); y++) Fetch(plane, y);
        return new(_ring[top - 1], _ring[top], _ring[top + 1], _ring[top + 2], _ring[top + 3], _ring[top + 4]);
    }

    private void Fetch(ReadOnlyPlane plane, int y)
    {
        Row row = _ring[y];
        runner.Run(new Rescale(new SampleRow(plane, y), row), plane.Width);

        // Three columns complete the last 4×4 cell, and the fourth is its neighbour.
        row.RepeatEnds(plane.Width, 4);
    }

    private readonly ref struct Rescale(SampleRow source, Row result) : IRowKernel
    {
        private readonly SampleRow _source = source;
        private readonly Row _result = result;

        public void Reference(int x) => _result[x] = (short)_source.ReadAt(x, Bits);

        [MethodImpl(Hot.Loop)]
        public void Run<L>(nint end)
            where L : struct, ILanes<L>
        {
            SampleRow source = _source;
            Row result = _result;
            L largest = source.Largest<L>();
            for (nint x = 0; x < end; x += L.Count)
            {
                source.Prefetch<L>(x, Strip.Height);
                L.Store(result, x, source.ReadAt(x, Bits, largest));
            }
        }
    }
}
