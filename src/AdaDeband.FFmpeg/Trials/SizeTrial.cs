namespace AdaDeband.FFmpeg;

/// <summary>
/// Lets quality follow the source, by debanding and encoding samples of it. A bit rate alone cannot tell a clean, simple film
/// from a starved, busy one.
/// </summary>
/// <param name="source">What is sampled.</param>
/// <param name="output">Where it goes.</param>
/// <param name="video">The video, at the depth that is wanted.</param>
/// <param name="cancellation">Ends the trials.</param>
internal sealed class SizeTrial(FFmpegSource source, OutputTarget output, VideoInfo video, CancellationToken cancellation)
{
    // Of the source's video. A second encode needs a little more to keep what the first one had.
    private const double WantedSize = 1.3;

    /// <summary>
    /// The crf that gives about the source's size. Null if the quality is not ours to choose, or nothing can be tried.
    /// </summary>
    /// <exception cref="MediaException">No encoder takes the video with these options.</exception>
    public int? FindCrf()
    {
        if (!source.CanBeSampled || EncoderChoice.NamesQuality(new(output.Options.Options)) || FindRecipe() is not { } recipe)
            return null;
        try
        {
            List<SourceSample> samples = source.Sample(cancellation);
            double wanted = WantedSize * samples.Sum(sample => sample.BytesPerFrame);
            return wanted > 0 ? CrfSearch.Run(recipe, crf => samples.Sum(sample => BytesPerFrame(sample, crf)) / wanted) : null;
        }
        catch (MediaException)
        {
            // If the run itself meets the same fault, it reports it.
            return null;
        }
    }

    // Only opening tells which encoder takes this video.
    private BestRecipe? FindRecipe()
    {
        OpenEncoder encoder = new VideoEncoderOpening(output, video, source.Traits).Open();
        bool isNamed = new LibraryParameters(encoder.Context.Settings).LastOf("crf", "qp", "bitrate", "lossless") is not null;
        encoder.Close();
        encoder.Fit.Dispose();
        return isNamed ? null : encoder.Recipe;
    }

    private double BytesPerFrame(SourceSample sample, int crf)
    {
        // The sizes of x264, x265 and libvpx vary with their threads, and so would the crf of parts from different machines.
        OutputTarget trial = output with { Options = output.Options with { Threads = 1, Warn = null }, IsPart = true, Crf = crf };
        using FFmpegSource frames = source.Reopen(sample.Place, cancellation);
        using var scale = new Scale(trial, frames.Traits);
        try
        {
            DebandPipeline.Run(frames, scale, new() { Best = true, Depth = video.Format.Depth }, null, cancellation);
        }
        catch (DamagedInputException) when (scale.Sizes.Count > 0)
        {
            // What could be read has been weighed.
        }

        return double.Lerp(scale.Sizes.Skip(1).DefaultIfEmpty().Average(), scale.Sizes.FirstOrDefault(1), sample.KeyShare);
    }

    /// <summary>Encodes frames, and keeps only the sizes of the packets.</summary>
    private sealed class Scale(OutputTarget output, PictureTraits traits) : IFrameSink
    {
        private VideoEncoder? _encoder;

        public List<int> Sizes { get; } = [];

        public SinkNeeds Start(VideoInfo video, CancellationToken cancellation) =>
            (_encoder = new(output, video, traits, packet => Sizes.Add(packet.Data.Length))).Needs;

        public void Write(MediaItem item, CancellationToken cancellation)
        {
            if (item is Frame frame) _encoder!.Encode(frame);
            else item.Dispose();
        }

        public void Complete(CancellationToken cancellation) => _encoder!.End();

        public void Dispose() => _encoder?.Dispose();
    }
}
