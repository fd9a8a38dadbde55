namespace AdaDeband.FFmpeg;

/// <summary>How much FFmpeg's libraries say. The values are those of ffmpeg's <c>-loglevel</c>.</summary>
public enum FFmpegLogLevel
{
    /// <summary>Nothing. The cause of a failure is still in its exception.</summary>
    Quiet = -8,

    /// <summary>Errors, including those that a decoder recovers from.</summary>
    Error = 16,

    /// <summary>Also what looks wrong.</summary>
    Warning = 24,

    /// <summary>Also the encoders' settings and statistics.</summary>
    Info = 32,

    /// <summary>Also details.</summary>
    Verbose = 40,

    /// <summary>Also what is of use to FFmpeg's developers.</summary>
    Debug = 48,
}
