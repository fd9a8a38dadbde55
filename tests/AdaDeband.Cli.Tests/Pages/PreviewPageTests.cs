using AdaDeband.Testing;

namespace AdaDeband.Cli.Tests;

public sealed class PreviewPageTests : PageTest
{
    private const string Sky = "color=s=640x360:d=0.6,geq=40+3*floor((X+Y)/60):150-X/60:120";

    [Fact]
    public async Task It_works_by_keyboard_on_a_narrow_screen_and_its_command_runs()
    {
        Folder.Write(AwkwardName, RealFFmpeg.Run("-f", "lavfi", "-i", Sky, "-f", "yuv4mpegpipe", "-"));
        Run([.. "preview --seed 3 -ss 0.04 -c:v libx264 -preset veryfast".Split(' '), AwkwardName, "page.html"]).Expect();
        await Open("page.html");
        Assert.Equal([$"Banding in {AwkwardName}", $"Banding in {AwkwardName}"], await Read("head title, h1", "e.textContent"));

        // 40, 150 and 120 by BT.601.
        Assert.Equal([[15, 26, 72]], await Pixels(".before"));
        await Press(".split", "End");
        Assert.Equal(
            await Read(".layers", "`inset(0px 0px 0px ${e.clientWidth}px)`"),
            await Read(".after", "getComputedStyle(e).clipPath"));
        await Press(".zoom", "Space");
        Assert.Equal(["640 pixelated"], await Read(".after", "e.clientWidth + ' ' + getComputedStyle(e).imageRendering"));
        await Press(".mask", "Space");
        Assert.InRange((await Pixels(".before", 300, 200))[0][0], 60, 255);
        await Press(".mask", "Space");

        HashSet<string> shown = [await Shown()];
        foreach (string choice in (string[])["strength]:checked", "planes]:checked", "encoded]:checked", "encoded]:checked"])
        {
            await Press($"[name={choice}", choice[0] == 's' ? "ArrowLeft" : "ArrowRight");
            Assert.True(shown.Add(await Shown()), $"The picture does not follow {choice}.");
        }

        await Tab.SetViewportAsync(new() { Width = 340, Height = 700 });
        Assert.Equal(["true"], await Read("html", "e.scrollWidth <= e.clientWidth"));
        await Press("#copy", "Enter");
        string command = await Tab.EvaluateExpressionAsync<string>("getSelection().toString()");
        Assert.Matches(@"^adadeband --strength [\d.]+ --planes yuv --depth 10 --seed 3 -i .* -preset veryfast ", command);
        Shell($"cd / && {command}").Expect();
        string result = AwkwardName.Replace(".y4m", "-debanded.mkv");
        Assert.Equal(["yuv420p10le", "15"], [.. Probe(result, "pix_fmt"), .. Probe(result, "nb_read_packets")]);

        async Task<string> Shown() => (await Read(".after", "e.toDataURL()"))[0];
    }

    [Fact]
    public async Task A_photo_is_shown_upright_and_HDR_at_an_ordinary_brightness()
    {
        RealFFmpeg.Run(
            "-f", "lavfi", "-i", "color=0xC02010:s=64x32,drawbox=0:0:32:32:0x1020C0:fill", "-frames:v", "1", Folder["a.jpg"]);
        byte[] plain = File.ReadAllBytes(Folder["a.jpg"]);
        byte[] turned = [.. "Exif\0\0MM\0*"u8, 0, 0, 0, 8, 0, 1, 1, 0x12, 0, 3, 0, 0, 0, 1, 0, 6, 0, 0, 0, 0, 0, 0];
        Folder.Write("a.jpg", [.. plain[..2], 0xFF, 0xE1, 0, (byte)(turned.Length + 2), .. turned, .. plain[2..]]);
        Run("preview a.jpg").Expect();
        await Open("a.preview.html");

        Assert.Equal(["32x64"], await Read(".before", "e.width + 'x' + e.height"));
        Assert.Equal(0xC0, (await Pixels(".before", 16, 8))[0][2], 4.0);
        Assert.Equal(0xC0, (await Pixels(".before", 16, 56))[0][0], 4.0);
        Assert.EndsWith("a-debanded.png", (await Read("#command", "e.textContent"))[0]);

        // PQ's code 573 is the white of paper.
        RealFFmpeg.Run(
            "-f", "lavfi", "-i", "color=s=64x64:d=0.04,format=yuv420p10le,geq=573:512:512,setparams=color_trc=smpte2084",
            "-color_trc", "smpte2084", "-c:v", "ffv1", Folder["hdr.mkv"]);
        Run("preview hdr.mkv").Expect();
        await Open("hdr.preview.html");
        Assert.InRange((await Pixels(".before"))[0][1], 210, 240);
    }
}
