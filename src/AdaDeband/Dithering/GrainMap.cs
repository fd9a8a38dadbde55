using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using AdaDeband.Detection;
using AdaDeband.Reconstruction;
using AdaDeband.Rows;
using AdaDeband.Vectors;

namespace AdaDeband.Dithering;

/// <summary>
/// How much of the grain each block of 8×8 pixels needs. The bands that an encoder leaves are seen where they are wide.
/// That is read off the smooth gradient and fades gently, so the map holds still while the picture does.
/// </summary>
internal sealed class GrainMap(KernelRunner runner)
{
    public const int Side = 8;

    // The rise over two blocks. Bands of 6 pixels are still seen, and those of 3 merge. Beside an edge it is far higher.
    private const int WideUpTo = 2 * Side * Correction.Code * 18 / 100, NarrowFrom = 2 * Side * Correction.Code * 30 / 100;

    // Nine of these still fit a lane.
    private const int RiseCap = 28 * Correction.Code, Ninth = (1 << 15) / 9;

    private readonly Grid _means = new(), _rises = new(), _gains = new();

    /// <param name="cells">The smooth gradient, in cells of 4×4 pixels.</param>
    public void Draw(Grid cells)
    {
        (int width, int height) = ((cells.Width + 1) / 2, (cells.Height + 1) / 2);
        foreach (Grid grid in (ReadOnlySpan<Grid>)[_means, _rises, _gains]) grid.Resize(width, height);
        for (int y = 0; y < height; y++) runner.RunPadded(new Halve(cells[2 * y], cells[2 * y + 1], _means[y]), width);
        _means.RepeatBorder();
        for (int y = 0; y < height; y++) runner.RunPadded(new MeasureRise(new(_means, y), _rises[y]), width);
        _rises.RepeatBorder();
        for (int y = 0; y < height; y++) runner.RunPadded(new Weigh(new(_rises, y), _gains[y]), width);
    }

    /// <summary>Gives each pixel of a row its fraction. The map starts within the bars, but blocks lie on the frame.</summary>
    public void Spread(int y, BlackBars bars, Span<short> gains)
    {
        Row blocks = _gains[Math.Clamp(y / Side - bars.Top / Side, 0, _gains.Height - 1)];
        for (int x = 0; x < gains.Length; x += Side)
        {
            short gain = blocks[Math.Clamp(x / Side - bars.Left / Side, 0, _gains.Width - 1)];
            if (gains.Length - x >= Side) Vector128.Create(gain).CopyTo(gains[x..]);
            else gains[x..].Fill(gain);
        }
    }

    /// <summary>Fades a row of grain into plain thresholds, which an encoder drops for free.</summary>
    public readonly ref struct Thin(Row grain, Row thresholds, Row gains, Row result) : IRowKernel
    {
        private readonly Row _grain = grain, _thresholds = thresholds, _gains = gains, _result = result;

        public void Reference(int x) => _result[x] = Fixed.Mix(_thresholds[x], _grain[x], _gains[x]);

        [MethodImpl(Hot.Kernel)]
        public void Run<L>(nint end)
            where L : struct, ILanes<L>
        {
            Row grain = _grain, thresholds = _thresholds, gains = _gains, result = _result;
            for (nint x = 0; x < end; x += L.Count)
                L.Store(result, x, Fixed.Mix(L.Load(thresholds, x), L.Load(grain, x), L.Load(gains, x)));
        }
    }

    private readonly ref struct Halve(Row upper, Row lower, Row means) : IRowKernel
    {
        private readonly Row _upper = upper, _lower = lower, _means = means;

        public void Reference(int x) => _means[x] = (short)(Column(2 * x) + Column(2 * x + 1));

        [MethodImpl(Hot.Kernel)]
        public void Run<L>(nint end)
            where L : struct, ILanes<L>
        {
            for (nint x = 0; x < end; x += L.Count)
            {
                L first = (L.Load(_upper, 2 * x) >> 2) + (L.Load(_lower, 2 * x) >> 2);
                L second = (L.Load(_upper, 2 * x + L.Count) >> 2) + (L.Load(_lower, 2 * x + L.Count) >> 2);
                L.Store(_means, x, L.Evens(first, second) + L.Odds(first, second));
            }
        }

        private int Column(int x) => (_upper[x] >> 2) + (_lower[x] >> 2);
    }

    private readonly ref struct MeasureRise(RowTriple means, Row rises) : IRowKernel
    {
        private readonly RowTriple _means = means;
        private readonly Row _rises = rises;

        public void Reference(int x) => _rises[x] = (short)Math.Min(
            Math.Max(Math.Abs(_means.Level[x + 1] - _means.Level[x - 1]), Math.Abs(_means.Below[x] - _means.Above[x])), RiseCap);

        [MethodImpl(Hot.Kernel)]
        public void Run<L>(nint end)
            where L : struct, ILanes<L>
        {
            for (nint x = 0; x < end; x += L.Count)
            {
                L across = L.Abs(L.Load(_means.Level, x + 1) - L.Load(_means.Level, x - 1));
                L down = L.Abs(L.Load(_means.Below, x) - L.Load(_means.Above, x));
                L.Store(_rises, x, L.Min(L.Max(across, down), L.Of(RiseCap)));
            }
        }
    }

    private readonly ref struct Weigh(RowTriple rises, Row gains) : IRowKernel
    {
        private readonly Row _gains = gains;
        private readonly RowTriple _rises = rises;

        public void Reference(int x)
        {
            int rises = 0;
            for (int column = x - 1; column <= x + 1; column++)
                rises += _rises.Above[column] + _rises.Level[column] + _rises.Below[column];
            _gains[x] = (short)Fall(Fixed.Scale(rises, Ninth), WideUpTo, NarrowFrom);
        }

        [MethodImpl(Hot.Kernel)]
        public void Run<L>(nint end)
            where L : struct, ILanes<L>
        {
            for (nint x = 0; x < end; x += L.Count)
            {
                L rises = default;
                for (nint column = x - 1; column <= x + 1; column++)
                    rises += L.Load(_rises.Above, column) + L.Load(_rises.Level, column) + L.Load(_rises.Below, column);
                L.Store(_gains, x, Fall(L.Scale(rises, L.Of(Ninth)), WideUpTo, NarrowFrom));
            }
        }

        // A fraction that falls in a line from whole at the start to nothing at the end.
        private static int Fall(int value, int start, int end) =>
            Math.Min(Math.Clamp(end - value, 0, end - start) * GainOver(end - start), short.MaxValue);

        [MethodImpl(Hot.Inline)]
        private static L Fall<L>(L value, int start, int end)
            where L : struct, ILanes<L> => L.MinUnsigned(
            Fixed.Clamp(L.Of(end) - value, default, L.Of(end - start)) * L.Of(GainOver(end - start)), L.Of(short.MaxValue));

        private static int GainOver(int length) => short.MaxValue / length + 1;
    }
}
