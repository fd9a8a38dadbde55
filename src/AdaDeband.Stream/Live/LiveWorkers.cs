namespace AdaDeband.Streaming;

/// <summary>The workers of a live stage, which filter frames or bypass them as the governor says.</summary>
internal sealed class LiveWorkers(DebandOptions options, int depth, FramePool pool, BypassGovernor governor)
{
    public Action<LiveItem> Create()
    {
        var filter = new FrameFilter(options, depth, pool);

        // A bypassed frame still needs the output's depth.
        var bypass = new FrameFilter(new() { Method = DebandMethod.None, Seed = options.Seed }, depth, pool);
        bool isWarm = false;
        return item =>
        {
            TimeSpan start = LiveClock.Now;
            Treatment treatment = governor.Decide(start, start - item.Due);
            if (treatment == Treatment.Filter) filter.Apply(ref item.Media);
            if (treatment == Treatment.Trial) filter.Rehearse((Frame)item.Media!);
            if (treatment != Treatment.Bypass)
            {
                // The first frame also pays for the filter's memory.
                if (isWarm) governor.Measure(treatment, LiveClock.Now, LiveClock.Now - start);
                isWarm = true;
            }

            item.BandedShare = treatment == Treatment.Filter ? filter.BandedShare : null;
            if (treatment != Treatment.Filter && ((Frame)item.Media!).Format.Depth != depth) bypass.Apply(ref item.Media);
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

        new FrameFilter(options, depth, pool).Rehearse(frame);
    }
}
