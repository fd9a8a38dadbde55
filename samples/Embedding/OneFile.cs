using AdaDeband.FFmpeg;
using AdaDeband.Streaming;

namespace Embedding;

internal static class OneFile
{
    public static async Task RunAsync(string input, string output, PipelineOptions options, CancellationToken cancellation)
    {
        using var source = FFmpegSource.Open(input, cancellation: cancellation);

        // Given the source, the sink also keeps its sound, subtitles and tags.
        using var sink = new FFmpegSink(output, source: source);
        var progress = new Progress<PipelineProgress>(now => Console.WriteLine($"{now.Frames} frames, {now.Fraction:P0}"));
        PipelineResult result = await DebandPipeline.RunAsync(source, sink, options, progress, cancellation);
        Console.WriteLine($"Wrote {result.Totals.Frames} frames to {output}.");
    }
}
