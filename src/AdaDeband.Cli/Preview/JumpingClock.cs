using AdaDeband.FFmpeg;

namespace AdaDeband.Cli;

/// <summary>Reads a recording whose times start anew, as where two were joined. Only a call loads FFmpeg's types.</summary>
internal static class JumpingClock
{
    /// <inheritdoc cref="FFmpegSource.FindLengthAcrossJumps"/>
    public static TimeSpan? FindLength(Input input, CancellationToken cancellation) =>
        ((FFmpegSource)input.Origin).FindLengthAcrossJumps(cancellation);

    /// <inheritdoc cref="FFmpegSource.SkipTo"/>
    public static void SkipTo(Input input, TimeSpan time, CancellationToken cancellation) =>
        ((FFmpegSource)input.Origin).SkipTo(time, cancellation);
}
