using AdaDeband.Testing;

namespace AdaDeband.Cli.Tests;

public sealed class ScorePageTests(Browsers browsers) : CommandTest
{
    [Fact]
    public async Task The_page_shows_the_most_banded_frames_of_either_clip_at_their_full_depth()
    {
        // Only three frames of the reference have bands. The input is flat at 10 bits, a quarter of a code above their start.
        byte[] banded = Y4mClip.BandedFrame(0, 96, 64), flat = [.. Enumerable.Repeat((byte)40, 96 * 64), .. banded[(96 * 64)..]];
        banded.AsSpan(96 * 64).Fill(128);
        flat.AsSpan(96 * 64).Fill(128);
        byte[][] frames = [.. Enumerable.Range(0, 30).Select(n => n % 10 == 4 ? banded : flat)];
        Folder.Write(Tab.AwkwardName, (Clip with { Frames = frames }).ToBytes());
        byte[] deep = [.. flat.SelectMany(code => BitConverter.GetBytes((short)(code == 40 ? 161 : 512)))];
        Folder.Write("deep.y4m", new Y4mClip("W96 H64 F25:1 C420p10", [.. Enumerable.Repeat(deep, 30)]).ToBytes());
        Run(["score", "deep.y4m", "--reference", Tab.AwkwardName, "--html", "page.html"]).Expect();
        await using Tab tab = await browsers.Open(Folder["page.html"]);

        Assert.Matches(@"^This film looks clean\.\s+The reference has banding .* gone", await tab.Text(".verdict"));
        Assert.Equal(
            ["0:00.16 (frame 4)", "0:00.56 (frame 14)", "0:00.96 (frame 24)"],
            await tab.Read(".scenes label", "e.innerText.trim()"));
        Assert.StartsWith($"The reference, {Tab.AwkwardName}: banding", (await tab.Read(".before", "e.ariaLabel"))[0]);
        Assert.Equal(Enumerable.Repeat("30", 8), await tab.Read("polyline", "e.points.length"));

        await tab.Click(".chart [href='#frame-14'] circle");
        Assert.Equal(["frame-14"], await tab.Read(".scenes :checked", "e.value"));
        await tab.Press(".stretch", "Home");
        Assert.Equal((28, 28), ((await tab.Pixels(".before"))[0], (await tab.Pixels(".after"))[0]));
        await tab.Press(".stretch", "End");
        Assert.Equal(32 / 4 * 255 / 219.0, (await tab.Pixels(".after"))[0] - (await tab.Pixels(".before"))[0], 1.0);
    }

    [Fact]
    public void The_labels_of_a_chart_are_exactly_the_levels_of_their_lines()
    {
        string svg = new TimeChart("PSNR", 0.01, StartsAtZero: false, ("", "")).Draw([[(0, 44.13), (1, 44.86)]], []);

        Assert.Equal(
            ["120.0\">44.0", "60.0\">44.5", "0.0\">45.0"],
            svg.Split("class=\"level\" x=\"-8\" y=\"").Skip(1).Select(rest => rest[..rest.IndexOf('<')]));
    }
}
