using System.Runtime.CompilerServices;
using AdaDeband.Reconstruction.Adaptive.Judging;
using AdaDeband.Rows;
using AdaDeband.Threads;
using AdaDeband.Vectors;

namespace AdaDeband.Reconstruction.Adaptive;

/// <summary>
/// Settles how far the pixels of each cell move to the smoothed <see cref="Ground"/>, and stores that as the cell's mean. They
/// move less where it is still bent, as that is real shading. Grain keeps its pattern, and is at most moved as a whole.
/// </summary>
internal sealed class CellWeights(KernelRunner runner, Team team, Cells cells, Ground ground, TileMap map, MethodPlan plan)
{
    /// <summary>The weight with which a pixel goes the whole way.</summary>
    public const int Whole = 255;

    /// <summary>Marks a cell without texture that has a step or has moved. Four weights add up to less.</summary>
    public const int Uneven = 1 << 12;

    /// <summary>Stands for a cell that gets neither smoothing nor noise.</summary>
    public const short LeaveAlone = short.MinValue;

    /// <summary>A flat cell that moves by no more than this is level ground.</summary>
    public const int LeastMove = Correction.Code / 16;

    /// <summary>A textured cell's weight is this less five quarters of its steps: with many, little is ground.</summary>
    public const int OfTexture = 2 * (Whole + 1);

    /// <summary>A higher bend costs no more, and would not fit a lane.</summary>
    public const int MostBend = 1023;

    private const int LeastRows = 16;

    private Action<RowRange>? _weighRows;

    public Grid Weights { get; } = new();

    /// <summary>What is added to grain, as a correction. It is filled only if the map <see cref="TileMap.Shifts"/>.</summary>
    public Grid Shifts { get; } = new();

    public void Weigh()
    {
        Weights.Resize(cells.Width, cells.Height);
        Shifts.Resize(cells.Width, map.Shifts ? cells.Height : 1);
        team.Share(cells.Height, LeastRows, _weighRows ??= WeighRows);
        cells.Mean.ExtendBorder();
    }

    private void WeighRows(RowRange range)
    {
        int least = plan.DithersSourceGrain ? 1 : 0;
        for (int y = range.First; y < range.End; y++)
        {
            Row moves = Shifts[map.Shifts ? y : 0];
            if (map.Shifts) cells.Mean[y].First(cells.Width).CopyTo(moves.First(cells.Width));
            runner.RunPadded(new Settle(cells, ground.Around(y, 1), map, y, plan.Fit, least, Weights[y]), cells.Width);
            runner.RunPadded(new KeepGrain(cells, map, y, least, Weights[y], moves), cells.Width);
        }

        Weights.RepeatBorder(range.First, range.End);
        if (map.Shifts) Shifts.RepeatBorder(range.First, range.End);
    }

    /// <summary>A cell whose ground is still unknown takes that of the neighbour which is most like it.</summary>
    private readonly ref struct Settle(Cells cells, Cross ground, TileMap map, int y, Fit fit, int least, Row weights)
        : IRowKernel
    {
        private readonly Cross _ground = ground;
        private readonly TextureRow _texture = new(cells, map, y);
        private readonly TileRow _bendCost = map.BendCost(y);
        private readonly Row _mean = cells.Mean[y], _steps = cells.Steps[y], _turns = cells.Turns[y], _weights = weights;
        private readonly int _most = (int)(fit.Weight * (Whole + 1)), _bendPerTurn = (int)(fit.BendOfTurns * (1 << 14));
        private readonly int _freeTurns = (int)(fit.TurnsOfBands * Cells.Code);

        public void Reference(int x)
        {
            int middle = _ground.Middle[x], mean = _mean[x], left = _ground.Left[x], right = _ground.Right[x];
            int above = _ground.Above[x], below = _ground.Below[x];
            int bend = Bend(left, right) + Bend(above, below) + Fixed.Scale(Math.Max(_turns[x] - _freeTurns, 0), _bendPerTurn);
            int weight = _most - Fixed.Scale(Math.Min(bend, MostBend) << 5, _bendCost.At(x));
            weight = _texture.At(x) ? Math.Min(weight, OfTexture - _steps[x] - (_steps[x] >> 2)) : Math.Max(weight, least);
            int smooth = middle >= 0 ? middle : Nearer(Nearer(left, right), Nearer(above, below));
            bool isUneven = !_texture.At(x) && (_steps[x] > 0 || Math.Abs(smooth - mean) > LeastMove);
            _weights[x] = (short)(smooth < 0 ? LeaveAlone : Math.Clamp(weight, 0, Whole) + (isUneven ? Uneven : 0));
            if (smooth >= 0) _mean[x] = (short)smooth;

            int Bend(int a, int b) => (a | b | middle) < 0 ? 0 : Math.Min(Math.Abs(a + b - 2 * middle), MostBend);
            int Nearer(int a, int b) => Distance(b) < Distance(a) ? b : a;
            int Distance(int value) => value < 0 ? short.MaxValue : Math.Abs(value - mean);
        }

        [MethodImpl(Hot.Kernel)]
        public void Run<L>(nint end)
            where L : struct, ILanes<L>
        {
            Cross ground = _ground;
            L pattern = TileRow.Pattern<L>(), most = L.Of(_most), leastOfClear = L.Of(least);
            for (nint x = 0; x < end; x += L.Count)
            {
                L smooth = L.Load(ground.Middle, x), left = L.Load(ground.Left, x), right = L.Load(ground.Right, x);
                L above = L.Load(ground.Above, x), below = L.Load(ground.Below, x);
                L mean = L.Load(_mean, x), steps = L.Load(_steps, x);
                L bend = L.Scale(L.SubtractToZero(L.Load(_turns, x), L.Of(_freeTurns)), L.Of(_bendPerTurn));
                bend = L.Min(bend + Bend(left, smooth, right) + Bend(above, smooth, below), L.Of(MostBend));
                L weight = most - L.Scale(bend << 5, _bendCost.At(x, pattern)), textured = _texture.At(x, pattern);
                L ofTexture = L.Min(weight, L.Of(OfTexture) - steps - (steps >> 2));
                weight = Fixed.Clamp(L.Select(textured, ofTexture, L.Max(weight, leastOfClear)), default, L.Of(Whole));
                L unknown = smooth >> 15;
                if (L.AnyNegative(smooth))
                {
                    smooth = L.Select(unknown, Nearer(Nearer(left, right, mean), Nearer(above, below, mean), mean), smooth);
                    unknown = smooth >> 15;
                    smooth = L.Select(unknown, mean, smooth);
                }

                L uneven = L.IsAbove(steps, default) | L.IsAbove(L.Abs(smooth - mean), L.Of(LeastMove));
                weight = L.Select(textured, weight, weight | uneven & L.Of(Uneven));
                L.Store(_weights, x, L.Select(unknown, L.Of(LeaveAlone), weight));
                L.Store(_mean, x, smooth);
            }
        }

        [MethodImpl(Hot.Inline)]
        private static L Bend<L>(L a, L middle, L b)
            where L : struct, ILanes<L> =>
            L.MinUnsigned(L.Abs(L.AddSaturating(a - middle, b - middle)), L.Of(MostBend)) & L.IsAbove(a | b | middle, L.Of(-1));

        [MethodImpl(Hot.Inline)]
        private static L Nearer<L>(L a, L b, L mean)
            where L : struct, ILanes<L> => L.Select(L.IsAbove(Distance(a, mean), Distance(b, mean)), b, a);

        [MethodImpl(Hot.Inline)]
        private static L Distance<L>(L value, L mean)
            where L : struct, ILanes<L> => L.MinUnsigned(L.Abs(value - mean) | value >> 15, L.Of(short.MaxValue));
    }

