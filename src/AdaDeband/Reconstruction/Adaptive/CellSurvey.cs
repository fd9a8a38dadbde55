using System.Runtime.CompilerServices;
using AdaDeband.Detection;
using AdaDeband.Masks;
using AdaDeband.Vectors;

namespace AdaDeband.Reconstruction.Adaptive;

/// <summary>Sums up each 4×4 cell of a plane. All later analysis reads cells, which are a sixteenth of the work.</summary>
internal sealed class CellSurvey(KernelRunner runner, Level cells)
{
    public const int Side = 4;

    /// <summary>The <see cref="Roughness"/> of a cell whose every pixel is as rough as counts.</summary>
    public const int AllRough = Side * Side * RoughnessCap;

    /// <summary>
    /// Votes on <see cref="Graininess"/>. Their sum is above zero where over three quarters of the cells are speckled.
    /// </summary>
    public const int Speckled = 1, Calm = -3;

    private const int RoughnessCap = 2 * RowWindow.Code;

    // Both counts of a cell go up to 16 and share a lane, the edges in its low bits.
    private const int PeakShift = 5, EdgeMask = (1 << PeakShift) - 1;

    // The sums down each column of the row of cells that is under way.
    private const int SumRow = 0, CountRow = 1, RoughnessRow = 2, TextureRow = 3;
    private readonly Grid _columns = new();

    /// <summary>
    /// The sum of how far each pixel lies from the middle of its four neighbours' range, doubled. A slope has none.
    /// </summary>
    public Grid Roughness { get; } = new();

    /// <summary>
    /// <see cref="Speckled"/> for a cell with a pixel above or below all four neighbours, which a step never makes;
    /// otherwise <see cref="Calm"/>; and 0 for a textured cell, which says nothing of grain.
    /// </summary>
    public Grid Graininess { get; } = new();

    public static int CellsOver(int pixels) => (pixels + Side - 1) / Side;

    public void Start(int width, int height)
    {
        _columns.Resize(width + Side, 4);
        cells.Resize(CellsOver(width), CellsOver(height));
        Roughness.Resize(cells.Width, cells.Height);
        Graininess.Resize(cells.Width, cells.Height);
    }

    /// <summary>Takes the rows in order. The caller repeats the last one to fill the bottom cells.</summary>
    public void AddRow(RowTriple rows, int y)
    {
        Row sums = _columns[SumRow], counts = _columns[CountRow], roughness = _columns[RoughnessRow];
        runner.RunPadded(new Tally(rows, sums, counts, roughness, y % Side == 0), cells.Width * Side);
        if (y % Side < Side - 1) return;

        // Sixteen 12-bit samples add up to 16 bits, and a level keeps 15.
        runner.RunPadded(new AddFours(sums, cells.Mean[y / Side], 1), cells.Width);
        runner.RunPadded(new AddFours(counts, cells.Edges[y / Side], 0), cells.Width);
        runner.RunPadded(new AddFours(roughness, Roughness[y / Side], 0), cells.Width);
    }

    /// <summary>Marks the cells that hold texture, and strikes out what was counted in them.</summary>
    public void Finish(BitMask texture)
    {
        Row columns = _columns[TextureRow];
        Span<ulong> merged = stackalloc ulong[texture.Row(0).Length];
        for (int y = 0; y < cells.Height; y++)
        {
            MergeRows(texture, y * Side, merged);
            runner.RunPadded(new SpreadBits(new BitRow(merged), columns), texture.Width);
            runner.RunPadded(new AddFours(columns, cells.Texture[y], 0), cells.Width);
            runner.RunPadded(new SplitCounts(cells.Texture[y], cells.Edges[y], Graininess[y]), cells.Width);
        }

        Graininess.RepeatBorder();
    }

    private static void MergeRows(BitMask mask, int top, Span<ulong> merged)
    {
        int last = mask.Height - 1;
        ReadOnlySpan<ulong> first = mask.Row(top), second = mask.Row(Math.Min(top + 1, last));
        ReadOnlySpan<ulong> third = mask.Row(Math.Min(top + 2, last)), fourth = mask.Row(Math.Min(top + 3, last));
        for (int word = 0; word < merged.Length; word++) merged[word] = first[word] | second[word] | third[word] | fourth[word];
    }

