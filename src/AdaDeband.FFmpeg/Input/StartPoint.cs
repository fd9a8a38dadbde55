namespace AdaDeband.FFmpeg;

/// <summary>Where in an input to begin.</summary>
/// <param name="Microseconds">The time from the input's start, or null for the very beginning.</param>
/// <param name="FollowsJumps">Whether to count time as a read of the whole does, even where that is slower than a seek.</param>
internal readonly record struct StartPoint(long? Microseconds, bool FollowsJumps = false);
