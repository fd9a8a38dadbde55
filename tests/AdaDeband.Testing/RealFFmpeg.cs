using System.Text.Json;

namespace AdaDeband.Testing;

/// <summary>The system's ffmpeg and ffprobe, which make the tests' inputs and judge their outputs.</summary>
public static class RealFFmpeg
{
    private static readonly string[] Quiet = ["-nostdin", "-y", "-v", "error"];

    /// <summary>Runs ffmpeg, which must succeed, and returns its stdout.</summary>
    public static byte[] Run(params IEnumerable<string> arguments) =>
        ChildProcess.Run("ffmpeg", [.. Quiet, .. arguments]).Expect().Output;

    /// <summary>Starts ffmpeg as a sender or a receiver.</summary>
    public static ChildProcess Start(params IEnumerable<string> arguments) => new("ffmpeg", [.. Quiet, .. arguments]);

    /// <summary>What ffprobe says of a file, such as with <c>-show_streams</c>.</summary>
    public static JsonElement Probe(string path, params IEnumerable<string> arguments) => JsonElement.Parse(
        ChildProcess.Run("ffprobe", ["-v", "error", "-of", "json", .. arguments, $"file:{path}"]).Expect().Output);
}
