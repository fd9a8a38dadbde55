namespace AdaDeband.Cli;

/// <summary>How much is said, by the numbers of ffmpeg's <c>-loglevel</c>.</summary>
internal enum Verbosity
{
    Quiet = -8,
    Error = 16,
    Warning = 24,
    Info = 32,
    Verbose = 40,
    Debug = 48,
}