    private readonly ref struct Tally(RowTriple rows, Row sums, Row counts, Row roughness, bool afresh) : IRowKernel
    {
        private readonly RowTriple _rows = rows;
        private readonly Row _sums = sums, _counts = counts, _roughness = roughness;

        public void Reference(int x)
        {
            int pixel = _rows.Level[x], left = _rows.Level[x - 1], right = _rows.Level[x + 1];
            int highest = Math.Max(Math.Max(left, right), Math.Max(_rows.Above[x], _rows.Below[x]));
            int lowest = Math.Min(Math.Min(left, right), Math.Min(_rows.Above[x], _rows.Below[x]));
            bool edge = pixel != highest || pixel != lowest, peak = pixel > highest || pixel < lowest;
            if (afresh) _sums[x] = _counts[x] = _roughness[x] = 0;
            _sums[x] += (short)pixel;
            _counts[x] += (short)((edge ? 1 : 0) + (peak ? 1 << PeakShift : 0));
            _roughness[x] += (short)Math.Min(Math.Abs(highest + lowest - 2 * pixel), RoughnessCap);
        }

        [MethodImpl(Hot.Loop)]
        public void Run<L>(nint end)
            where L : struct, ILanes<L>
        {
            Row above = _rows.Above, level = _rows.Level, below = _rows.Below, sums = _sums, counts = _counts;
            Row roughness = _roughness;
            bool carryOn = !afresh;
            for (nint x = 0; x < end; x += L.Count)
            {
                L left = L.Load(level, x - 1), right = L.Load(level, x + 1);
                L up = L.Load(above, x), down = L.Load(below, x), sum = L.Load(level, x);
                L rise = L.Max(L.Max(left, right), L.Max(up, down)) - sum;
                L fall = sum - L.Min(L.Min(left, right), L.Min(up, down));

                // Either is negative just at a strict peak or pit, and both are zero just where there is no edge.
                L either = rise | fall;
                L count = L.MinUnsigned(either, L.Of(1)) | either >> 15 & L.Of(1 << PeakShift);
                L rough = L.Min(L.Abs(rise - fall), L.Of(RoughnessCap));
                if (carryOn)
                {
                    sum += L.Load(sums, x);
                    count += L.Load(counts, x);
                    rough += L.Load(roughness, x);
                }

                L.Store(sums, x, sum);
                L.Store(counts, x, count);
                L.Store(roughness, x, rough);
            }
        }
    }

    private readonly ref struct AddFours(Row columns, Row result, int shift) : IRowKernel
    {
        private readonly Row _columns = columns, _result = result;

        public void Reference(int x) =>
            _result[x] = Fixed.Shrink(_columns[4 * x] + _columns[4 * x + 1] + _columns[4 * x + 2] + _columns[4 * x + 3], shift);

        [MethodImpl(Hot.Loop)]
        public void Run<L>(nint end)
            where L : struct, ILanes<L>
        {
            Row columns = _columns, result = _result;
            int count = L.Count, bits = shift;
            for (nint x = 0; x < end; x += count)
            {
                L first = L.AddPairs(L.Load(columns, 4 * x), L.Load(columns, 4 * x + count), 0);
                L second = L.AddPairs(L.Load(columns, 4 * x + 2 * count), L.Load(columns, 4 * x + 3 * count), 0);
                L.Store(result, x, L.AddPairs(first, second, bits));
            }
        }
    }

    private readonly ref struct SpreadBits(BitRow bits, Row result) : IRowKernel
    {
        private readonly BitRow _bits = bits;
        private readonly Row _result = result;

        public void Reference(int x) => _result[x] = (short)(_bits.Read(x) ? 1 : 0);

        [MethodImpl(Hot.Loop)]
        public void Run<L>(nint end)
            where L : struct, ILanes<L>
        {
            for (nint x = 0; x < end; x += L.Count) L.Store(_result, x, _bits.ReadSigns<L>(x) >>> 15);
        }
    }

    private readonly ref struct SplitCounts(Row texture, Row edges, Row graininess) : IRowKernel
    {
        private const int EdgeGain = Level.AllEdges / (Side * Side);

        private readonly Row _texture = texture, _edges = edges, _graininess = graininess;

        public void Reference(int x)
        {
            bool clear = _texture[x] == 0;
            int counts = _edges[x];
            _edges[x] = (short)(clear ? (counts & EdgeMask) * EdgeGain : 0);
            _graininess[x] = (short)(!clear ? 0 : counts > EdgeMask ? Speckled : Calm);
        }

        [MethodImpl(Hot.Loop)]
        public void Run<L>(nint end)
            where L : struct, ILanes<L>
        {
            for (nint x = 0; x < end; x += L.Count)
            {
                L clear = L.IsSame(L.Load(_texture, x), default), counts = L.Load(_edges, x);
                L.Store(_edges, x, (counts & L.Of(EdgeMask)) * L.Of(EdgeGain) & clear);
                L speckled = L.IsAbove(counts, L.Of(EdgeMask));
                L.Store(_graininess, x, L.Select(speckled, L.Of(Speckled), L.Of(Calm)) & clear);
            }
        }
    }
}
