using AdaDeband.Scoring;

namespace AdaDeband.Cli;

/// <summary>Measures frames that are spread evenly over a film, and decodes no more of a long one than of a short one.</summary>
/// <param name="film">What to read.</param>
/// <param name="look">How it is shown.</param>
/// <param name="context">Takes the warnings of the first reading.</param>
/// <param name="report">Hears what share is done.</param>
internal sealed class FilmSampler(InputRequest film, Look look, CommandContext context, Action<double> report)
{
    private const int MostSamples = 120;

    // Fewer cannot stand for a film. It then has hardly any, or is far shorter than its header says.
    private const int LeastKeyFrames = 3;

    // So many pixels, about a minute of full HD, are decoded in turn. A longer film is sampled at its key frames.
    private const double MostPixelsInTurn = 1500.0 * 1920 * 1080;
    private const int MostFramesInTurn = 30_000;

    private readonly List<Sample> _samples = [];
    private readonly BandingGauge _gauge = new();
    private bool _isSampled, _followsJumps;

    /// <summary>What kept a part of the film from being sampled.</summary>
    public string? Shortfall { get; private set; }

    public Coverage Coverage =>
        new(film is { Start: null, Duration: null, FrameLimit: null } && Shortfall is null, _isSampled);

    private TimeSpan Start => film.Start ?? TimeSpan.Zero;

    /// <param name="opened">The film, of which nothing has been read.</param>
    /// <exception cref="MediaException">It has no frame.</exception>
    public List<Sample> Run(Input opened)
    {
        VideoInfo video = opened.Info;
        double rate = video.FrameRate.ToDouble();
        long affordable = (long)Math.Min(MostPixelsInTurn / video.Format.Width / video.Format.Height, MostFramesInTurn);
        if (opened.Origin is not UncompressedSource && film is { Duration: null, FrameLimit: null }
            && JumpingClock.FindLength(opened, context.Cancellation) - Start is { TotalSeconds: > 0 and var length })
        {
            _followsJumps = true;
            using var input = Input.Open(From(Start), context.WithoutWarnings());
            if (length * rate > affordable) SkipThrough(input, length);
            else ReadInTurn(input, affordable, Spacing(length * rate));
        }
        else if (video.ExpectedFrames is not { } frames)
        {
            ReadInTurn(opened, affordable, spacing: null);
        }
        else if (frames > affordable)
        {
            Seek(frames / rate);
            if (_samples.Count < LeastKeyFrames) ReadAgain(affordable, spacing: null);
        }
        else
        {
            // A header that promises far more than there is leaves too few samples.
            int read = ReadInTurn(opened, affordable, Spacing(frames));
            if (_isSampled && read < frames / 2) ReadAgain(affordable, Spacing(read));
        }

        return _samples.Count > 0 ? _samples : throw new MediaException(Shortfall ?? "The input has no frames; check it.");

        double Spacing(double frames) => frames <= MostSamples ? 0 : frames / rate / MostSamples;
    }

    private void ReadAgain(long mostFrames, double? spacing)
    {
        _samples.Clear();
        (_isSampled, Shortfall) = (false, null);
        using var input = Input.Open(film, context.WithoutWarnings());
        ReadInTurn(input, mostFrames, spacing);
    }

    // Returns how many frames it read. Without a spacing, the samples thin out as the film goes on.
    private int ReadInTurn(Input input, long mostFrames, double? spacing)
    {
        Queue<TimeSpan> starts = [];
        int count = 0;
        try
        {
            for (; input.ReadFrame(context.Cancellation) is { } next; count++)
            {
                using Frame frame = next;
                TimeSpan time = Start + input.Info.TimeBase.ToTime(frame.Timestamp);
                if (count == 2 * mostFrames)
                {
                    Stop($"The input cannot be sampled by seeking, so it was read only up to {Figures.Clock(time)}.");
                    break;
                }

                report(Math.Min((double)count / (input.Info.ExpectedFrames ?? 2 * mostFrames), 1));
                starts.Enqueue(count == 0 ? Start : JustBefore(time, input));
                if (starts.Count > EncoderTrial.FrameShown + 1) starts.Dequeue();
                double elapsed = _samples.Count == 0 ? 0 : (time - _samples[0].Time).TotalSeconds;
                double due = _samples.Count == 0 ? 0
                    : _samples.Count * spacing ?? (_samples[^1].Time - _samples[0].Time).TotalSeconds * (1 + 2.0 / MostSamples);
                if (elapsed < due) _isSampled = true;
                else Add(frame, time, From(starts.Peek()), starts.Count - 1);
            }
        }
        catch (DamagedInputException damage)
        {
            Stop(damage.Message);
        }

        return count;
    }

    private void Seek(double seconds)
    {
        _isSampled = true;
        for (int index = 0; index < MostSamples; index++)
        {
            report((double)index / MostSamples);
            TimeSpan target = Start + TimeSpan.FromSeconds((index + 0.5) * seconds / MostSamples);
            InputRequest place = From(target) with { SnapsToKeyFrame = true };
            try
            {
                using var input = Input.Open(place with { Threads = 1 }, context.WithoutWarnings());
                using Frame frame = input.ReadFrame(context.Cancellation) ?? throw new MediaException("It has no frame there.");
                TimeSpan time = target + input.Info.TimeBase.ToTime(frame.Timestamp), rounding = TimeSpan.FromMilliseconds(2);
                if (time > (_samples.Count == 0 ? Start - rounding : _samples[^1].Time + rounding))
                    Add(frame, time < Start ? Start : time, place, lead: null);
            }
            catch (MediaException failure)
            {
                Stop($"The input cannot be read at {Figures.Clock(target)}: {failure.Message}");
            }
        }
    }

    // Where a time occurs twice, no seek reaches the second. The packets are read in turn, and only key frames are decoded.
    private void SkipThrough(Input input, double seconds)
    {
        _isSampled = true;
        try
        {
            for (int index = 0; index < MostSamples; index++)
            {
                report((double)index / MostSamples);
                TimeSpan target = Start + TimeSpan.FromSeconds((index + 0.5) * seconds / MostSamples);
                if (_samples.Count > 0 && target <= _samples[^1].Time) continue;
                if (index > 0) JumpingClock.SkipTo(input, target, context.Cancellation);
                using Frame? frame = input.ReadFrame(context.Cancellation);
                if (frame is null) return;
                TimeSpan time = Start + input.Info.TimeBase.ToTime(frame.Timestamp);
                Add(frame, time, From(index == 0 ? Start : JustBefore(time, input)), lead: null);
            }
        }
        catch (DamagedInputException damage)
        {
            Stop(damage.Message);
        }
    }

    // Times are rounded, and a start just past a frame would miss it.
    private static TimeSpan JustBefore(TimeSpan time, Input input) =>
        time - TimeSpan.FromSeconds(0.25 / input.Info.FrameRate.ToDouble());

    private void Add(Frame frame, TimeSpan time, InputRequest place, int? lead) =>
        _samples.Add(new(time, _gauge.Measure(frame, look.Curve), new(frame), place, lead));

    private void Stop(string cause) => Shortfall ??= cause;

    private InputRequest From(TimeSpan time) => film with
    {
        Start = time > TimeSpan.Zero ? time : null,
        FollowsJumps = _followsJumps,
        Duration = null,
        FrameLimit = null,
        IsPaced = false,
    };
}
