using System.Numerics;
using System.Runtime.CompilerServices;
using AdaDeband.Rows;

namespace AdaDeband.Masks;

/// <summary>
/// Connected-component labelling by runs: the stretches of a row that hang together are merged with those of the row above.
/// Labels count from 0, in the reading order of each component's first pixel.
/// </summary>
internal sealed class ConnectedComponents
{
    private readonly BitMask _starts = new(), _ends = new(), _links = new(), _left = new(), _up = new();
    private BitRanks _runs = new();
    private int[] _labels = [], _firsts = [], _lasts = [], _sizes = [];

    public int Count { get; private set; }

    /// <summary>The pixels in each component.</summary>
    public ReadOnlySpan<int> Sizes => _sizes.AsSpan(0, Count);

    /// <summary>The component of each run, in reading order.</summary>
    public ReadOnlySpan<int> RunLabels => _labels.AsSpan(0, _runs.Count);

    /// <summary>The position of the first pixel of each run.</summary>
    public ReadOnlySpan<int> RunFirsts => _firsts.AsSpan(0, _runs.Count);

    /// <summary>The position of the last pixel of each run.</summary>
    public ReadOnlySpan<int> RunLasts => _lasts.AsSpan(0, _runs.Count);

    /// <summary>The starts of the runs. A pixel of a component is in the last run that starts at or before it.</summary>
    public BitRanks Runs => _runs;

    /// <summary>Labels the pixels of a mask that share a side or, if asked, a corner.</summary>
    public void Label(BitMask members, bool acrossCorners)
    {
        _left.Apply<BesideWest>(members);
        _up.Apply<BesideNorth>(members);
        MergeAlongSides(members, _left, _up);
        if (acrossCorners)
        {
            _links.Apply<OnlyAtNorthWest>(members);
            Merge(members.StrideInBits + 1);
            _links.Apply<OnlyAtNorthEast>(members);
            Merge(members.StrideInBits - 1);
        }

        NumberComponents();
    }

    /// <summary>
    /// Labels pixels of a mask that share a side and are alike, given which are like their left and upper neighbour.
    /// </summary>
    public void Label(BitMask members, BitMask likeLeft, BitMask likeUp)
    {
        _left.Apply<BesideWest>(members, likeLeft);
        _up.Apply<BesideNorth>(members, likeUp);
        MergeAlongSides(members, _left, _up);
        NumberComponents();
    }

    [MethodImpl(Hot.Loop)]
    private static void List(BitMask mask, Span<int> positions)
    {
        // Writing four at a time, whether or not there are four, spares most of the branches that cannot be predicted.
        int count = 0, position = 0;
        foreach (ulong word in mask.Words)
        {
            int next = count + BitOperations.PopCount(word);
            ulong left = word;
            do
            {
                Span<int> four = positions.Slice(count, 4);
                four[0] = position + BitOperations.TrailingZeroCount(left);
                four[1] = position + BitOperations.TrailingZeroCount(left &= left - 1);
                four[2] = position + BitOperations.TrailingZeroCount(left &= left - 1);
                four[3] = position + BitOperations.TrailingZeroCount(left &= left - 1);
                count += 4;
            }
            while ((left &= left - 1) != 0);
            (count, position) = (next, position + 64);
        }
    }

    private void MergeAlongSides(BitMask members, BitMask joinsLeft, BitMask joinsUp)
    {
        _starts.Apply<Remove>(joinsLeft, members);
        _ends.Apply<RunEnd>(joinsLeft, members);
        _runs.Index(_starts);
        List(_starts, Scratch.Take(ref _firsts, _runs.Count + Scratch.Slack));
        List(_ends, Scratch.Take(ref _lasts, _runs.Count + Scratch.Slack));
        MakeEachRunItsOwnRoot();
        _links.Apply<FirstContact>(joinsUp, joinsLeft);
        Merge(members.StrideInBits);
    }

    [MethodImpl(Hot.Loop)]
    private void MakeEachRunItsOwnRoot()
    {
        Span<int> parents = Scratch.Take(ref _labels, _runs.Count);
        for (int run = 0; run < parents.Length; run++) parents[run] = run;
    }

    /// <summary>Unites the run of every link with the run some bits before it. The earlier root stays the root.</summary>
    [MethodImpl(Hot.Loop)]
    private void Merge(int distanceInBits)
    {
        Span<int> parents = _labels;
        BitRanks runs = _runs;
        foreach (int position in _links)
        {
            int earlier = Root(parents, runs.Last(position - distanceInBits)), later = Root(parents, runs.Last(position));
            int disorder = later - earlier & later - earlier >> 31;
            parents[later - disorder] = earlier + disorder;
        }
    }

    [MethodImpl(Hot.Inline)]
    private static int Root(Span<int> parents, int run)
    {
        // Most runs are within two steps of their root. Taking those blindly spares a branch that cannot be predicted.
        int root = parents[parents[run]];
        while (parents[root] != root) root = parents[root] = parents[parents[root]];
        return parents[run] = root;
    }

    /// <summary>Turns parents into labels in place: a parent comes before its child, so it already holds its label.</summary>
    [MethodImpl(Hot.Loop)]
    private void NumberComponents()
    {
        Span<int> labels = _labels.AsSpan(0, _runs.Count), sizes = Scratch.Take(ref _sizes, _runs.Count);
        ReadOnlySpan<int> firsts = RunFirsts, lasts = RunLasts;
        int count = 0;
        for (int run = 0; run < labels.Length; run++)
        {
            int parent = labels[run];
            (labels[run], sizes[count]) = (count, 0);
            int label = labels[run] = labels[parent];
            sizes[label] += lasts[run] - firsts[run] + 1;
            count += parent == run ? 1 : 0;
        }

        Count = count;
    }

    private readonly struct BesideWest : IMaskRule
    {
        [MethodImpl(Hot.Inline)]
        public static Vector<ulong> Decide(in Neighbourhood n, Vector<ulong> alike) => n.Centre & n.West & alike;
    }

    private readonly struct BesideNorth : IMaskRule
    {
        [MethodImpl(Hot.Inline)]
        public static Vector<ulong> Decide(in Neighbourhood n, Vector<ulong> alike) => n.Centre & n.North & alike;
    }

    private readonly struct RunEnd : IMaskRule
    {
        [MethodImpl(Hot.Inline)]
        public static Vector<ulong> Decide(in Neighbourhood joinsLeft, Vector<ulong> members) => members & ~joinsLeft.East;
    }

    /// <summary>One link for each pair of runs that touch.</summary>
    private readonly struct FirstContact : IMaskRule
    {
        [MethodImpl(Hot.Inline)]
        public static Vector<ulong> Decide(in Neighbourhood joinsUp, Vector<ulong> joinsLeft) =>
            joinsUp.Centre & ~(joinsUp.West & joinsLeft);
    }

    private readonly struct OnlyAtNorthWest : IMaskRule
    {
        [MethodImpl(Hot.Inline)]
        public static Vector<ulong> Decide(in Neighbourhood n, Vector<ulong> second) =>
            n.Centre & n.NorthWest & ~(n.North | n.West);
    }

    private readonly struct OnlyAtNorthEast : IMaskRule
    {
        [MethodImpl(Hot.Inline)]
        public static Vector<ulong> Decide(in Neighbourhood n, Vector<ulong> second) =>
            n.Centre & n.NorthEast & ~(n.North | n.East);
    }
}
