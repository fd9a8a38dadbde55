namespace AdaDeband.Detection;

/// <summary>
/// Notices whether a video has bands, so that advice about them goes only to those who need it. It looks along a few rows and
/// columns for level runs that lie a small step apart at 8 bits. The filter's own map will not do, as it takes in flat ground.
/// </summary>
/// <param name="onFirstSight">Is called once, on the thread that saw them.</param>
internal sealed class BandWatch(Action? onFirstSight)
{
    private const int Lines = 24, NarrowestBand = 6, HighestStep = 3;
    private const double LeastShare = 0.05;

    // A smaller picture is an icon or a thumbnail, which nobody shows large enough to see them.
    private const int SmallestWatched = 200;

    private bool _hasSeen;

    public bool HasSeenBands => Volatile.Read(ref _hasSeen);

    /// <summary>Any thread may call it.</summary>
    public void Look(ReadOnlyPlane luma)
    {
        if (HasSeenBands || Math.Max(luma.Width, luma.Height) < SmallestWatched) return;
        long across = 0, down = 0;
        for (int line = 0; line < Lines; line++)
        {
            across += CountBanded(luma.Crop(0, (2 * line + 1) * luma.Height / (2 * Lines), luma.Width, 1));
            down += CountBanded(luma.Crop((2 * line + 1) * luma.Width / (2 * Lines), 0, 1, luma.Height));
        }

        double share = Math.Max((double)across / luma.Width, (double)down / luma.Height) / Lines;
        if (share >= LeastShare && !Interlocked.Exchange(ref _hasSeen, true)) onFirstSight?.Invoke();
    }

    // The line is one row or one column. Each step counts for the narrower of its two runs.
    private static int CountBanded(ReadOnlyPlane line)
    {
        int banded = 0, length = line.Width * line.Height;
        (int Code, int Length) earlier = default, run = default;
        for (int at = 0; at <= length; at++)
        {
            int code = at == length ? -1 : (line.Height == 1 ? line[at, 0] : line[0, at]) >> line.Depth - 8;
            if (code != run.Code)
            {
                // A few stray pixels often lie between two bands.
                if (run.Length >= NarrowestBand)
                {
                    if (Math.Abs(run.Code - earlier.Code) is > 0 and <= HighestStep)
                        banded += Math.Min(run.Length, earlier.Length);
                    earlier = run;
                }

                run = (code, 0);
            }

            run.Length++;
        }

        return banded;
    }
}
