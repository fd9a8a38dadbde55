using System.Buffers.Binary;
using System.Globalization;
using System.Net;
using System.Text.RegularExpressions;
using AdaDeband.Testing;

namespace AdaDeband.Cli.Tests;

/// <summary>What a preview finds.</summary>
public sealed class PreviewTests : CommandTest
{
    private const string Texture = "geq=90+60*sin(X*Y/97)+20*random(0):128:128", Sky = "geq=40+(X+Y)/40:128:128";
    private const string Coarse = "geq=40+3*floor(X/40):128:128", Quickly = "-c:v libx264 -preset ultrafast";

    [Theory]
    [InlineData("film.mp4", 5, false)]
    [InlineData("film.mkv", 400, false)]
    [InlineData("film.ts", 400, false)]
    [InlineData("film.ts", 500, true)]
    public void It_finds_three_banded_scenes_among_textured_ones(string name, int framesPerSecond, bool clockStartsAnew)
    {
        // The second has steps that CAMBI misses. At the higher rates there are too many frames to decode in turn.
        string[] scenes = [Texture, Sky, Texture, Texture, Coarse, Texture, Texture, Texture, Sky];
        if (clockStartsAnew)
        {
            WriteFilm("1.ts", scenes[..7], framesPerSecond, 10);
            WriteFilm("2.ts", scenes[7..], framesPerSecond, 10);
            Shell($"cat 1.ts 2.ts > {name}").Expect();
        }
        else
        {
            WriteFilm(name, scenes, framesPerSecond, 10);
        }

        Assert.Matches(@"plain to see\. It is worst at 0:4\d", Run($"preview {name} page.html {Quickly}").Expect().Error);
        Assert.Equal([1, 4, 8], SecondsShown().Select(second => second / 10).Order());
    }

    [Fact]
    public void A_film_of_two_hours_is_sampled_by_seeking()
    {
        // One scene of a minute and a half has bands.
        RealFFmpeg.Run("-f", "lavfi", "-i", $"color=s=320x180:r=5:d=0.2,{Sky}", Folder["sky.y4m"]);
        Shell("""
            encode() { ffmpeg -v error -stream_loop -1 -i sky.y4m -frames:v 150 -preset ultrafast -qp 10 "$@"; }
            encode sky.mp4 && encode -vf lutyuv=y=60 flat.mp4 &&
            for n in {0..239}; do ((n / 3 == 60)) && echo file sky.mp4 || echo file flat.mp4; done > list &&
            ffmpeg -v error -f concat -i list -c copy film.mp4
            """).Expect();

        string verdict = Run($"preview film.mp4 page.html {Quickly}").Expect().Error;
        Assert.Matches(@"worst at 1:3[01]:\d\d, .* in [12] of the 120 frames sampled", verdict);
        Assert.InRange(Assert.Single(SecondsShown()), 5400, 5490);
    }

    [Fact]
    public void A_film_whose_header_overstates_its_length_is_rated_in_every_frame()
    {
        RealFFmpeg.Run("-i", Folder["in.y4m"], "-preset", "ultrafast", "-qp", "0", Folder["film.mkv"]);
        byte[] film = File.ReadAllBytes(Folder["film.mkv"]);
        Span<byte> milliseconds = film.AsSpan(film.AsSpan().IndexOf((ReadOnlySpan<byte>)[0x44, 0x89, 0x88]) + 3);
        foreach (double claimed in (double[])[600e3, 7200e3])
        {
            BinaryPrimitives.WriteDoubleBigEndian(milliseconds, claimed);
            Folder.Write("film.mkv", film);
            Assert.Contains("in all 10 frames.", Run($"preview film.mkv {Quickly}").Expect().Error);
        }
    }

    [Fact]
    public void The_second_worst_scene_is_shown_when_it_follows_the_worst()
    {
        string[] mild =
            [.. Enumerable.Range(0, 4).SelectMany(number => new[] { Texture, $"geq={60 + 15 * number}+X/40:128:128" })];
        WriteFilm("film.mp4", [Coarse, "geq=40+2*floor(Y/24):128:128", .. mild], 2, 1);
        Run($"preview film.mp4 page.html {Quickly}").Expect();

        Assert.Equal([0, 1], SecondsShown()[..2].Order());
    }

