using System.Buffers.Binary;

namespace AdaDeband.Cli;

/// <summary>A few frames of a scene, debanded and encoded as a real run would, and decoded again.</summary>
/// <param name="Picture">One of the frames.</param>
/// <param name="Bytes">The size of all of them.</param>
/// <param name="Encoding">The encoder and its quality.</param>
internal sealed record EncoderTrial(Still Picture, long Bytes, string Encoding)
{
    public const int Frames = 12;

    /// <param name="place">Opens the film at the scene.</param>
    /// <param name="wanted">The encoder and its options.</param>
    /// <param name="options">The filter and the depth.</param>
    /// <param name="shown">The number of the frame to keep.</param>
    /// <param name="context">Cancels it.</param>
    /// <exception cref="MediaException">The encoder does not work in MP4, or not at all.</exception>
    public static EncoderTrial Run(
        InputRequest place, OutputRequest wanted, PipelineOptions options, int shown, CommandContext context)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("adadeband-");
        try
        {
            string path = Path.Join(folder.FullName, "trial.mp4"), encoding;
            using (var input = Input.Open(place, context))
            using (var output = Output.Create(wanted with { Path = path, NoAudio = true, NoSubtitles = true }, input, context))
            {
                DebandPipeline.Run(new Beginning(input), output, options, null, context.Cancellation);
                encoding = output.Description;
            }

            using var coded = Input.Open(new(path), context);
            for (int index = 0; index < shown; index++) coded.ReadFrame(context.Cancellation)?.Dispose();
            using Frame frame = coded.ReadFrame(context.Cancellation) ?? throw new MediaException("The encoder lost frames.");
            return new(Still.Of(frame), SizeOfMedia(File.ReadAllBytes(path)), encoding);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    // Tags and cover art would outweigh so few frames.
    private static long SizeOfMedia(ReadOnlySpan<byte> file)
    {
        long total = 0;
        while (file.Length >= 8 && BinaryPrimitives.ReadInt32BigEndian(file) is >= 8 and var size && size <= file.Length)
        {
            if (file[4..].StartsWith("mdat"u8)) total += size;
            file = file[size..];
        }

        return Math.Max(total, 1);
    }

    /// <summary>The first frames, timed from zero.</summary>
    private sealed class Beginning(Input input) : IFrameSource
    {
        private int _count;
        private long? _start;

        public VideoInfo Info => input.Info;

        public MediaItem? Read(CancellationToken cancellation)
        {
            Frame? frame = _count++ < Frames ? input.ReadFrame(cancellation) : null;
            frame?.Timestamp -= _start ??= frame.Timestamp;
            return frame;
        }

        public void Dispose() => input.Dispose();
    }
}
