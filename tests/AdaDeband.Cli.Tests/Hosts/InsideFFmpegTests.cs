using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using AdaDeband.Testing;

namespace AdaDeband.Cli.Tests;

/// <summary>What <c>adadeband ffmpeg</c> does to the pictures.</summary>
public sealed class InsideFFmpegTests : HostTest
{
    private const string Quiet = "-nostdin -v error -i bands.y4m";

    [Theory]
    [InlineData("yuv420p", "192x128", "null", "", false)]
    [InlineData("yuv420p", "192x128", "null", "", true)]
    [InlineData("yuv420p", "191x127", "setfield=tff", "--planes yuv --threads 3", false)]
    [InlineData("yuv422p10le", "192x128", "setfield=bff", "--planes yuv", true)]
    [InlineData("yuv444p", "192x128", "setrange=pc", "--method paper --seed 5", false)]
    [InlineData("gray16le", "192x128", "null", "--strength 1.5 --grain 0.5:16 --prefilter 5", false)]
    [InlineData("yuv420p", "192x128", "null", "--show mask", false)]
    [InlineData("yuv420p", "192x128", "null", "--strength 0:1", false)]
    public void The_frames_are_those_of_the_command(string format, string size, string tags, string options, bool isNewest)
    {
        WriteBands(format, size, tags);
        byte[] expected = Expected(options);
        if (isNewest) Variables["ADADEBAND_FFMPEG"] = InstalledOrSkip("ffmpeg-newest");

        Assert.Equal(expected, Run($"ffmpeg {options} {Quiet} -f rawvideo -").Expect().Output);
    }

    [Theory]
    [InlineData("yuv420p", "nv12", "")]
    [InlineData("yuv420p", "nv21", "--planes yuv")]
    [InlineData("yuv420p10le", "p010le", "--planes yuv")]
    [InlineData("yuv422p", "uyvy422", "")]
    [InlineData("yuv420p10le", "yuv420p10be", "")]
    [InlineData("gbrp", "rgb24", "")]
    [InlineData("gbrap", "bgra", "")]
    public void The_layout_of_the_samples_changes_nothing(string planar, string packed, string options)
    {
        WriteBands("yuv444p");
        byte[] Through(string program, string format) => Shell(
            $"{program} {Quiet} -vf format={planar},format={format} -f rawvideo - | " +
            $"ffmpeg -v error -f rawvideo -s 192x128 -pix_fmt {format} -i - -pix_fmt {planar} -f rawvideo -").Expect().Output;
        byte[] result = Through($"adadeband ffmpeg {options}", packed);

        Assert.Equal(Through($"adadeband ffmpeg {options}", planar), result);
        Assert.NotEqual(Through("ffmpeg", packed), result);
    }

    [Fact]
    public void A_flipped_frame_whose_rows_run_backwards_is_filtered_as_it_is_shown()
    {
        WriteBands("yuv420p");
        byte[] result = Run($"ffmpeg {Quiet} -vf vflip -f rawvideo -").Expect().Output;
        WriteBands("yuv420p", tags: "vflip");

        Assert.Equal(Expected(), result);
    }

    [Fact]
    public void Ten_bits_that_ffmpeg_made_of_eight_hold_the_gradient()
    {
        WriteBands("yuv420p");

        Assert.Equal(Expected("--depth 10"), Run($"ffmpeg {Quiet} -pix_fmt yuv420p10le -f rawvideo -").Expect().Output);
    }

