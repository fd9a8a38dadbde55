namespace AdaDeband.Streaming;

/// <summary>
/// The workers of a live stage, which filter frames or bypass them as the governor says. A frame that comes alone is shared
/// between all threads, which cuts its delay. Frames that come together get a share each.
/// </summary>
internal sealed class LiveWorkers(FilterPlan plan, FramePool pool, BypassGovernor governor, int threads)
{
    private int _busy;

    public Action<LiveItem> Create()
    {
        int depth = plan.Format.Depth;
        var filter = new FrameFilter(plan.Filter, depth, pool, plan.AfterSmoothing);

        // A bypassed frame still needs the output's depth and colours.
        var bypass = new FrameFilter(
            new() { Method = DebandMethod.None, Seed = plan.Filter.Seed }, depth, pool, plan.AfterSmoothing);
        bool isWarm = false;
        return item =>
        {
            plan.Prepare(ref item.Media);
            TimeSpan start = LiveClock.Now;
            Treatment treatment = governor.Decide(start, start - item.Due);
            int busy = Interlocked.Increment(ref _busy);
            filter.Threads = treatment == Treatment.Filter ? Math.Max(threads / busy, 1) : 1;
            if (treatment == Treatment.Filter) filter.Apply(ref item.Media);
            if (treatment == Treatment.Trial) filter.Rehearse((Frame)item.Media!);
            Interlocked.Decrement(ref _busy);
            if (treatment != Treatment.Bypass)
            {
                // The first frame also pays for the filter's memory.
                if (isWarm) governor.Measure(treatment, LiveClock.Now, LiveClock.Now - start);
                isWarm = true;
            }

            item.Findings = treatment == Treatment.Filter ? (filter.BandedShare, filter.ChosenStrength) : null;
            if (treatment == Treatment.Filter) return;
            if (((Frame)item.Media!).Format.Depth != depth || plan.AfterSmoothing is not null) bypass.Apply(ref item.Media);
        };
    }

    /// <summary>Filters a drawn staircase, so that the stream's first frame does not wait for the compiler.</summary>
    public void WarmUp(FrameFormat format)
    {
        using PooledFrame frame = pool.Rent(format with { Width = 256, Height = 256 });
        for (int index = 0; index < format.PlaneCount; index++)
        {
            Plane plane = frame.GetWritablePlane(index);
            for (int y = 0; y < plane.Height; y++)
            {
                if (plane.Depth == 8) plane.Row(y).Fill((byte)(64 + y / 32));
                else plane.DeepRow(y).Fill((ushort)(64 + y / 32 << plane.Depth - 8));
            }
        }

        new FrameFilter(plan.Filter, plan.Format.Depth, pool, plan.AfterSmoothing).Rehearse(frame);
    }
}
