namespace AdaDeband.FFmpeg;

/// <summary>A named span of time.</summary>
internal sealed record Chapter(Rational TimeBase, long Start, long End, Tags Tags);