    [Theory]
    [InlineData(Texture, "This film looks clean. It does not need adadeband.")]
    [InlineData("geq=40+(X+Y)/40+3*random(0):128:128", "This film looks clean.")]
    [InlineData("geq=60:110+X/12:140-Y/12", "Most of it is bands in the colour.")]
    public void Preview_and_score_give_one_verdict(string picture, string finding)
    {
        RealFFmpeg.Run("-f", "lavfi", "-i", $"color=s=320x180:d=0.1,{picture}", Folder["film.y4m"]);

        string verdict = Assert.Single(Run($"preview film.y4m {Quickly}").Expect().ErrorLines);
        Assert.Contains(finding, verdict);
        Assert.StartsWith(Assert.Single(Run("score film.y4m").Expect().ErrorLines), verdict);
    }

    [Fact]
    public void A_clean_part_says_nothing_of_the_rest()
    {
        WriteFilm("film.mp4", [Texture, Sky], 5, 1);

        Assert.Contains(
            "The part from 0:00.00 to 0:00.80 looks clean. The rest was not looked at. See",
            Run($"preview -t 1 film.mp4 {Quickly}").Expect().Error);
    }

    [Fact]
    public void It_recommends_best_in_spite_of_an_8_bit_profile_and_then_finds_the_result_clean()
    {
        RealFFmpeg.Run("-f", "lavfi", "-i", $"color=s=320x180:d=0.2,{Sky}", Folder["film.y4m"]);
        Assert.Contains("Use --best", Run("preview film.y4m page.html -c:v libx264 -profile:v high -an").Expect().Error);
        string page = WebUtility.HtmlDecode(File.ReadAllText(Folder["page.html"]));
        Assert.Contains("“10 bits” is not offered", page);
        Assert.Contains("-profile:v high -an", page);

        Shell(Regex.Match(page, @"id=""command"">(adadeband --best -i \S+ -an \S+)</code>").Groups[1].Value).Expect();
        Assert.Contains("looks clean. It does not need adadeband.", Run("preview film-best.mkv page.html").Expect().Error);
        Assert.DoesNotContain("<mark>", File.ReadAllText(Folder["page.html"]));
    }

    [Theory]
    [InlineData("preview", 2, "The usage is")]
    [InlineData("preview -", 2, "seek in")]
    [InlineData("preview in.y4m out.mp4", 2, "ends in .html")]
    [InlineData("preview in.y4m in.y4m -y", 2, "same file")]
    [InlineData("preview in.y4m -preset none", 2, "preset")]
    [InlineData("preview absent.mkv", 1, "absent.mkv")]
    public void A_wrong_command_gets_one_line(string line, int exitCode, string cause) =>
        AssertRefused(Run(line), exitCode, cause);

    [Fact]
    public void It_replaces_an_earlier_preview_and_nothing_else()
    {
        Folder.Write("page.html", "mine"u8);

        AssertRefused(Run("preview in.y4m page.html"), 1, "already exists");
        Run("preview -y in.y4m page.html").Expect();
        Run("preview in.y4m page.html").Expect();
    }

    private int[] SecondsShown() =>
    [
        .. Regex.Matches(File.ReadAllText(Folder["page.html"]), @"class=""scene"" id=""at-(\d+)")
            .Select(match => int.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture) / 1000),
    ];

    // Each scene repeats one second, which starts with a key frame.
    private void WriteFilm(string name, string[] scenes, int framesPerSecond, int secondsOfScene)
    {
        string[] pieces = [.. scenes.Distinct()];
        RealFFmpeg.Run(pieces.SelectMany((piece, index) => new[]
        {
            "-filter_complex", $"color=s=320x180:r=1:d=1,{piece},loop=-1:1,setpts=N/TB/{framesPerSecond}[v{index}]",
            "-map", $"[v{index}]", "-r", $"{framesPerSecond}", "-t", "1", "-preset", "ultrafast", "-qp", "10",
            Folder[$"{index}.mp4"],
        }));
        File.WriteAllLines(
            Folder["list"],
            scenes.SelectMany(scene => Enumerable.Repeat($"file {Array.IndexOf(pieces, scene)}.mp4", secondsOfScene)));
        RealFFmpeg.Run("-f", "concat", "-i", Folder["list"], "-c", "copy", Folder[name]);
    }
}
