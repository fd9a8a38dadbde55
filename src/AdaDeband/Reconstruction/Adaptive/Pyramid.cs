using System.Runtime.CompilerServices;
using AdaDeband.Rows;
using AdaDeband.Threads;
using AdaDeband.Vectors;

namespace AdaDeband.Reconstruction.Adaptive;

/// <summary>
/// Grows the window by halving the plane: each level is smoothed and then halved, and on the way back each gives way to
/// the coarser one as far as that one's weights allow. A pixel so ends with the widest window that saw only bands.
/// </summary>
internal sealed class Pyramid
{
    // Cells of 4 to 128 pixels.
    private const int Levels = 6;

    // Cells of up to 16 pixels. What is wider than a few of those is a thing in the picture, and no mark on its ground.
    private const int BridgedLevels = 3;

    private const int LeastRows = 16;

    private readonly KernelRunner _runner;
    private readonly Team _team;
    private readonly Action<Stint> _halveRows, _followRows;
    private readonly Bridging? _bridging;
    private readonly LevelSmoother _smoother;
    private readonly Level[] _levels = new Level[Levels];

    // The finer of the two levels under way.
    private int _fine;

    public Pyramid(KernelRunner runner, Team team, Level finest, LevelSmoother smoother, Bridging? bridging)
    {
        (_runner, _smoother, _bridging, _levels[0]) = (runner, smoother, bridging, finest);
        (_team, _halveRows, _followRows) = (team, HalveRows, FollowRows);
        for (int index = 1; index < Levels; index++) _levels[index] = new();
    }

    /// <summary>The 4×4 cells: the input of <see cref="Smooth"/>, and its result.</summary>
    public Level Finest => _levels[0];

    /// <summary>
    /// Smooths a plane that was halved some times from the size of the picture, and so has that many levels fewer.
    /// </summary>
    public void Smooth(int halvings, bool bridges)
    {
        int coarsest = _levels.Length - 1 - halvings;
        for (int index = 0; index <= coarsest; index++)
        {
            if (index > 0) Halve(index - 1);
            if (bridges && index is > 0 and < BridgedLevels) _bridging?.Bridge(_levels[index]);
            _smoother.Smooth(_levels[index], index, halvings);
        }

        _levels[coarsest].Reach.RepeatBorder();
        for (_fine = coarsest - 1; _fine >= 0; _fine--)
        {
            Level fine = _levels[_fine];
            _team.Share(fine.Height / 2 + 1, LeastRows, _followRows);
            fine.Mean.ExtendBorder();
            fine.Reach.RepeatBorder();
        }
    }

    private void Halve(int index)
    {
        (_fine, Level fine, Level coarse) = (index, _levels[index], _levels[index + 1]);
        coarse.Resize((fine.Width + 1) / 2, (fine.Height + 1) / 2);
        _team.Share(coarse.Height, LeastRows, _halveRows);
    }

    private void HalveRows(Stint stint)
    {
        (Level fine, Level coarse) = (_levels[_fine], _levels[_fine + 1]);
        for (int y = stint.First; y < stint.End; y++) _runner.RunPadded(new Halving(fine, coarse, y), coarse.Width);
    }

    private void FollowRows(Stint stint)
    {
        (Level fine, Level coarse) = (_levels[_fine], _levels[_fine + 1]);
        for (int y = stint.First; y < stint.End; y++) _runner.RunPadded(new Follow(fine, coarse, y), fine.Width + 1);
    }

    /// <summary>
    /// Moves the two rows of fine cells that lie between coarse rows y - 1 and y towards the coarse level, enlarged bilinearly.
    /// It counts both levels from their border, so that fine cells 2n and 2n + 1 lie between coarse cells n and n + 1.
    /// </summary>
    private readonly ref struct Follow(Level fine, Level coarse, int y) : IRowKernel
    {
        // Interpolated reach below this is dropped, so that it does not creep outwards with every level.
        private const int LeastReach = Level.InReach * 3 / 10;

        private readonly Row _upperMean = fine.Mean[2 * y - 1].From(-1), _upperReach = fine.Reach[2 * y - 1].From(-1);
        private readonly Row _lowerMean = fine.Mean[2 * y].From(-1), _lowerReach = fine.Reach[2 * y].From(-1);
        private readonly Doubled _mean = new(coarse.Mean, y), _weight = new(coarse.Weight, y), _reach = new(coarse.Reach, y);

        public void Reference(int x)
        {
            _upperMean[x] = Fixed.Mix(_upperMean[x], _mean.Upper(x), _weight.Upper(x));
            _lowerMean[x] = Fixed.Mix(_lowerMean[x], _mean.Lower(x), _weight.Lower(x));
            if (_reach.Upper(x) > LeastReach) _upperReach[x] = Level.InReach;
            if (_reach.Lower(x) > LeastReach) _lowerReach[x] = Level.InReach;
        }

        [MethodImpl(Hot.Loop)]
        public void Run<L>(nint end)
            where L : struct, ILanes<L>
        {
            L twice = L.Picking(L.Indices >> 1), phase = ((L.Indices & L.Of(1)) << 14) + L.Of(Fixed.Quarter);
            for (nint x = 0; x < end; x += L.Count)
            {
                _mean.At(x, twice, phase, out L upper, out L lower);
                _weight.At(x, twice, phase, out L upperWeight, out L lowerWeight);
                L.Store(_upperMean, x, Fixed.Mix(L.Load(_upperMean, x), upper, upperWeight));
                L.Store(_lowerMean, x, Fixed.Mix(L.Load(_lowerMean, x), lower, lowerWeight));
                _reach.At(x, twice, phase, out upper, out lower);
                L.Store(_upperReach, x, L.IsAbove(upper, L.Of(LeastReach)) & L.Of(Level.InReach) | L.Load(_upperReach, x));
                L.Store(_lowerReach, x, L.IsAbove(lower, L.Of(LeastReach)) & L.Of(Level.InReach) | L.Load(_lowerReach, x));
            }
        }
    }

    /// <summary>The two rows between rows y - 1 and y of a grid that is enlarged to twice its size.</summary>
    private readonly ref struct Doubled
    {
        private readonly StretchedRow _above, _below;

        [MethodImpl(Hot.Inline)]
        public Doubled(Grid coarse, int y)
        {
            _above = new(coarse[y - 1], 1);
            _below = new(coarse[y], 1);
        }

        public int Upper(int x) => Fixed.Mix(_above.At(x), _below.At(x), Fixed.Quarter);

        public int Lower(int x) => Fixed.Mix(_below.At(x), _above.At(x), Fixed.Quarter);

        [MethodImpl(Hot.Inline)]
        public void At<L>(nint x, L pattern, L phase, out L upper, out L lower)
            where L : struct, ILanes<L>
        {
            L above = _above.At(x >> 1, pattern, phase), below = _below.At(x >> 1, pattern, phase);
            (upper, lower) = (Fixed.Mix(above, below, L.Of(Fixed.Quarter)), Fixed.Mix(below, above, L.Of(Fixed.Quarter)));
        }
    }
}
