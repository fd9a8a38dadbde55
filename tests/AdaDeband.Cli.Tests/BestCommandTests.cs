using AdaDeband.Testing;

namespace AdaDeband.Cli.Tests;

/// <summary><c>--best</c> in each way of running the command, and what a summary says.</summary>
public sealed class BestCommandTests : CommandTest
{
    [Theory]
    [InlineData("adadeband --best in.mkv out.mp4", "out.mp4", "av1", "AV1 may not play")]
    [InlineData("adadeband --best --output-dir done in.mkv", "done/in.mkv", "av1", "with film grain")]
    [InlineData("echo '{ \"best\": true }' >s.json; adadeband --config s.json in.mkv out.mov", "out.mov", "hevc", "HEVC may not")]
    [InlineData("ADADEBAND_BEST=yes adadeband --best in.mkv out.webm", "out.webm", "av1", "libsvtav1 crf")]
    [InlineData("adadeband --best --live in.mkv out.ts", "out.ts", "hevc", "libx265 crf")]
    [InlineData("adadeband --best - out.mkv <in.mkv", "out.mkv", "av1", "libsvtav1 crf 22")]
    [InlineData("adadeband --best in.y4m out.y4m", "out.y4m", "rawvideo", "at 10 bits")]
    public void It_writes_ten_bits_and_names_its_choice(string line, string output, string codec, string said)
    {
        WriteMovie();

        Assert.Contains(said, Shell(line).Expect().Error);
        Assert.Equal((codec, "yuv420p10le"), (Probe(output, "codec_name")[0], Probe(output, "pix_fmt")[0]));
    }

    [Fact]
    public void A_setting_of_it_can_be_turned_off()
    {
        Variables["ADADEBAND_BEST"] = "true";

        Assert.Contains("at 8 bits", Run("--best=false in.y4m out.y4m").Expect().Error);
    }

    [Theory]
    [InlineData("out.jpg", "yuvj420p")]
    [InlineData("out.png", "rgb48be")]
    [InlineData("out.avif", "yuv420p10le")]
    public void A_photo_gets_the_most_bits_that_its_format_has(string output, string format)
    {
        RealFFmpeg.Run("-i", Folder["in.y4m"], "-frames:v", "1", Folder["in.jpg"]);

        Assert.DoesNotMatch("warning|may not play", Run($"--best in.jpg {output}").Expect().Error);
        Assert.Equal([format], Probe(output, "pix_fmt"));
    }

    [Theory]
    [InlineData("adadeband ffmpeg --best -i in.y4m out.mp4")]
    [InlineData("ADADEBAND_BEST=1 adadeband ffmpeg -i in.y4m out.mp4")]
    public void Inside_ffmpeg_it_is_refused_with_the_arguments_to_use(string line) =>
        AssertRefused(Shell(line), 2, "--planes yuv -i IN -pix_fmt yuv420p10le -c:v libsvtav1");

    [Fact]
    public void A_preview_tries_it_and_offers_it()
    {
        Run("preview --best in.y4m page.html").Expect();

        string page = File.ReadAllText(Folder["page.html"]);
        Assert.Contains("<small>libsvtav1 crf", page);
        Assert.Contains("id=\"command\">adadeband --best -i", page);
    }

    [Theory]
    [InlineData("wide.y4m out.mp4", 1)]
    [InlineData("wide.y4m -crf 40 out.mp4", 1)]
    [InlineData("wide.y4m --depth 10 out.mp4", 0)]
    [InlineData("wide.y4m --depth 8 out.mp4", 0)]
    [InlineData("wide.y4m -c:v ffv1 out.mkv", 0)]
    [InlineData("wide.y4m out.y4m", 0)]
    [InlineData("rough.y4m out.mp4", 0)]
    public void One_line_names_it_where_it_would_do_clearly_better(string line, int count)
    {
        Folder.Write("wide.y4m", Y4mClip.Banded(1, 1280, 64).ToBytes());
        RealFFmpeg.Run("-i", Folder["wide.y4m"], "-vf", "noise=alls=12", Folder["rough.y4m"]);

        Assert.Equal(count, Run($"-i {line}").Expect().ErrorLines.Count(said => said.Contains("--best")));
    }

    [Fact]
    public void The_summary_gives_the_sizes_of_files_and_of_pipes()
    {
        string summary = Run($"{WriteMovie()} out.mp4").Expect().ErrorLines[^1];

        Assert.Contains($", {Size("in.mkv")} in and {Size("out.mp4")} out, ", summary);
        Assert.Contains(", 92 kB in and 184 kB out, ", Run("--depth 10 - -", Clip.ToBytes()).Expect().Error);
        Assert.Contains(" in and 0 bytes out, ", Run("in.y4m -f null -").Expect().Error);
        string Size(string name) => Figures.Size(new FileInfo(Folder[name]).Length);
    }
}
