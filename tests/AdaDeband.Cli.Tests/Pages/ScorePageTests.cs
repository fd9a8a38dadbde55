using AdaDeband.Testing;

namespace AdaDeband.Cli.Tests;

public sealed class ScorePageTests : PageTest
{
    [Fact]
    public async Task The_page_shows_the_most_banded_frames_of_either_clip_at_their_full_depth()
    {
        // Only three frames of the reference have bands. The input is flat at 10 bits, a quarter of a code above their start.
        byte[] banded = Y4mClip.BandedFrame(0, 96, 64), flat = [.. Enumerable.Repeat((byte)40, 96 * 64), .. banded[(96 * 64)..]];
        banded.AsSpan(96 * 64).Fill(128);
        flat.AsSpan(96 * 64).Fill(128);
        byte[][] frames = [.. Enumerable.Range(0, 30).Select(n => n % 10 == 4 ? banded : flat)];
        Folder.Write(AwkwardName, (Clip with { Frames = frames }).ToBytes());
        byte[] deep = [.. flat.SelectMany(code => BitConverter.GetBytes((short)(code == 40 ? 161 : 512)))];
        Folder.Write("deep.y4m", new Y4mClip("W96 H64 F25:1 C420p10", [.. Enumerable.Repeat(deep, 30)]).ToBytes());
        Run(["score", "deep.y4m", "--reference", AwkwardName, "--html", "page.html"]).Expect();
        await Open("page.html");

        Assert.Equal(["frame-4", "frame-14", "frame-24"], await Read("section", "e.id"));
        Assert.Equal([$"Before: {AwkwardName}", "After: deep.y4m"], await Read("#frame-4 canvas", "e.ariaLabel"));
        Assert.Equal(Enumerable.Repeat("30", 6), await Read("polyline", "e.points.length"));

        await Press("#frame-4 .stretch", "Home");
        Assert.Equal([[28, 28, 28], [28, 28, 28]], await Pixels("#frame-4 canvas"));
        await Press("#frame-4 .stretch", "End");
        await Tab.EvaluateExpressionAsync("document.querySelector('.level').value = 39");
        await Press("#frame-4 .level", "ArrowRight");
        int[][] stretched = await Pixels("#frame-4 canvas");
        Assert.Equal(32 / 4 * 255 / 219.0, stretched[1][0] - stretched[0][0], 1.0);
    }

    [Theory]
    [InlineData("out.y4m --reference sky.y4m", "It has less banding")]
    [InlineData("sky.y4m --reference out.y4m", "It has more banding")]
    [InlineData("sky.y4m --reference sky.y4m", "It has about as much banding")]
    [InlineData("sky.y4m --strength 2", "After adadeband")]
    public void It_says_whether_it_helped(string clips, string verdict)
    {
        Folder.Write("sky.y4m", Y4mClip.Banded(1, 640, 360).ToBytes());
        Shell($"adadeband sky.y4m out.y4m && adadeband score {clips} --html page.html").Expect();

        Assert.Contains(verdict, File.ReadAllText(Folder["page.html"]));
    }
}