    /// <summary>
    /// Grain hides bands only where it is everywhere. A codec leaves speckle in single blocks, and keeping that would make a
    /// patchwork. So a cell is grainy if it is among speckled cells, in or beside a tile that is full of them.
    /// </summary>
    /// <remarks>If the map shifts, <paramref name="moves"/> holds the cells' own means, and takes their shifts.</remarks>
    private readonly ref struct KeepGrain(Cells cells, TileMap map, int y, int least, Row weights, Row moves) : IRowKernel
    {
        private const int All = 9;

        private readonly RowTriple _peaks = new(cells.Peaks, y);
        private readonly TileRow _votes = map.Votes(y), _shift = map.Shift(y);
        private readonly Row _smooth = cells.Mean[y], _weights = weights, _moves = moves;
        private readonly bool _shifts = map.Shifts;

        public void Reference(int x)
        {
            int speckled = 0;
            for (int column = x - 1; column <= x + 1; column++)
                speckled += Vote(_peaks.Above[column]) + Vote(_peaks.Level[column]) + Vote(_peaks.Below[column]);
            bool isGrainy = speckled > _votes.At(x) && _weights[x] != LeaveAlone;
            if (isGrainy) _weights[x] = (short)(least + _shift.At(x) > 0 ? Uneven + 1 : LeaveAlone);
            if (_shifts) _moves[x] = isGrainy ? Fixed.Scale(Limited(_smooth[x] - _moves[x]), _shift.At(x)) : default;

            static int Vote(int peaks) => peaks > Cells.MostPeaksOfBands ? 1 : 0;
            static int Limited(int move) => Math.Abs(move) > GradientRow.MostShift ? 0 : move;
        }

        [MethodImpl(Hot.Kernel)]
        public void Run<L>(nint end)
            where L : struct, ILanes<L>
        {
            L pattern = TileRow.Pattern<L>();
            for (nint x = 0; x < end; x += L.Count)
            {
                L votes = _votes.At(x, pattern);
                if (!_shifts && !L.AnyNegative(votes - L.Of(All))) continue;
                L weight = L.Load(_weights, x), shift = _shift.At(x, pattern);
                L speckled = default(L) - Votes<L>(_peaks.Above, x) - Votes<L>(_peaks.Level, x) - Votes<L>(_peaks.Below, x);
                L grainy = L.IsAbove(speckled, votes) & L.IsAbove(weight, L.Of(-1));
                L ofGrain = L.Select(L.IsAbove(shift | L.Of(least), default), L.Of(Uneven + 1), L.Of(LeaveAlone));
                L.Store(_weights, x, L.Select(grainy, ofGrain, weight));
                if (!_shifts) continue;
                L move = L.Load(_smooth, x) - L.Load(_moves, x);
                L.Store(_moves, x, L.Scale(move & L.IsAbove(L.Of(GradientRow.MostShift + 1), L.Abs(move)), shift) & grainy);
            }
        }

        [MethodImpl(Hot.Inline)]
        private static L Votes<L>(Row peaks, nint x)
            where L : struct, ILanes<L> =>
            L.IsAbove(L.Load(peaks, x - 1), L.Of(Cells.MostPeaksOfBands))
            + L.IsAbove(L.Load(peaks, x), L.Of(Cells.MostPeaksOfBands))
            + L.IsAbove(L.Load(peaks, x + 1), L.Of(Cells.MostPeaksOfBands));
    }
}
