using System.Text.Json;
using AdaDeband.Testing;

namespace AdaDeband.Cli.Tests;

/// <summary>Guards the quality on what a real codec left, which no generated scene stands in for.</summary>
public sealed class RealClipTests : CommandTest
{
    [Theory]
    [InlineData("dusk")]
    [InlineData("lake")]
    public void The_bands_go_and_the_picture_comes_nearer_to_its_source(string clip)
    {
        (string source, string coded) = (FirstFrames($"{clip}.source.mp4"), FirstFrames($"{clip}.vp9.webm"));
        Run($"--depth 10 {coded} out.y4m").Expect();
        JsonElement before = Score(coded), after = Score("out.y4m");

        Assert.InRange(after.GetProperty("cambi").GetDouble(), 0, before.GetProperty("cambi").GetDouble() / 3);
        Assert.InRange(after.GetProperty("psnr").GetDouble(), before.GetProperty("psnr").GetDouble() + 0.1, 100);

        JsonElement Score(string name) => JsonElement.Parse(Run($"score --json --reference {source} {name}").Expect().Text);
    }

    private string FirstFrames(string name)
    {
        RealFFmpeg.Run("-i", Checkout.SharedOrSkip($"corpus/{name}"), "-frames:v", "2", Folder[$"{name}.y4m"]);
        return $"{name}.y4m";
    }
}