    [Fact]
    public void Each_encoder_gets_its_own_dither_and_the_frame_as_ffmpeg_made_it()
    {
        WriteBands("yuv420p");
        string log = Run(
            "ffmpeg -nostdin -i bands.y4m -f lavfi -i sine=d=0.1 -f rawvideo a.yuv -crf 24 -s 1280x64 b.mp4 " +
            "-pix_fmt yuv420p10le c.mkv -f rawvideo d.yuv").Expect().Error;

        Assert.Equal(Expected(), File.ReadAllBytes(Folder["a.yuv"]));
        Assert.Equal(Expected(), File.ReadAllBytes(Folder["d.yuv"]));
        Assert.Equal(4, log.Split("adadeband: ").Length - 1);
        Assert.Matches(@"192x128 yuv420p10le for libx264 crf 23: .*dither blue", log);
        string summary = Run("b.mp4 -an -c:v libx264 -crf 24 e.mp4").Expect().Error;
        Assert.Matches($"1280x64 yuv420p for libx264 crf 24: .*{Regex.Matches(summary, @"dither grain [\d.:]+")[0]}", log);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Only_lossy_video_is_debanded_if_that_is_asked_for(bool isNewest)
    {
        const string Lossy = "-c:v libx264 -preset ultrafast -threads 1";
        string[] alone =
        [
            "-f rawvideo raw", "-c:v ffv1 -f matroska archive", $"{Lossy} -qp 0 -f matroska exact", "-f framemd5 sums",
            "-c:v mpeg4 -f md5 sum", "-frames:v 1 still.png", "-frames:v 1 -s 96x64 still.jpg", "-c:v mjpeg -f image2pipe stills",
            "-frames:v 1 -c:v libaom-av1 -cpu-used 8 still.avif",
        ];
        string[] debanded = [$"{Lossy} video.mp4", "-s 128x96 -c:v mjpeg video.avi"];
        WriteBands("yuv420p");
        Variables["REAL"] = isNewest ? Path.Join(InstalledOrSkip("ffmpeg-newest"), "ffmpeg") : "/usr/bin/ffmpeg";

        // Its threads log in any order, and ffmpeg would fold two equal lines that meet.
        string job = "-nostdin -loglevel repeat+info -i ../bands.y4m " +
            string.Concat(alone.Concat(debanded).Select(output => $"-bitexact {output} "));
        string log = Shell(
            "adadeband ffmpeg --only lossy --ffmpeg \"$REAL\" --link links && mkdir plain all only && " +
            $"(cd plain && \"$REAL\" {job} && cd ../all && adadeband ffmpeg --ffmpeg \"$REAL\" {job}) 2>log && " +
            $"cd only && ../links/ffmpeg {job}").Expect().Error;
        byte[] Bytes(string folder, string output) => File.ReadAllBytes(Folder[$"{folder}/{output.Split(' ')[^1]}"]);

        Assert.All(alone, output => Assert.Equal(Bytes("plain", output), Bytes("only", output)));
        Assert.All(debanded, output => Assert.Equal(Bytes("all", output), Bytes("only", output)));
        Assert.All([.. alone, .. debanded], output => Assert.NotEqual(Bytes("plain", output), Bytes("all", output)));
        Assert.Equal(alone.Length, Regex.Count(log, "left as it is, as --only lossy asks"));
    }

    [Fact]
    public void A_lossy_encoder_gets_its_own_grain_though_another_is_named() => Assert.Matches(
        @"for libx264 crf 20: .*:8:sparing",
        Run("ffmpeg --encoder libx265 -i in.y4m -s 1280x64 -crf 20 out.mkv").Expect().Error);

    [Theory]
    [InlineData("-i in.y4m -s 320x180", 1)]
    [InlineData("-i in.y4m -s 320x180 -pix_fmt yuv420p10le", 0)]
    [InlineData("-f lavfi -i color=gray:s=320x180:d=0.4", 0)]
    public void It_warns_once_where_the_encoder_brings_bands_back(string job, int count)
    {
        string[] log = Run($"ffmpeg -v warning {job} -crf 30 out.mkv").Expect().ErrorLines;

        Assert.Equal(count, log.Count(line => Regex.IsMatch(line, "^adadeband: warning: Bands will return.*yuv420p10le")));
    }

    [Fact]
    public void A_deep_source_that_ffmpeg_dithered_to_eight_bits_does_not_band_after_the_encoder()
    {
        RealFFmpeg.Run(
            "-f", "lavfi", "-i", "color=s=1280x256:d=0.2,format=yuv420p10le,geq=160+X/14+Y/22:512:512", "-strict", "-1",
            Folder["bands.y4m"]);
        double Cambi(string program)
        {
            string json = Shell($"{program} {Quiet} -pix_fmt yuv420p -y out.mp4 && adadeband score --json out.mp4").Expect().Text;
            return JsonElement.Parse(json).GetProperty("cambi").GetDouble();
        }

        Assert.InRange(Cambi("adadeband ffmpeg"), 0, Cambi("ffmpeg") / 4);
    }

    [Fact]
    public void A_format_that_cannot_be_filtered_gets_a_warning()
    {
        string warning = Assert.Single(Run("ffmpeg -v warning -i in.y4m -pix_fmt rgb565le -f null -").Expect().ErrorLines);

        Assert.Contains("rgb565le, and are NOT debanded", warning);
    }

    [Fact]
    public void So_does_a_frame_over_the_limit() => Assert.Contains(
        "16400x16 yuv420p, and are NOT debanded",
        Run("ffmpeg -v warning -f lavfi -i color=s=16400x16:d=0.04 -f null -").Expect().Error);

    [Theory]
    [InlineData("y", "same")]
    [InlineData("yuv", "debanded")]
    public void A_debanded_plane_is_in_the_buffer_of_its_number(string planes, string chroma)
    {
        Variables["NEWEST"] = Path.GetDirectoryName(InstalledOrSkip("ffmpeg-newest"))!;
        ProcessResult result = Shell(
            "cc -Wall -Wextra -Werror \"$CHECKOUT/tests/native/feed_encoder.c\" -isystem \"$NEWEST/include\" -o feed " +
            "-L\"$NEWEST/lib\" -Wl,-rpath,\"$NEWEST/lib\" -lavcodec -lavutil && " +
            $"adadeband ffmpeg --planes {planes} --ffmpeg feed");

        Assert.Equal($"debanded in its buffer\n{chroma} in its buffer\n{chroma} in its buffer\n", result.Expect().Text);
    }

    [Theory]
    [InlineData("linear", true)]
    [InlineData("bt709", false)]
    public void A_low_edge_stays_here_and_in_the_command_if_it_is_of_linear_light(string transfer, bool stays)
    {
        RealFFmpeg.Run("-f", "lavfi", "-i", DarkStrips, "-color_trc", transfer, "-c:v", "ffv1", Folder["in.mkv"]);
        const string Job = "-v error -i in.mkv -f rawvideo -";
        byte[] result = Run($"ffmpeg {Job}").Expect().Output;

        Assert.Equal(stays, result.SequenceEqual(Shell($"ffmpeg {Job}").Expect().Output));
        Assert.Equal(result, Run(Job).Expect().Output);
    }

    [Fact]
    public void An_encoder_within_a_filter_is_left_alone()
    {
        Variables["ADADEBAND_FFMPEG"] = InstalledOrSkip("ffmpeg-newest");

        Assert.Single(Regex.Matches(Run("ffmpeg -i in.y4m -vf uspp=1:5 -f null -").Expect().Error, "adadeband: "));
    }

    [Fact]
    public void Memory_does_not_depend_on_the_length()
    {
        int Peak(int frames) => int.Parse(
            Shell($"/usr/bin/time -f %M \"$ADADEBAND\" ffmpeg -v error -stream_loop -1 -i in.y4m -frames:v {frames} -f null -")
                .Expect().ErrorLines[^1],
            CultureInfo.InvariantCulture);

        Assert.InRange(Peak(10_000), 0, Peak(1000) + 3072);
    }
}
