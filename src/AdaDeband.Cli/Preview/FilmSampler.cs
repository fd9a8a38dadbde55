namespace AdaDeband.Cli;

/// <summary>Measures frames that are spread evenly over a film, at a cost that does not grow with its length.</summary>
/// <param name="film">What to read.</param>
/// <param name="gauge">Measures a frame.</param>
/// <param name="context">Takes the warnings of the first reading.</param>
/// <param name="report">Hears what share is done.</param>
internal sealed class FilmSampler(InputRequest film, BandingGauge gauge, CommandContext context, Action<double> report)
{
    private const int MostSamples = 120;
    private const double LeastSpacingInSeconds = 0.25;

    // So many pixels, about a minute of full HD, are decoded in turn. A longer film is sampled at its key frames.
    private const double MostPixelsInTurn = 1500.0 * 1920 * 1080;
    private const int MostFramesInTurn = 30_000;

    private readonly List<Sample> _samples = [];

    /// <summary>What kept a part of the film from being sampled.</summary>
    public string? Shortfall { get; private set; }

    /// <summary>Whether the input is a photo.</summary>
    public bool IsOneFrame { get; private set; }

    private TimeSpan Start => film.Start ?? TimeSpan.Zero;

    /// <param name="opened">The film, of which nothing has been read.</param>
    /// <exception cref="MediaException">It has no frame.</exception>
    public List<Sample> Run(Input opened)
    {
        VideoInfo video = opened.Info;
        long affordable = (long)Math.Min(MostPixelsInTurn / video.Format.Width / video.Format.Height, MostFramesInTurn);
        double seconds = (video.ExpectedFrames ?? affordable) / video.FrameRate.ToDouble();
        double spacing = Math.Max(seconds / MostSamples, LeastSpacingInSeconds);
        if (video.ExpectedFrames > affordable) Seek(seconds, spacing);
        else ReadInTurn(opened, affordable, video.ExpectedFrames is null ? Math.Min(spacing, 1) : spacing);
        return _samples.Count > 0 ? _samples : throw new MediaException(Shortfall ?? "The input has no frames; check it.");
    }

    private void ReadInTurn(Input input, long mostFrames, double spacing)
    {
        try
        {
            for (int count = 0; input.ReadFrame(context.Cancellation) is { } next; count++)
            {
                using Frame frame = next;
                IsOneFrame = count == 0 && film is { Start: null, Duration: null, FrameLimit: null };
                TimeSpan time = Start + input.Info.TimeBase.ToTime(frame.Timestamp);
                if (count == 2 * mostFrames)
                {
                    Shortfall = $"The input does not state its length, so it was read only up to {Figures.Clock(time)}.";
                    return;
                }

                report((double)count / (input.Info.ExpectedFrames ?? 2 * mostFrames));
                if (_samples.Count > 0 && (time - _samples[^1].Time).TotalSeconds < spacing) continue;

                // Times are rounded, and a start just past a frame would miss it.
                TimeSpan justBefore = time - TimeSpan.FromSeconds(0.25 / input.Info.FrameRate.ToDouble());
                _samples.Add(gauge.Measure(Still.Of(frame), time, From(count == 0 ? Start : justBefore)));
            }
        }
        catch (DamagedInputException damage)
        {
            Shortfall = damage.Message;
        }
    }

    private void Seek(double seconds, double spacing)
    {
        for (double offset = spacing / 2; offset < seconds; offset += spacing)
        {
            report(offset / seconds);
            InputRequest place = From(Start + TimeSpan.FromSeconds(offset)) with { SnapsToKeyFrame = true };
            try
            {
                using var input = Input.Open(place with { Threads = 1 }, context.WithoutWarnings());
                using Frame frame = input.ReadFrame(context.Cancellation) ?? throw new MediaException("It has no frame there.");
                TimeSpan time = place.Start!.Value + input.Info.TimeBase.ToTime(frame.Timestamp);
                if (_samples.Count == 0 || time - _samples[^1].Time > TimeSpan.FromMilliseconds(2))
                    _samples.Add(gauge.Measure(Still.Of(frame), time, place));
            }
            catch (MediaException failure)
            {
                Shortfall ??= $"The input cannot be read at {Figures.Clock(place.Start!.Value)}: {failure.Message}";
            }
        }
    }

    private InputRequest From(TimeSpan time) =>
        film with { Start = time > TimeSpan.Zero ? time : null, Duration = null, FrameLimit = null, IsPaced = false };
}
