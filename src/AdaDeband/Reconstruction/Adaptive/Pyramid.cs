using System.Runtime.CompilerServices;
using AdaDeband.Rows;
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

    private readonly KernelRunner _runner;
    private readonly Bridging? _bridging;
    private readonly LevelSmoother _smoother;
    private readonly Level[] _levels = new Level[Levels];

    public Pyramid(KernelRunner runner, Level finest, LevelSmoother smoother, Bridging? bridging)
    {
        (_runner, _smoother, _bridging, _levels[0]) = (runner, smoother, bridging, finest);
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
            if (index > 0) Halve(_levels[index - 1], _levels[index]);
            if (bridges && index is > 0 and < BridgedLevels) _bridging?.Bridge(_levels[index]);
            _smoother.Smooth(_levels[index], index, halvings);
        }

        _levels[coarsest].Reach.RepeatBorder();
        for (int index = coarsest - 1; index >= 0; index--)
        {
            Level fine = _levels[index];
            for (int y = 0; y < fine.Height; y++) _runner.RunPadded(new Follow(fine, _levels[index + 1], y), fine.Width + 1);
            fine.Mean.ExtendBorder();
            fine.Reach.RepeatBorder();
        }
    }

    private void Halve(Level fine, Level coarse)
    {
        coarse.Resize((fine.Width + 1) / 2, (fine.Height + 1) / 2);
        for (int y = 0; y < coarse.Height; y++) _runner.RunPadded(new Halving(fine, coarse, y), coarse.Width);
    }

    /// <summary>
    /// Moves a row of fine cells towards the coarse level, enlarged bilinearly. It counts both levels from their border
    /// column, so that fine cells 2n and 2n + 1 lie between coarse cells n and n + 1.
    /// </summary>
    private readonly ref struct Follow(Level fine, Level coarse, int y) : IRowKernel
    {
        // Interpolated reach below this is dropped, so that it does not creep outwards with every level.
        private const int LeastReach = Level.InReach * 3 / 10;

        private readonly Row _mean = fine.Mean[y].From(-1), _reach = fine.Reach[y].From(-1);
        private readonly Doubled _coarseMean = new(coarse.Mean, y), _coarseWeight = new(coarse.Weight, y);
        private readonly Doubled _coarseReach = new(coarse.Reach, y);

        public void Reference(int x)
        {
            _mean[x] = Fixed.Mix(_mean[x], _coarseMean.At(x), _coarseWeight.At(x));
            if (_coarseReach.At(x) > LeastReach) _reach[x] = Level.InReach;
        }

        [MethodImpl(Hot.Loop)]
        public void Run<L>(nint end)
            where L : struct, ILanes<L>
        {
            L twice = L.Picking(L.Indices >> 1), phase = ((L.Indices & L.Of(1)) << 14) + L.Of(Fixed.Quarter);
            for (nint x = 0; x < end; x += L.Count)
            {
                L mean = Fixed.Mix(L.Load(_mean, x), _coarseMean.At(x, twice, phase), _coarseWeight.At(x, twice, phase));
                L reached = L.IsAbove(_coarseReach.At(x, twice, phase), L.Of(LeastReach));
                L.Store(_mean, x, mean);
                L.Store(_reach, x, L.Select(reached, L.Of(Level.InReach), L.Load(_reach, x)));
            }
        }
    }

    /// <summary>Row <paramref name="y"/> of a grid that is enlarged to twice its size.</summary>
    private readonly ref struct Doubled(Grid coarse, int y)
    {
        private readonly StretchedRow _near = new(coarse[y / 2], 1), _far = new(coarse[y / 2 + (y % 2 == 0 ? -1 : 1)], 1);

        public int At(int x) => Fixed.Mix(_near.At(x), _far.At(x), Fixed.Quarter);

        [MethodImpl(Hot.Inline)]
        public L At<L>(nint x, L pattern, L phase)
            where L : struct, ILanes<L> =>
            Fixed.Mix(_near.At(x >> 1, pattern, phase), _far.At(x >> 1, pattern, phase), L.Of(Fixed.Quarter));
    }
}
