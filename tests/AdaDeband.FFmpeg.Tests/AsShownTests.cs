using AdaDeband.Testing;

namespace AdaDeband.FFmpeg.Tests;

/// <summary>
/// Over generated inputs and the containers: as ffmpeg decodes it, the output has the input's length, sync, orientation and
/// colours, or a warning of that kind was given.
/// </summary>
public sealed class AsShownTests : MediaTest
{
    // The picture goes dark and the tone starts at this time, and both go on to the end.
    private const double Cue = 1, Length = 2;

    private static readonly string[] Outputs =
    [
        "mp4", "mkv", "mov", "ts", "webm", "flv", "avi", "mpg", "mxf", "nut", "ogv", "mov prores_ks", "mkv ffv1", "avi ffv1",
        "mp4 mpeg4", "avi mjpeg", "mkv mpeg2video", "asf",
    ];

    /// <summary>ADADEBAND_SEEDS asks for a longer search.</summary>
    public static TheoryData<int> Seeds =>
        [.. Enumerable.Range(0, int.TryParse(Environment.GetEnvironmentVariable("ADADEBAND_SEEDS"), out int n) ? n : 18)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_output_is_shown_as_the_input_is_or_a_warning_says_why_not(int seed)
    {
        var random = new Random(seed);
        string[] output = Outputs[seed % Outputs.Length].Split(' ');
        Assert.SkipWhen(output[0] == "ogv" && !FFmpegLibraries.VideoEncoders.Contains("libtheora"), "There is no Theora.");
        string input = Generate(random, out string recipe);
        double start = Pick(random, 0, 0, 0.3);
        string options = Pick(random, "", "", "color_range=pc", "color_range=tv", "colorspace=bt709", "colorspace=bt470bg");
        string result = Filter(
            input, $"out.{output[0]}", new() { VideoCodec = output.ElementAtOrDefault(1), Options = Pairs($"{options} g=5") },
            new() { Start = TimeSpan.FromSeconds(start) });
        TestContext.Current.TestOutputHelper!.WriteLine($"{recipe} -> {start} {options} {string.Join(' ', output)}");
        Warnings.ForEach(TestContext.Current.TestOutputHelper.WriteLine);

        var (before, after) = (Watch(input), Watch(result));
        Assert.Equal(before.Length - start, after.Length, 0.25);
        Assert.Equal(before.SoundLag, after.SoundLag, 0.08);
        Assert.Equal(before.Shape, after.Shape, 0.05);
        if (Warnings.Exists(warning => warning.Contains("colour tags") || warning.Contains("only labels"))) return;
        Assert.All(before.Corners.Zip(after.Corners), pair => Assert.InRange(pair.Second - pair.First, -7, 7));
    }

    private static T Pick<T>(Random random, params T[] choices) => choices[random.Next(choices.Length)];

    private static (double Length, double SoundLag, double Shape, byte[] Corners) Watch(string path)
    {
        const int Rate = 50, FrameInBytes = 8 * 8 * 3;
        byte[] frames = RealFFmpeg.Run(
        [
            "-i", path, "-map", "0:v:0", "-vf",
            $"scale=flags=accurate_rnd+full_chroma_int,format=rgb24,scale=8:8:flags=neighbor,fps={Rate}:start_time=0",
            "-f", "rawvideo", "-",
        ]);
        byte[][] shown = [.. frames.Chunk(FrameInBytes)];
        double dark = (double)Array.FindIndex(shown, frame => frame.Max() < 60) / Rate;
        double loud = Array.FindIndex(Heard(path), sample => sample > 1000) / 8000.0;

        Probed video = new Probed(RealFFmpeg.Probe(path, "-show_streams")).Video;
        int[] aspect = Array.ConvertAll((video["sample_aspect_ratio"] ?? "1:1").Split(':'), int.Parse);
        double shape = video.Number("width")!.Value * aspect[0] / aspect[1] / video.Number("height")!.Value;
        bool liesOnItsSide = Math.Abs(video.SideData("Display Matrix")?.Number("rotation") ?? 0) == 90;
        byte[] corners = [.. ((int[])[9, 14, 49, 54]).SelectMany(pixel => shown[Rate / 4][(3 * pixel)..(3 * pixel + 3)])];
        return ((double)shown.Length / Rate, loud - dark, liesOnItsSide ? 1 / shape : shape, corners);
    }

    private string Generate(Random random, out string recipe)
    {
        string rate = Pick(random, "25", "24000/1001", "30000/1001", "50", "37");
        string range = Pick(random, "tv", "pc"), matrix = Pick(random, "bt709", "smpte170m");
        string pace = Pick(random, "null", "null", @"select=lt(t\,0.6)+gt(t\,0.9)", @"select=gt(t\,0.8)+not(mod(n\,3))");
        string format = Pick(random, "yuv420p", "yuv420p", "yuv422p10le", "yuv444p");
        double soundDelay = Pick(random, 0, 0, 0.4);
        string picture =
            $"color=0x101010:s=128x96:r={rate}:d={Length},format=rgb24,drawbox=0:0:64:48:0xD03020:fill," +
            "drawbox=64:0:64:48:0x20B040:fill,drawbox=0:48:64:48:0xF0F0F0:fill," +
            $@"drawbox=0:0:128:96:0x202020:fill:enable=gte(t\,{Cue}),{pace}";
        string Piece(string cut, string pieceRange, int channels) => FormattableString.Invariant(
            $@"-f lavfi -i {picture} -itsoffset {soundDelay} -f lavfi -i aevalsrc=gte(t\,{Cue - soundDelay})*sin(3000*t)/2") +
            FormattableString.Invariant($":s=48000:d={Length - soundDelay} -fps_mode vfr -pix_fmt {format} -ac {channels} ") +
            $"-vf scale=out_range={pieceRange}:out_color_matrix={matrix} -color_range {pieceRange} -colorspace {matrix} " +
            $"-c:v libx264 -preset veryfast -crf 10 -c:a aac {cut}";

        string kind = Pick(random, "plain.mkv", "turned.mp4", "turned.mp4", "trimmed.mp4", "changing.ts");
        recipe = $"{kind} {rate} {range} {matrix} {pace} {format} {soundDelay}";
        if (kind == "plain.mkv") return Make(kind, Piece("", range, 2));
        if (kind == "changing.ts")
        {
            return Concatenate(
                kind, Piece("-t 1.4", range, 2), Piece("-ss 1.4 -output_ts_offset 1.5", range == "tv" ? "pc" : "tv", 6));
        }

        Make("whole.mp4", Piece("", range, 2));
        return Rotate(kind, "whole.mp4", Pick(random, 90, 180, 270), kind == "trimmed.mp4" ? "-ss 0.2" : "");
    }
}
