using System.Runtime.CompilerServices;
using AdaDeband.Rows;
using AdaDeband.Threads;
using AdaDeband.Vectors;

namespace AdaDeband.Reconstruction.Adaptive;

/// <summary>
/// Protects what is finer than a cell, and so hidden from the pyramid: grain, dither, and patterns a pixel wide.
/// </summary>
/// <remarks>
/// Grain hides bands only where it is everywhere. A codec leaves speckle in single blocks, with calm seams between, and
/// keeping that would make a patchwork. So a cell is grainy if it is among speckled cells, in or beside a grainy area.
/// </remarks>
internal sealed class DetailGuard(KernelRunner runner, Team team, CellSurvey survey, Level cells)
{
    /// <summary>The ceiling of a cell that gets neither smoothing nor noise.</summary>
    public const short LeaveAlone = -1;

    // An area is three by three neighbourhoods of three by three cells: 36 pixels a side, which is wider than a block.
    private const int Spacing = 3;

    // The votes of a neighbourhood with three speckled cells of nine. More than that is among speckled cells.
    private const int FewSpeckled = 3 * CellSurvey.Speckled + 6 * CellSurvey.Calm;

    // A stint begins by counting twelve rows that others count too.
    private const int LeastRows = 48;

    private readonly PerMember<RowRing> _nearVotes = new(() => new(8)), _areaVotes = new(() => new(8));
    private Action<Stint>? _judgeRows;
    private int _onGrain;

    /// <summary>The highest weight that each cell's pixels may take, or <see cref="LeaveAlone"/>.</summary>
    public Grid Ceiling { get; } = new();

    /// <summary>Sets the ceilings, with <paramref name="onGrain"/> as that of a grainy cell.</summary>
    public void Judge(int onGrain)
    {
        _onGrain = onGrain;
        Ceiling.Resize(cells.Width, cells.Height);
        team.Share(cells.Height, LeastRows, _judgeRows ??= JudgeRows);
    }

    private void JudgeRows(Stint stint)
    {
        (int width, int height) = (cells.Width, cells.Height);
        RowRing nearVotes = _nearVotes[stint], areaVotes = _areaVotes[stint];
        nearVotes.Resize(width, height);
        areaVotes.Resize(width, height);

        // Each step runs as many rows ahead of the next as that one's window reaches.
        for (int y = stint.First - 4 * Spacing; y < stint.End; y++)
        {
            int near = y + 2 * Spacing, area = y + Spacing;
            if (near >= 0 && near < height)
                AddVotes(new(survey.Graininess.Around(near), 1), short.MinValue, nearVotes[near], width);
            if (area >= Math.Max(stint.First - Spacing, 0) && area < height)
                AddVotes(Spaced(nearVotes, area), 0, areaVotes[area], width);
            if (y < stint.First) continue;
            runner.RunPadded(
                new SetCeiling(Spaced(areaVotes, y), nearVotes[y], survey.Roughness[y], cells.Texture[y], _onGrain, Ceiling[y]),
                width);
        }

        Ceiling.RepeatBorder(stint.First, stint.End);
    }

    private static SpacedWindow Spaced(RowRing votes, int y) =>
        new(new(votes[y - Spacing], votes[y], votes[y + Spacing]), Spacing);

    private void AddVotes(SpacedWindow votes, int floor, Row sums, int width)
    {
        runner.RunPadded(new AddWindow(votes, floor, sums), width);
        sums.RepeatEnds(width, Spacing);
    }

    /// <summary>Three by three values that lie some cells apart.</summary>
    private readonly ref struct SpacedWindow(RowTriple rows, int spacing)
    {
        private readonly Row _above = rows.Above, _level = rows.Level, _below = rows.Below;

        public int Sum(int x) => Column(x - spacing) + Column(x) + Column(x + spacing);

        [MethodImpl(Hot.Inline)]
        public L Sum<L>(nint x)
            where L : struct, ILanes<L> => Column<L>(x - spacing) + Column<L>(x) + Column<L>(x + spacing);

        private int Column(int x) => _above[x] + _level[x] + _below[x];

        [MethodImpl(Hot.Inline)]
        private L Column<L>(nint x)
            where L : struct, ILanes<L> => L.Load(_above, x) + L.Load(_level, x) + L.Load(_below, x);
    }

    private readonly ref struct AddWindow(SpacedWindow window, int floor, Row sums) : IRowKernel
    {
        private readonly SpacedWindow _window = window;
        private readonly Row _sums = sums;

        public void Reference(int x) => _sums[x] = (short)Math.Max(_window.Sum(x), floor);

        [MethodImpl(Hot.Loop)]
        public void Run<L>(nint end)
            where L : struct, ILanes<L>
        {
            for (nint x = 0; x < end; x += L.Count) L.Store(_sums, x, L.Max(_window.Sum<L>(x), L.Of(floor)));
        }
    }

    private readonly ref struct SetCeiling(SpacedWindow area, Row near, Row roughness, Row texture, int onGrain, Row ceiling)
        : IRowKernel
    {
        // A step of any height roughens half of a cell at most. A pattern of two codes roughens all of it, and is kept.
        private readonly Fade _byRoughness = new(CellSurvey.AllRough / 2);
        private readonly SpacedWindow _area = area;
        private readonly Row _near = near, _roughness = roughness, _texture = texture, _ceiling = ceiling;

        public void Reference(int x)
        {
            bool grainy = _area.Sum(x) > 0 && _near[x] > FewSpeckled;
            _ceiling[x] = (short)(grainy ? onGrain : _texture[x] == 0 ? _byRoughness.Of(_roughness[x]) : 0);
        }

        [MethodImpl(Hot.Loop)]
        public void Run<L>(nint end)
            where L : struct, ILanes<L>
        {
            Fade.InLanes<L> byRoughness = _byRoughness.Spread<L>();
            for (nint x = 0; x < end; x += L.Count)
            {
                L grainy = L.IsAbove(_area.Sum<L>(x), default) & L.IsAbove(L.Load(_near, x), L.Of(FewSpeckled));
                L weight = byRoughness.Of(L.Load(_roughness, x)) & L.IsSame(L.Load(_texture, x), default);
                L.Store(_ceiling, x, L.Select(grainy, L.Of(onGrain), weight));
            }
        }
    }
}
