using System.Collections.Concurrent;
using System.Diagnostics;
using AdaDeband.Testing;
using PuppeteerSharp;

namespace AdaDeband.Cli.Tests;

/// <summary>A page in a browser. It must log nothing, and ask for nothing but itself.</summary>
public sealed class Tab : IAsyncDisposable
{
    public const string AwkwardName = "<img src=x onerror=alert(1)> \"&amp;' $(exit) <!--<script>é.y4m";

    private readonly ConcurrentQueue<string> _surprises = [];
    private readonly Action _onClose;

    public Tab(IPage page, Action onClose)
    {
        (Page, _onClose, page.DefaultTimeout) = (page, onClose, (int)Patience.Limit.TotalMilliseconds);
        page.PageError += (_, error) => _surprises.Enqueue(error.Message);
        page.Console += (_, entry) => _surprises.Enqueue(entry.Message.Text);
        page.Request += (_, sent) =>
        {
            if (!sent.Request.IsNavigationRequest) _surprises.Enqueue(sent.Request.Url);
        };
    }

    public IPage Page { get; }

    public async ValueTask DisposeAsync()
    {
        try
        {
            await Page.CloseAsync();
        }
        finally
        {
            _onClose();
        }

        Assert.Empty(_surprises);
    }

    public async Task Visit(string path)
    {
        await Page.GoToAsync(new Uri(path).AbsoluteUri);
        await Settle();
    }

    /// <summary>An expression of each element e that the selector finds.</summary>
    public Task<string[]> Read(string selector, string expression) =>
        Page.EvaluateExpressionAsync<string[]>($"[...document.querySelectorAll('{selector}')].map(e => String({expression}))");

    public async Task<string> Text(string selector) => Assert.Single(await Read(selector, "e.textContent.trim()"));

    /// <summary>Where an element lies in the window.</summary>
    public async Task<(double Left, double Top, double Width, double Height)> Box(string selector)
    {
        double[] box = await Page.EvaluateExpressionAsync<double[]>(
            $"(box => [box.left, box.top, box.width, box.height])(document.querySelector('{selector}').getBoundingClientRect())");
        return (box[0], box[1], box[2], box[3]);
    }

    /// <summary>The red, green, blue and opacity of each pixel of a canvas.</summary>
    public async Task<byte[]> Pixels(string selector) => Convert.FromBase64String(await Page.EvaluateExpressionAsync<string>($$"""
        (canvas => {
            const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext('2d');
            copy.drawImage(canvas, 0, 0);
            const values = copy.getImageData(0, 0, canvas.width, canvas.height).data;
            return btoa(Array.from(values, value => String.fromCharCode(value)).join(''));
        })(document.querySelector('{{selector}}'))
        """));

    public async Task Press(string selector, string key)
    {
        await Page.FocusAsync(selector);
        await Page.Keyboard.PressAsync(key);
        await Settle();
    }

    public async Task Click(string selector)
    {
        await Page.ClickAsync(selector);
        await Settle();
    }

    public Task Settle() => Until("document.querySelector('[aria-busy=false]')");

    public async Task Until(string condition)
    {
        var clock = Stopwatch.StartNew();
        while (!await Page.EvaluateExpressionAsync<bool>($"Boolean({condition})"))
        {
            Assert.Empty(_surprises);
            Assert.True(clock.Elapsed < Patience.Limit, $"This never came true: {condition}");
            await Task.Delay(10);
        }
    }
}
