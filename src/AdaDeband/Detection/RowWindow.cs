using System.Runtime.CompilerServices;
using AdaDeband.Vectors;

namespace AdaDeband.Detection;

/// <summary>
/// Three rows of a plane at a time, at one working depth and with the outermost pixels repeated. It slides down the plane,
/// so all that reads a pixel's neighbours finds them in the first-level cache.
/// </summary>
internal sealed class RowWindow(KernelRunner runner)
{
    /// <summary>The depth of the rows: the most at which a Sobel gradient, or the sum of a 4×4 cell, fits 16 bits.</summary>
    public const int Bits = 12;

    /// <summary>One 8-bit code value.</summary>
    public const int Code = 1 << Bits - 8;

    private const int RingRows = 4;

    private readonly Grid _ring = new();

    /// <summary>The window around row <paramref name="y"/>. Call it for each row in turn, from 0.</summary>
    public RowTriple SlideTo(ReadOnlyPlane plane, int y)
    {
        int last = plane.Height - 1;
        if (y == 0)
        {
            _ring.Resize(plane.Width, RingRows);
            Fetch(plane, 0);
            if (last > 0) Fetch(plane, 1);
        }

        // A row ahead of need: a load that straddles two stores must wait until both have reached the cache.
        if (y + 2 <= last) Fetch(plane, y + 2);
        return new(_ring[Math.Max(y - 1, 0) % RingRows], _ring[y % RingRows], _ring[Math.Min(y + 1, last) % RingRows]);
    }

    private void Fetch(ReadOnlyPlane plane, int y)
    {
        Row row = _ring[y % RingRows];
        runner.Run(new Rescale(new SampleRow(plane, y), row), plane.Width);
        row[-1] = row[0];

        // Three columns complete the last 4×4 cell, and the fourth is its neighbour.
        for (int x = plane.Width; x < plane.Width + 4; x++) row[x] = row[plane.Width - 1];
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
            for (nint x = 0; x < end; x += L.Count) L.Store(result, x, source.ReadAt(x, Bits, largest));
        }
    }
}
