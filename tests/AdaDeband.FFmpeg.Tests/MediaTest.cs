using System.Runtime.InteropServices;
using System.Text.RegularExpressions;
using AdaDeband.Streaming;
using AdaDeband.Testing;

namespace AdaDeband.FFmpeg.Tests;

/// <summary>Makes clips with the real ffmpeg in a folder of the test's own, and runs them from a source into a sink.</summary>
public abstract class MediaTest : IDisposable
{
    /// <summary>One second of moving pictures, as input 0.</summary>
    protected const string Picture = "-f lavfi -i testsrc2=s=96x64:r=25:d=1";

    /// <summary>The same, with a tone as input 1.</summary>
    protected const string PictureAndSound = $"{Picture} -f lavfi -i sine=d=1:r=48000";

    protected ScratchFolder Folder { get; } = new();

    protected List<string> Warnings { get; } = [];

    /// <summary>What the last sink said of its encoder.</summary>
    protected string Description { get; set; } = "";

    protected static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public void Dispose()
    {
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <summary>Options from words such as <c>crf=20 b:a=96k</c>.</summary>
    protected static KeyValuePair<string, string>[] Pairs(string words) =>
    [
        .. words.Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(word => word.Split('=', 2))
            .Select(pair => KeyValuePair.Create(pair[0], pair[1])),
    ];

    /// <summary>The samples of every frame that is left, as rawvideo lays them out.</summary>
    protected static byte[] Samples(IFrameSource source)
    {
        using var samples = new MemoryStream();
        while (source.Read(Cancellation) is { } item)
        {
            using (item)
            {
                if (item is not Frame frame) continue;
                for (int i = 0; i < frame.Format.PlaneCount; i++)
                    for (int y = 0; y < frame.Format.PlaneHeight(i); y++) samples.Write(frame.GetPlane(i).Row(y));
            }
        }

        return samples.ToArray();
    }

    /// <summary>The same, as ffmpeg decodes them.</summary>
    protected static byte[] SamplesByFFmpeg(string path, string arguments = "") => RealFFmpeg.Run(
        ["-i", $"file:{path}", .. Words($"-map 0:v:0 -fps_mode passthrough {arguments} -f rawvideo -")]);

    /// <summary>
    /// Runs ffmpeg with arguments in which <c>@name</c> is a file of the folder, and returns the output's path.
    /// </summary>
    protected string Make(string name, string arguments)
    {
        RealFFmpeg.Run([.. Words(arguments).Select(word => word[0] == '@' ? Folder[word[1..]] : word), $"file:{Folder[name]}"]);
        return Folder[name];
    }

    /// <summary>Transcodes without a filter, checks that all that was lent came back, and returns the output's path.</summary>
    protected string Transcode(string input, string name, FFmpegOutputOptions? output = null, FFmpegInputOptions? reading = null)
    {
        var source = FFmpegSource.Open(input, (reading ?? new()) with { Warn = Warnings.Add }, Cancellation);
        try
        {
            using var sink = new FFmpegSink(Folder[name], (output ?? new()) with { Warn = Warnings.Add }, source);
            Pump(source, sink);
            return Folder[name];
        }
        finally
        {
            source.Dispose();
            Assert.Equal(0, source.Outstanding);
        }
    }

    /// <summary>Transcodes through the pipeline, whose filter does nothing but round unless it is given options.</summary>
    protected string Filter(
        string input, string name, FFmpegOutputOptions? output = null, FFmpegInputOptions? reading = null,
        DebandOptions? filter = null)
    {
        using var source = FFmpegSource.Open(input, (reading ?? new()) with { Warn = Warnings.Add }, Cancellation);
        using var sink = new FFmpegSink(Folder[name], (output ?? new()) with { Warn = Warnings.Add }, source);
        DebandPipeline.Run(source, sink, new() { Filter = filter ?? new() { Strength = 0 } }, null, Cancellation);
        return Folder[name];
    }

    /// <summary>Copies a file with a rotation, in the way of either the older or the newer ffmpeg.</summary>
    protected string Rotate(string name, string original, int degrees, string before = "") => Make(
        name, Installation.Current.Layout.VersionOf("avcodec").Major < 60
            ? $"{before} -i @{original} -map 0 -c copy -metadata:s:v rotate={degrees}"
            : $"-display_rotation {degrees} {before} -i @{original} -map 0 -c copy");

    /// <summary>The first frame as ffmpeg shows it, upright and in RGB.</summary>
    protected static byte[] Shown(string path, string format = "rgb24") => SamplesByFFmpeg(
        path, $"-frames:v 1 -vf scale=flags=accurate_rnd+full_chroma_int -pix_fmt {format}");

    /// <summary>The sound as it is played from the file's start, at 8 kHz.</summary>
    protected static short[] Heard(string path) => MemoryMarshal.Cast<byte, short>(RealFFmpeg.Run(
    [
        "-i", $"file:{path}", .. Words("-vn -af aresample=8000:async=1:min_hard_comp=0.01:first_pts=0 -ac 1 -f s16le -"),
    ])).ToArray();

    protected string Concatenate(string name, params string[] pieces) =>
        Folder.Write(name, [.. pieces.SelectMany((piece, n) => File.ReadAllBytes(Make($"{n}-{name}", piece)))]);

    protected void AssertWarned(string pattern) => Assert.Contains(Warnings, warning => Regex.IsMatch(warning, pattern));

    protected void AssertKeptInMp4AndMatroska(string input, string options = "")
    {
        var before = Probed.File(input);
        foreach (string output in (string[])["out.mp4", "out.mkv"])
        {
            Warnings.Clear();
            Fidelity.AssertKept(before, Probed.File(Transcode(input, output, new() { Options = Pairs(options) })), Warnings);
        }
    }

    protected void Pump(IFrameSource source, FFmpegSink sink)
    {
        sink.Start(source.Info, Cancellation);
        Description = sink.Description;
        try
        {
            while (source.Read(Cancellation) is { } item) sink.Write(item, Cancellation);
        }
        catch (DamagedInputException)
        {
            sink.Complete(Cancellation);
            throw;
        }

        sink.Complete(Cancellation);
    }

    private static string[] Words(string text) => text.Split(' ', StringSplitOptions.RemoveEmptyEntries);
}
