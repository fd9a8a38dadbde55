namespace AdaDeband.Cli;

/// <summary>A few frames of a scene, debanded and encoded as a real run would, and decoded again.</summary>
/// <param name="Picture">The shown part of one of the frames.</param>
/// <param name="Look">How that is shown.</param>
/// <param name="Bytes">The size of all of them.</param>
/// <param name="Encoding">The encoder and its quality, such as <c>libx264 crf 18</c>.</param>
/// <param name="Strength">The mean that the filter used.</param>
internal sealed record EncoderTrial(Still Picture, Look Look, long Bytes, string Encoding, double Strength)
{
    public const int Frames = 12;

    /// <summary>The frame that is shown, where the scene allows. An encoder treats its first frame best.</summary>
    public const int FrameShown = Frames / 2;

    /// <param name="place">Opens the film at the scene.</param>
    /// <param name="draft">The command to try.</param>
    /// <param name="shown">The number of the frame to keep, and the part of it.</param>
    /// <param name="context">Cancels it.</param>
    /// <exception cref="MediaException">The encoder does not work.</exception>
    /// <exception cref="UsageException">An option does not suit it.</exception>
    public static EncoderTrial Run(
        InputRequest place, CommandDraft draft, (int Number, Window Window) shown, CommandContext context)
    {
        var (options, wanted) = draft.Read();
        DirectoryInfo folder = Directory.CreateTempSubdirectory("adadeband-");
        try
        {
            string path = Path.Join(folder.FullName, $"trial{draft.Extension}");
            wanted = wanted with { Path = path, NoAudio = true, NoSubtitles = true };
            (long Bytes, string Encoding, double Strength) made;

            // With a limit, --best fits its quality to this scene, and does not sample the whole film.
            using (var input = Input.Open(options.Best ? place with { FrameLimit = Frames } : place, context))
            using (var output = Output.Create(wanted, input, context))
            {
                PipelineResult result = DebandPipeline.Run(new Beginning(input), output, options, null, context.Cancellation);
                long bytes = output.BytesCoded ?? new FileInfo(path).Length;
                made = (bytes, output.Description.Split(',')[0], result.ChosenStrength);
            }

            using var coded = Input.Open(new(path), context);
            for (int index = 0; index < shown.Number; index++) coded.ReadFrame(context.Cancellation)?.Dispose();
            using Frame frame = coded.ReadFrame(context.Cancellation) ?? throw new MediaException("The encoder lost frames.");
            return new(Still.Of(frame, shown.Window), Look.Of(coded), made.Bytes, made.Encoding, made.Strength);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    /// <summary>The first frames, timed from zero.</summary>
    private sealed class Beginning(Input input) : IFrameSource
    {
        private int _count;
        private long? _start;

        public VideoInfo Info => input.Info;

        public MediaItem? Read(CancellationToken cancellation)
        {
            try
            {
                Frame? frame = _count++ < Frames ? input.ReadFrame(cancellation) : null;
                frame?.Timestamp -= _start ??= frame.Timestamp;
                return frame;
            }
            catch (DamagedInputException) when (_start is not null)
            {
                // The verdict tells of the damage, and the frames before it will do.
                return null;
            }
        }

        public void Dispose() => input.Dispose();
    }
}
