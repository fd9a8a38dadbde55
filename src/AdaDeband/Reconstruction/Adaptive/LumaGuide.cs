using System.Runtime.CompilerServices;
using AdaDeband.Detection;
using AdaDeband.Rows;
using AdaDeband.Samples;
using AdaDeband.Vectors;

namespace AdaDeband.Reconstruction.Adaptive;

/// <summary>
/// The luma under each cell of chroma. Two colours can meet in a step as low as a band's, and only the edge in luma tells that
/// they must not mix.
/// </summary>
internal sealed class LumaGuide(KernelRunner runner)
{
    /// <summary>Luma's own shading and its coarsest bands stay below this, in 8-bit codes.</summary>
    public const int LowestEdgeInCodes = 8;

    // The most that lets twice the sum of two rows of sixteen pixels fit a lane.
    private const int Bits = 9;

    private readonly Grid _rows = new();
    private Subsampling _subsampling;

    /// <summary>The sum of two rows of each cell, within the bars.</summary>
    public Grid Luma { get; } = new();

    /// <summary><see cref="LowestEdgeInCodes"/> in the units of those sums.</summary>
    public int LowestEdge => LowestEdgeInCodes * 2 * Cells.Side << _subsampling.Across + Bits - 8;

    /// <summary>The black bars of the chroma planes.</summary>
    public BlackBars Bars { get; private set; }

    /// <summary>How many times chroma was halved from the size of the picture.</summary>
    public int Halvings => (_subsampling.Across + _subsampling.Down) / 2;

    public void Read(ReadOnlyPlane luma, BlackBars barsOfLuma, ReadOnlyPlane chroma)
    {
        _subsampling = Subsampling.Of(luma, chroma);
        Bars = _subsampling.ChromaOf(barsOfLuma, luma);
        chroma = Bars.Inside(chroma);
        if (chroma.Width == 0 || chroma.Height == 0) return;

        luma = _subsampling.LumaInside(Bars, luma);
        Luma.Resize(Cells.Over(chroma.Width), Cells.Over(chroma.Height));
        int width = Luma.Width * Cells.Side << _subsampling.Across, height = Cells.Side << _subsampling.Down;
        _rows.Resize(width, 2);
        for (int y = 0; y < Luma.Height; y++)
        {
            SampleRow upper = new(luma, Math.Min(y * height + height / 4, luma.Height - 1));
            SampleRow lower = new(luma, Math.Min(y * height + 3 * height / 4, luma.Height - 1));
            runner.Run(new AddRows(upper, lower, _rows[0]), luma.Width);
            _rows[0].From(luma.Width).First(width - luma.Width).Fill(_rows[0][luma.Width - 1]);
            runner.RunPadded(new AddFours<Words>(_rows[0], _subsampling.Across == 0 ? Luma[y] : _rows[1]), width / 4);
            if (_subsampling.Across == 1) runner.RunPadded(new AddFours<BytePairs>(_rows[1], Luma[y]), Luma.Width);
            if (_subsampling.Across == 2) runner.RunPadded(new AddFours<Words>(_rows[1], Luma[y]), Luma.Width);
        }

        Luma.RepeatBorder();
    }

    private readonly ref struct AddRows(SampleRow upper, SampleRow lower, Row sums) : IRowKernel
    {
        private readonly SampleRow _upper = upper, _lower = lower;
        private readonly Row _sums = sums;

        public void Reference(int x) => _sums[x] = (short)(_upper.ReadAt(x, Bits) + _lower.ReadAt(x, Bits));

        [MethodImpl(Hot.Kernel)]
        public void Run<L>(nint end)
            where L : struct, ILanes<L>
        {
            SampleRow upper = _upper, lower = _lower;
            L largest = upper.Largest<L>();
            for (nint x = 0; x < end; x += L.Count)
                L.Store(_sums, x, upper.ReadAt(x, Bits, largest) + lower.ReadAt(x, Bits, largest));
        }
    }
}
