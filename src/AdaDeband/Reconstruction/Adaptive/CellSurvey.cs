using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using AdaDeband.Detection;
using AdaDeband.Masks;
using AdaDeband.Reconstruction.Adaptive.Judging;
using AdaDeband.Rows;
using AdaDeband.Samples;
using AdaDeband.Threads;
using AdaDeband.Vectors;

namespace AdaDeband.Reconstruction.Adaptive;

/// <summary>Sums up each 4×4 cell of a plane. All later analysis reads cells, which are a sixteenth of the work.</summary>
internal sealed class CellSurvey(KernelRunner runner, Level cells, int calmRange, bool wantsHighest)
{
    public const int Side = Strip.Height;

    /// <summary>The <see cref="Roughness"/> of a cell whose every pixel is as rough as counts.</summary>
    public const int AllRough = Side * Side * RoughestInCodes * RowWindow.Code;

    /// <summary>
    /// Votes on <see cref="Graininess"/>. Their sum is above zero where over three quarters of the cells are speckled.
    /// </summary>
    public const int Speckled = 1, Calm = -3;

    /// <summary>The most that one pixel adds to the roughness.</summary>
    public const int RoughestInCodes = 2;

    /// <summary>A cell's edges, up to 16, share a lane with this mark for each of its columns that has a peak.</summary>
    public const int Peak = 1 << 5;

    private const int EdgeMask = Peak - 1;

    private readonly PerMember<Grid> _lanes = new(() => new());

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

    /// <summary>For each strip, the lanes whose pixels and their neighbours span more than the calm range.</summary>
    public BitMask Uneven { get; } = new();

    public static int CellsOver(int pixels) => (pixels + Side - 1) / Side;

    public void Start(ReadOnlyPlane plane)
    {
        cells.Resize(CellsOver(plane.Width), CellsOver(plane.Height));
        Uneven.Reset(cells.Width * Side / (plane.Depth == 8 ? BytePairs.PerLane : Words.PerLane), cells.Height);
        Roughness.Resize(cells.Width, cells.Height);
        Graininess.Resize(cells.Width, cells.Height);
        if (wantsHighest) Highest.Resize(cells.Width, cells.Height);
    }

    /// <summary>Sums up the row of cells that a strip makes.</summary>
    public void AddStrip<P>(Stint stint, Strip strip, int y)
        where P : IPacking
    {
        Grid lanes = _lanes[stint];
        if (y == stint.First) lanes.Resize(Uneven.Width, 4);
        runner.RunPadded(new StripTally<P>(strip, lanes, new(Uneven.Row(y)), calmRange), Uneven.Width);

        // Sixteen 12-bit samples add up to 16 bits, and a level keeps 15.
        int gain = RowWindow.Code / P.Code;
        runner.RunPadded(new AddFours<P>(lanes[StripTally<P>.SumRow], cells.Mean[y], gain), cells.Width);
        runner.RunPadded(new AddFours<P>(lanes[StripTally<P>.CountRow], cells.Edges[y]), cells.Width);
        runner.RunPadded(new AddFours<P>(lanes[StripTally<P>.RoughnessRow], Roughness[y], 2 * gain), cells.Width);
        if (wantsHighest) runner.RunPadded(new LargestOfFours<P>(lanes[StripTally<P>.HighestRow], Highest[y]), cells.Width);
    }

    /// <summary>Marks the cells of some rows that hold texture, and strikes out what was counted in them.</summary>
    public void Finish(Stint stint, BitMask texture, StrengthMap? strengths)
    {
        Span<ulong> textured = stackalloc ulong[(cells.Width + 63) / 64];
        for (int y = stint.First; y < stint.End; y++)
        {
            MergeCells(texture, y * Side, MemoryMarshal.Cast<ulong, ushort>(textured));
            runner.RunPadded(new SplitCounts(new(textured), cells.Texture[y], cells.Edges[y], Graininess[y]), cells.Width);
            if (strengths is { HasCoarse: true }) DisownCoarseSpeckle(strengths, y);
        }

        Graininess.RepeatBorder(stint.First, stint.End);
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

    /// <summary>Gives a bit for each cell of a strip, set where one of its pixels is.</summary>
    private static void MergeCells(BitMask mask, int top, Span<ushort> merged)
    {
        int last = mask.Height - 1;
        ReadOnlySpan<ulong> first = mask.Row(top), second = mask.Row(Math.Min(top + 1, last));
        ReadOnlySpan<ulong> third = mask.Row(Math.Min(top + 2, last)), fourth = mask.Row(Math.Min(top + 3, last));
        for (int word = 0; word < first.Length; word++)
        {
            ulong bits = first[word] | second[word] | third[word] | fourth[word];
            merged[word] = bits == 0 ? default : (ushort)BitRow.MergePairs(BitRow.MergePairs(bits));
        }
    }

    private readonly ref struct SplitCounts(BitRow textured, Row texture, Row edges, Row graininess) : IRowKernel
    {
        private const int EdgeGain = Level.AllEdges / (Side * Side);

        private readonly BitRow _textured = textured;
        private readonly Row _texture = texture, _edges = edges, _graininess = graininess;

        public void Reference(int x)
        {
            bool clear = !_textured.Read(x);
            int counts = _edges[x];
            _texture[x] = (short)(clear ? 0 : 1);
            _edges[x] = (short)(clear ? (counts & EdgeMask) * EdgeGain : 0);
            _graininess[x] = (short)(!clear ? 0 : counts > EdgeMask ? Speckled : Calm);
        }

        [MethodImpl(Hot.Loop)]
        public void Run<L>(nint end)
            where L : struct, ILanes<L>
        {
            for (nint x = 0; x < end; x += L.Count)
            {
                L texture = _textured.ReadSigns<L>(x) >>> 15, clear = L.IsSame(texture, default), counts = L.Load(_edges, x);
                L.Store(_texture, x, texture);
                L.Store(_edges, x, (counts & L.Of(EdgeMask)) * L.Of(EdgeGain) & clear);
                L speckled = L.IsAbove(counts, L.Of(EdgeMask));
                L.Store(_graininess, x, L.Select(speckled, L.Of(Speckled), L.Of(Calm)) & clear);
            }
        }
    }
}
