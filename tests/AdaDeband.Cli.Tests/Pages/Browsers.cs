using AdaDeband.Testing;
using PuppeteerSharp;

[assembly: AssemblyFixture(typeof(AdaDeband.Cli.Tests.Browsers))]

namespace AdaDeband.Cli.Tests;

/// <summary>A real headless Chromium and Firefox, each started when it is first needed, and cut off from the network.</summary>
public sealed class Browsers : IAsyncDisposable
{
    public const string Chromium = "chromium", Firefox = "firefox";

    private readonly ScratchFolder _profiles = new();
    private readonly Dictionary<string, IBrowser> _started = [];

    // Only the tab in front gets keys and draws, so tests take turns.
    private readonly SemaphoreSlim _turn = new(1);

    public async Task<Tab> Open(string path, string name = Chromium)
    {
        await _turn.WaitAsync();
        try
        {
            if (!_started.TryGetValue(name, out IBrowser? browser)) _started[name] = browser = await Launch(name);
            var tab = new Tab(await browser.NewPageAsync(), () => _turn.Release());
            await tab.Visit(path);
            return tab;
        }
        catch
        {
            _turn.Release();
            throw;
        }
    }

    public async ValueTask DisposeAsync()
    {
        foreach (IBrowser browser in _started.Values) await browser.DisposeAsync();
        _profiles.Dispose();
        _turn.Dispose();
    }

    private static string Find(string variable, string programs)
    {
        string path = Environment.GetEnvironmentVariable(variable)
            ?? ChildProcess.Run("bash", ["-c", $"command -v {programs}"]).Text.Split('\n')[0];
        Assert.SkipWhen(path == "", $"There is no {programs}.");
        return path;
    }

    private Task<IBrowser> Launch(string name)
    {
        var options = new LaunchOptions
        {
            UserDataDir = Directory.CreateDirectory(_profiles[name]).FullName,
            Timeout = (int)Patience.Limit.TotalMilliseconds,
            DefaultViewport = new() { Width = 1280, Height = 720 },
        };
        if (name == Firefox)
        {
            (options.Browser, options.Protocol) = (SupportedBrowser.Firefox, ProtocolType.WebdriverBiDi);
            options.ExecutablePath = Find("FIREFOX", "firefox-esr firefox");
            options.ExtraPrefsFirefox = new()
            {
                ["network.dns.disabled"] = true,
                ["network.proxy.type"] = 0,
                ["nimbus.rollouts.enabled"] = false,
                ["app.shield.optoutstudies.enabled"] = false,
                ["browser.dom.window.dump.enabled"] = false,
                ["devtools.console.stdout.chrome"] = false,
            };
            return Puppeteer.LaunchAsync(options);
        }

        // Without its cache of whole pages, Back loads the page anew. The sandbox refuses to start as root.
        options.ExecutablePath = Find("CHROMIUM", "chromium");
        options.Args =
        [
            "--disable-gpu", "--disable-component-update", "--no-proxy-server", "--host-resolver-rules=\"MAP * ~NOTFOUND\"",
            "--disable-back-forward-cache", .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>(),
        ];
        return Puppeteer.LaunchAsync(options);
    }
}
