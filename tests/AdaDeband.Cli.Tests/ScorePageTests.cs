using AdaDeband.Testing;
using PuppeteerSharp;

namespace AdaDeband.Cli.Tests;

/// <summary>The page of <c>score --html</c>, in a real headless Chromium.</summary>
public class ScorePageTests : CommandTest
{
    private const string AwkwardName = "<img src=x onerror=alert(1)> \"&amp;' <script>é.y4m";

    [Fact]
    public async Task The_page_stands_alone_shows_the_worst_frames_and_obeys_its_sliders()
    {
        // Only three frames have bands. The reference is a quarter of a code brighter, at 10 bits.
        byte[][] frames = [.. Enumerable.Range(0, 30).Select(n => n % 10 == 4 ? Clip.Frames[0] : new byte[FrameSize])];
        Folder.Write(AwkwardName, (Clip with { Frames = frames }).ToBytes());
        byte[][] deep =
            [.. frames.Select(frame => frame.SelectMany(code => BitConverter.GetBytes((short)(4 * code + 1))).ToArray())];
        Folder.Write("deep.y4m", new Y4mClip("W96 H64 F25:1 C420p10", deep).ToBytes());
        Run(["score", AwkwardName, "--reference", "deep.y4m", "--html", "page.html"]).Expect();

        await using IBrowser browser = await LaunchChromium();
        IPage page = await browser.NewPageAsync();
        List<string> surprises = [];
        string address = new Uri(Folder["page.html"]).AbsoluteUri;
        page.PageError += (_, error) => surprises.Add(error.Message);
        page.Console += (_, entry) => surprises.Add(entry.Message.Text);
        page.Request += (_, sent) =>
        {
            if (sent.Request.Url != address && !sent.Request.Url.StartsWith("data:", StringComparison.Ordinal))
                surprises.Add(sent.Request.Url);
        };
        page.DefaultTimeout = (int)Patience.Limit.TotalMilliseconds;
        await page.GoToAsync(address);
        await page.WaitForSelectorAsync("body.ready");

        Assert.Equal([$"Banding in {AwkwardName}", $"Banding in {AwkwardName}"], await Read("head title, h1", "e.textContent"));
        Assert.Equal(["frame-4", "frame-14", "frame-24"], await Read("section", "e.id"));
        Assert.Equal(["30", "30", "30", "30"], await Read("polyline", "e.points.length"));
        Assert.Equal(Enumerable.Repeat("96", 9), await Read("img", "e.naturalWidth"));

        // The first pixel is 40.25 before and 40 after.
        const string FirstPixel = "e.getContext('2d').getImageData(0, 0, 1, 1).data[0]";
        await Press(".stretch", "Home");
        Assert.Equal(["40", "40"], await Read("#frame-4 canvas", FirstPixel));
        await Press(".stretch", "End");
        string[] stretched = await Read("#frame-4 canvas", FirstPixel);
        Assert.Equal(32 / 4, int.Parse(stretched[0], null) - int.Parse(stretched[1], null));
        await Press(".split", "End");
        Assert.Equal(["inset(0px 0px 0px 100%)"], await Read("#frame-4 .after", "getComputedStyle(e).clipPath"));
        Assert.Empty(surprises);

        Task<string[]> Read(string selector, string property) =>
            page.EvaluateExpressionAsync<string[]>($"[...document.querySelectorAll('{selector}')].map(e => String({property}))");

        async Task Press(string control, string key)
        {
            await page.FocusAsync($"#frame-4 {control}");
            await page.Keyboard.PressAsync(key);
        }
    }

    private Task<IBrowser> LaunchChromium() => Puppeteer.LaunchAsync(new()
    {
        ExecutablePath = Environment.GetEnvironmentVariable("CHROMIUM") ?? Shell("command -v chromium").Expect().Text.Trim(),
        UserDataDir = Folder["profile"],
        Timeout = (int)Patience.Limit.TotalMilliseconds,

        // Chromium's sandbox refuses to start as root.
        Args =
        [
            "--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update", "--disable-sync",
            .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>(),
        ],
    });
}
