using AdaDeband.Scoring;

namespace AdaDeband.Cli;

/// <summary>The frame that stands for a scene.</summary>
/// <param name="Sample">The scene's worst.</param>
/// <param name="Number">The frame's, counted from the sample's place.</param>
/// <param name="Framing">The part that is shown.</param>
/// <param name="Picture">That part.</param>
internal sealed record Shot(Sample Sample, int Number, Framing Framing, Still Picture)
{
    // A later frame with less of the key frame's banding than this does not stand for it.
    private const double LeastShare = 0.8;

    /// <exception cref="MediaException">The frame cannot be read again.</exception>
    public static Shot Of(Sample sample, Look look, CommandContext context)
    {
        using var input = Input.Open(sample.Place, context);
        Shot? shot = null;
        try
        {
            int last = sample.Lead ?? EncoderTrial.FrameShown;
            for (int number = 0; number <= last && input.ReadFrame(context.Cancellation) is { } next; number++)
            {
                using Frame frame = next;
                if (number != (sample.Lead ?? 0) && !(number == last && IsAlike(frame))) continue;
                var framing = Framing.Of(frame, sample.Banding);
                shot = new(sample, number, framing, Still.Of(frame, framing.Window));
            }
        }
        catch (DamagedInputException) when (shot is not null)
        {
            // The key frame will do.
        }

        return shot ?? throw new MediaException("The input changed while it was read; try again.");

        bool IsAlike(Frame frame) => sample.Thumbnail.LooksLike(new(frame))
            && new BandingGauge().Measure(frame, look.Curve).Total >= LeastShare * sample.Banding.Total;
    }
}
