using System.Runtime.CompilerServices;
using AdaDeband.Detection;
using AdaDeband.Masks;
using AdaDeband.Reconstruction.Adaptive.Judging;
using AdaDeband.Rows;
using AdaDeband.Threads;
using AdaDeband.Vectors;

namespace AdaDeband.Reconstruction.Adaptive;

/// <summary>Sums up each 4×4 cell of a plane. All later analysis reads cells, which are a sixteenth of the work.</summary>
internal sealed class CellSurvey(KernelRunner runner, Level cells, bool wantsHighest)
{
    public const int Side = Strip.Height;

    /// <summary>The <see cref="Roughness"/> of a cell whose every pixel is as rough as counts.</summary>
    public const int AllRough = Side * Side * RoughnessCap;

    /// <summary>
    /// Votes on <see cref="Graininess"/>. Their sum is above zero where over three quarters of the cells are speckled.
    /// </summary>
    public const int Speckled = 1, Calm = -3;

    private const int RoughnessCap = 2 * RowWindow.Code;

    // A cell's edges, up to 16, share a lane with the marks of its columns that have a peak.
    private const int Peak = 1 << 5, EdgeMask = Peak - 1;

    // The sums down each column of the row of cells that is under way.
    private const int SumRow = 0, CountRow = 1, RoughnessRow = 2, HighestRow = 3, TextureRow = 4;
    private readonly PerMember<Grid> _columns = new(() => new());

    /// <summary>
    /// The sum of how far each pixel lies from the middle of its four neighbours' range, doubled. A slope has none.
    /// </summary>
    public Grid Roughness { get; } = new();

    /// <summary>
    /// <see cref="Speckled"/> for a cell with a pixel above or below all four neighbours, which a step never makes;
    /// otherwise <see cref="Calm"/>; and 0 for a textured cell, which says nothing of grain.
    /// </summary>
    public Grid Graininess { get; } = new();

    /// <summary>The highest step from a pixel to a neighbour, in the units of a <see cref="RowWindow"/>, if wanted.</summary>
    public Grid Highest { get; } = new();

    public static int CellsOver(int pixels) => (pixels + Side - 1) / Side;

    public void Start(int width, int height)
    {
        cells.Resize(CellsOver(width), CellsOver(height));
        Roughness.Resize(cells.Width, cells.Height);
        Graininess.Resize(cells.Width, cells.Height);
        if (wantsHighest) Highest.Resize(cells.Width, cells.Height);
    }

    /// <summary>Sums up the row of cells that a strip makes.</summary>
    public void AddStrip(Stint stint, Strip strip, int y)
    {
        Grid columns = ColumnsOf(stint);
        Row sums = columns[SumRow], counts = columns[CountRow], roughness = columns[RoughnessRow];
        runner.RunPadded(new Tally(strip, sums, counts, roughness, columns[HighestRow]), cells.Width * Side);

        // Sixteen 12-bit samples add up to 16 bits, and a level keeps 15.
        runner.RunPadded(new AddFours(sums, cells.Mean[y], 1), cells.Width);
        runner.RunPadded(new AddFours(counts, cells.Edges[y], 0), cells.Width);
        runner.RunPadded(new AddFours(roughness, Roughness[y], 0), cells.Width);
        if (wantsHighest) runner.RunPadded(new LargestOfFours(columns[HighestRow], Highest[y]), cells.Width);
    }

    /// <summary>Marks the cells that hold texture, and strikes out what was counted in them.</summary>
    public void Finish(BitMask texture, StrengthMap? strengths)
    {
        Row columns = ColumnsOf(default)[TextureRow];
        Span<ulong> merged = stackalloc ulong[texture.Row(0).Length];
        for (int y = 0; y < cells.Height; y++)
        {
            MergeRows(texture, y * Side, merged);
            runner.RunPadded(new SpreadBits(new BitRow(merged), columns), texture.Width);
            runner.RunPadded(new AddFours(columns, cells.Texture[y], 0), cells.Width);
            runner.RunPadded(new SplitCounts(cells.Texture[y], cells.Edges[y], Graininess[y]), cells.Width);
            if (strengths is not null) DisownCoarseSpeckle(strengths, y);
        }

        Graininess.RepeatBorder();
    }

