using AdaDeband.Testing;
using PuppeteerSharp;

namespace AdaDeband.Cli.Tests;

/// <summary>Drives a page in a real headless Chromium.</summary>
public abstract class PageTest : CommandTest, IAsyncLifetime
{
    protected const string AwkwardName = "<img src=x onerror=alert(1)> \"&amp;' $(exit) <!--<script>é.y4m";

    private readonly List<string> _surprises = [];
    private IBrowser? _browser;

    protected IPage Tab { get; private set; } = null!;

    public ValueTask InitializeAsync() => ValueTask.CompletedTask;

    /// <summary>The page must have logged nothing, and asked for nothing but itself.</summary>
    public async ValueTask DisposeAsync()
    {
        if (_browser is not null) await _browser.DisposeAsync();
        Dispose();
        GC.SuppressFinalize(this);
        Assert.Empty(_surprises);
    }

    protected async Task Open(string name)
    {
        _browser ??= await Launch();
        Tab = await _browser.NewPageAsync();
        string address = new Uri(Folder[name]).AbsoluteUri;
        Tab.PageError += (_, error) => _surprises.Add(error.Message);
        Tab.Console += (_, entry) => _surprises.Add(entry.Message.Text);
        Tab.Request += (_, sent) => _surprises.AddRange(sent.Request.Url == address ? [] : [sent.Request.Url]);
        Tab.DefaultTimeout = (int)Patience.Limit.TotalMilliseconds;
        await Tab.GoToAsync(address);
        await Settle();
    }

    /// <summary>An expression of each element e that the selector finds.</summary>
    protected Task<string[]> Read(string selector, string expression) =>
        Tab.EvaluateExpressionAsync<string[]>($"[...document.querySelectorAll('{selector}')].map(e => String({expression}))");

    /// <summary>The red, green and blue of a pixel in each canvas that the selector finds.</summary>
    protected async Task<int[][]> Pixels(string selector, int x = 0, int y = 0) =>
        await Tab.EvaluateExpressionAsync<int[][]>($$"""
            [...document.querySelectorAll('{{selector}}')].map(canvas => {
                const copy = new OffscreenCanvas(1, 1).getContext('2d');
                copy.drawImage(canvas, -{{x}}, -{{y}});
                return [...copy.getImageData(0, 0, 1, 1).data.slice(0, 3)];
            })
            """);

    protected async Task Press(string selector, string key)
    {
        await Tab.FocusAsync(selector);
        await Tab.Keyboard.PressAsync(key);
        await Settle();
    }

    private async Task Settle() => await Tab.WaitForSelectorAsync("body.ready:not(:has([aria-busy=true]))");

    private Task<IBrowser> Launch() => Puppeteer.LaunchAsync(new()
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
