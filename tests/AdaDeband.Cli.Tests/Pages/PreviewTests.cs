using System.Globalization;
using System.Text.RegularExpressions;
using AdaDeband.Testing;

namespace AdaDeband.Cli.Tests;

/// <summary>What a preview finds.</summary>
public sealed class PreviewTests : CommandTest
{
    private const string Texture = "geq=90+60*sin(X*Y/97)+20*random(0):128:128", Sky = "geq=40+(X+Y)/40:128:128";

    [Theory]
    [InlineData("film.mp4", 5)]
    [InlineData("film.mkv", 400)]
    [InlineData("film.ts", 400)]
    public void It_finds_three_banded_scenes_among_textured_ones(string name, int framesPerSecond)
    {
        // The second has steps that CAMBI misses. At the higher rate there are too many frames to decode in turn.
        string[] scenes = [Texture, Sky, Texture, Texture, "geq=40+3*floor(X/40):128:128", Texture, Sky, Texture];
        string[] pieces = [.. scenes.Distinct()];
        foreach (var (index, piece) in pieces.Index())
        {
            RealFFmpeg.Run(
                "-f", "lavfi", "-i", $"color=s=320x180:r=1:d=1,{piece},loop=-1:1,setpts=N/TB/{framesPerSecond}",
                "-r", $"{framesPerSecond}", "-t", "1", "-preset", "ultrafast", "-qp", "10", Folder[$"{index}.mp4"]);
        }

        File.WriteAllLines(
            Folder["list"], scenes.SelectMany(scene => Enumerable.Repeat($"file {Array.IndexOf(pieces, scene)}.mp4", 10)));
        RealFFmpeg.Run("-f", "concat", "-i", Folder["list"], "-c", "copy", Folder[name]);

        Assert.Contains("plain to see", Run($"preview {name} page.html -c:v libx264 -preset ultrafast").Expect().Error);
        Assert.Equal(
            [1, 4, 6],
            Regex.Matches(File.ReadAllText(Folder["page.html"]), @"class=""viewer"" id=""at-(\d+)")
                .Select(match => int.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture) / 10_000));
    }

    [Theory]
    [InlineData(Texture, "looks clean")]
    [InlineData("geq=40+(X+Y)/40+3*random(0):128:128", "looks clean")]
    [InlineData("geq=40:128:128", "looks clean")]
    [InlineData("geq=60:110+X/12:140-Y/12", "bands in the colour")]
    public void The_verdict_tells_what_there_is(string picture, string verdict)
    {
        RealFFmpeg.Run("-f", "lavfi", "-i", $"color=s=320x180:d=0.1,{picture}", Folder["film.y4m"]);

        Assert.Contains(verdict, Assert.Single(Run("preview film.y4m").Expect().ErrorLines));
        Assert.Contains(verdict, File.ReadAllText(Folder["film.preview.html"]));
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
}
