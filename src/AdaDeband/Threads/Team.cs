using System.Diagnostics;
using System.Runtime.ExceptionServices;

namespace AdaDeband.Threads;

/// <summary>
/// Shares the rows of one step after another between the calling thread and some <see cref="HelperThreads"/>. Rows go to whoever
/// is free, so a helper that comes late delays nothing. No result may depend on how the rows were cut.
/// </summary>
internal sealed class Team
{
    public const int MostMembers = 64;

    // Waking a thread takes about this long, so waiting for less is cheaper awake.
    private static readonly long PatienceInTicks = Stopwatch.Frequency / 10_000;

    private readonly object _finished = new();
    private Action<RowRange>? _work;
    private ExceptionDispatchInfo? _failure;
    private int _leastRows, _rowsUnfinished;
    private volatile bool _moreToCome;

    // The rows that nobody has taken: the first in the low half, and the end in the high.
    private long _free;

    // A bit for each member that is invited or at work.
    private ulong _engaged;

    /// <summary>How many threads work at once, the caller among them.</summary>
    public int Size { get; set => field = Math.Min(value, MostMembers); } = 1;

    private bool HasFreeRows => Volatile.Read(ref _free) is var free && (int)free != (int)(free >> 32);

    /// <summary>Does the rows from 0 on, and returns when all are done.</summary>
    /// <param name="rows">How many there are.</param>
    /// <param name="leastRows">The shortest range that is worth starting.</param>
    /// <param name="work">Does a range.</param>
    public void Share(int rows, int leastRows, Action<RowRange> work)
    {
        if (Size == 1 || rows < 2 * leastRows)
        {
            work(new(0, 0, rows));
            return;
        }

        (_work, _leastRows, _rowsUnfinished, _moreToCome) = (work, leastRows, rows, true);
        Interlocked.Exchange(ref _free, (long)rows << 32);
        for (int member = 1; member < Math.Min(Size, rows / leastRows); member++)
            if (Engage(member)) HelperThreads.Invite(this, member);
        WorkWhileFree(0);
        AwaitTheOthers();
        Interlocked.Exchange(ref _failure, null)?.Throw();
    }

    /// <summary>Says that no step follows soon, so that the helpers need not stay awake for one.</summary>
    public void Dismiss() => _moreToCome = false;

    /// <summary>Works as a member for as long as steps follow each other closely.</summary>
    public void Help(int member)
    {
        do
        {
            long idleSince = Stopwatch.GetTimestamp();
            for (var wait = default(SpinWait); _moreToCome && Stopwatch.GetTimestamp() - idleSince < PatienceInTicks;)
            {
                if (WorkWhileFree(member)) (idleSince, wait) = (Stopwatch.GetTimestamp(), default);
                else wait.SpinOnce(sleep1Threshold: -1);
            }

            Interlocked.And(ref _engaged, ~(1UL << member));
        }
        while (HasFreeRows && Engage(member)); // A step that began just now took this member to be there.
    }

    private bool Engage(int member) => (Interlocked.Or(ref _engaged, 1UL << member) >> member & 1) == 0;

    private bool WorkWhileFree(int member)
    {
        bool worked = false;
        for (; Take(member) is { } range; worked = true)
        {
            try
            {
                _work!(range);
            }
            catch (Exception failure)
            {
                // The caller's planes must stay pinned until every member has let go of them.
                _failure = ExceptionDispatchInfo.Capture(failure);
            }

            if (Interlocked.Add(ref _rowsUnfinished, range.First - range.End) == 0 && member != 0)
                lock (_finished) Monitor.Pulse(_finished);
        }

        return worked;
    }

    /// <summary>
    /// Ranges get shorter as the rows run out, so all end together. Members take turns at the two ends, which keeps a pair of
    /// them on the rows that their caches hold from the step before.
    /// </summary>
    private RowRange? Take(int member)
    {
        while (true)
        {
            long free = Volatile.Read(ref _free);
            (int first, int end) = ((int)free, (int)(free >> 32));
            if (first == end) return null;
            int rows = Math.Min(Math.Max((end - first) / (2 * Size), _leastRows), end - first);
            bool fromTop = member % 2 == 0;
            if (Interlocked.CompareExchange(ref _free, fromTop ? free + rows : free - ((long)rows << 32), free) == free)
                return fromTop ? new(member, first, first + rows) : new(member, end - rows, end);
        }
    }

    private void AwaitTheOthers()
    {
        long start = Stopwatch.GetTimestamp();
        for (var wait = default(SpinWait); Volatile.Read(ref _rowsUnfinished) > 0; wait.SpinOnce(sleep1Threshold: -1))
        {
            if (Stopwatch.GetTimestamp() - start < PatienceInTicks) continue;
            lock (_finished)
                while (Volatile.Read(ref _rowsUnfinished) > 0) Monitor.Wait(_finished);
        }
    }
}