    /// <summary>Where a picture is cut to coarse steps, their ragged rims look like grain, but hide nothing.</summary>
    private void DisownCoarseSpeckle(StrengthMap strengths, int y)
    {
        for (int x = 0; x < cells.Width; x += StrengthMap.TileSideInCells)
        {
            if (!strengths.At(x * Side, y * Side).IsCoarse) continue;
            Graininess[y].From(x).First(StrengthMap.TileSideInCells).Fill(Calm);
            Roughness[y].From(x).First(StrengthMap.TileSideInCells).Clear();
        }
    }

    private Grid ColumnsOf(Stint stint)
    {
        Grid columns = _columns[stint];
        columns.Resize((cells.Width + 1) * Side, 5);
        return columns;
    }

    private static void MergeRows(BitMask mask, int top, Span<ulong> merged)
    {
        int last = mask.Height - 1;
        ReadOnlySpan<ulong> first = mask.Row(top), second = mask.Row(Math.Min(top + 1, last));
        ReadOnlySpan<ulong> third = mask.Row(Math.Min(top + 2, last)), fourth = mask.Row(Math.Min(top + 3, last));
        for (int word = 0; word < merged.Length; word++) merged[word] = first[word] | second[word] | third[word] | fourth[word];
    }

    private readonly ref struct Tally(Strip strip, Row sums, Row counts, Row roughness, Row highestSteps) : IRowKernel
    {
        private readonly Strip _strip = strip;
        private readonly Row _sums = sums, _counts = counts, _roughness = roughness, _highest = highestSteps;

        public void Reference(int x)
        {
            (int sum, int edges, int rough, int step, bool hasPeak) = (0, 0, 0, 0, false);
            for (int row = 0; row < Side; row++)
            {
                RowTriple rows = _strip.Around(row);
                int pixel = rows.Level[x], left = rows.Level[x - 1], right = rows.Level[x + 1];
                int highest = Math.Max(Math.Max(left, right), Math.Max(rows.Above[x], rows.Below[x]));
                int lowest = Math.Min(Math.Min(left, right), Math.Min(rows.Above[x], rows.Below[x]));
                sum += pixel;
                edges += pixel != highest || pixel != lowest ? 1 : 0;
                rough += Math.Min(Math.Abs(highest + lowest - 2 * pixel), RoughnessCap);
                step = Math.Max(step, Math.Max(highest - pixel, pixel - lowest));
                hasPeak |= pixel > highest || pixel < lowest;
            }

            (_sums[x], _counts[x], _roughness[x]) = ((short)sum, (short)(edges + (hasPeak ? Peak : 0)), (short)rough);
            _highest[x] = (short)step;
        }

        [MethodImpl(Hot.Loop)]
        public void Run<L>(nint end)
            where L : struct, ILanes<L>
        {
            Strip strip = _strip;
            Row sums = _sums, counts = _counts, roughness = _roughness, highest = _highest;
            for (nint x = 0; x < end; x += L.Count)
            {
                L first = L.Load(strip.First, x), second = L.Load(strip.Second, x);
                L third = L.Load(strip.Third, x), fourth = L.Load(strip.Fourth, x);
                L edges = default, rough = default, step = default, signs = default;
                Add(strip.First, x, L.Load(strip.Above, x), first, second, ref edges, ref rough, ref step, ref signs);
                Add(strip.Second, x, first, second, third, ref edges, ref rough, ref step, ref signs);
                Add(strip.Third, x, second, third, fourth, ref edges, ref rough, ref step, ref signs);
                Add(strip.Fourth, x, third, fourth, L.Load(strip.Below, x), ref edges, ref rough, ref step, ref signs);
                L.Store(sums, x, first + second + third + fourth);
                L.Store(counts, x, edges | signs >> 15 & L.Of(Peak));
                L.Store(roughness, x, rough);
                L.Store(highest, x, step);
            }
        }

        [MethodImpl(Hot.Inline)]
        private static void Add<L>(Row row, nint x, L up, L pixel, L down, ref L edges, ref L rough, ref L step, ref L signs)
            where L : struct, ILanes<L>
        {
            L left = L.Load(row, x - 1), right = L.Load(row, x + 1);
            L rise = L.Max(L.Max(left, right), L.Max(up, down)) - pixel;
            L fall = pixel - L.Min(L.Min(left, right), L.Min(up, down));

            // One of the two is negative just at a strict peak or pit, and both are zero just where there is no edge.
            L either = rise | fall;
            edges += L.MinUnsigned(either, L.Of(1));
            rough += L.Min(L.Abs(rise - fall), L.Of(RoughnessCap));
            step = L.Max(step, L.Max(rise, fall));
            signs |= either;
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
