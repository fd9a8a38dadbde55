using System.Runtime.InteropServices;
using PuppeteerSharp.Input;
using static AdaDeband.Cli.Tests.PreviewedSky;

namespace AdaDeband.Cli.Tests;

/// <summary>The viewer and the choices, in real browsers.</summary>
public sealed class PreviewPageTests(Browsers browsers, PreviewedSky sky) : IClassFixture<PreviewedSky>
{
    public static TheoryData<string> Both => [Browsers.Chromium, Browsers.Firefox];

    [Theory, MemberData(nameof(Both))]
    public async Task Every_choice_shows_the_picture_that_its_command_writes(string browser)
    {
        await using Tab tab = await browsers.Open(sky.Page, browser);
        await tab.Press(".stretch", "Home");
        HashSet<string> pictures = [];
        foreach (string output in (string[])["best", "ten", "usual"])
        {
            await tab.Click($"[value={output}][name=output]");
            Assert.Equal(["0", "0"], await tab.Read(".strength, .planes", "e.clientHeight"));
            await Compare();
        }

        await tab.Click("[value=lossless]");
        foreach (string choice in (string[])["weaker", "y", "usual", "yuv", "stronger", "y"])
        {
            await tab.Click($".of-lossless [value={choice}]");
            await Compare();
        }

        Assert.Equal(9, pictures.Count);

        async Task Compare()
        {
            string command = await tab.Text("#command");
            byte[] shown = await tab.Pixels(".after"), written = ToRgb(sky.ResultOf(command));
            int wrong = shown.Zip(written).Count(pair => pair.First != pair.Second);
            Assert.True(wrong < shown.Length / 1000, $"{wrong} values differ from what this writes: {command}");
            pictures.Add(Convert.ToHexString(shown));
        }
    }

    [Theory, MemberData(nameof(Both))]
    public async Task Back_and_reload_keep_the_choice_its_picture_and_its_command(string browser)
    {
        await using Tab tab = await browsers.Open(sky.Page, browser);
        foreach (string choice in (string[])["lossless", "stronger"]) await tab.Click($"[value={choice}]");
        string[] before = await State();
        Assert.Contains("--strength", before[^2]);

        await tab.Page.GoToAsync(new Uri(sky.OtherPage).AbsoluteUri);
        await tab.Page.GoBackAsync();
        await tab.Settle();
        Assert.Equal(before, await State());
        await tab.Page.ReloadAsync();
        await tab.Settle();
        Assert.Equal(before, await State());

        async Task<string[]> State() =>
        [
            .. await tab.Read(".choices :checked", "e.value"), await tab.Text("#command"),
            .. await tab.Read(".after", "e.toDataURL()"),
        ];
    }

    [Theory, MemberData(nameof(Both))]
    public async Task The_stretch_shows_dark_and_bright_bands_at_once_and_clips_under_one_percent(string browser)
    {
        await using Tab tab = await browsers.Open(sky.Page, browser);
        byte[] stretched = await tab.Pixels(".before");
        await tab.Press(".stretch", "Home");
        byte[] plain = await tab.Pixels(".before");

        Assert.InRange(stretched.Where((_, at) => at % 4 < 3).Count(value => value is 0 or 255), 0, 3 * Width * Height / 100);
        foreach (int y in (int[])[45, 135])
        {
            int Step(byte[] pixels) => pixels[4 * (y * Width + 240) + 1] - pixels[4 * (y * Width + 239) + 1];
            Assert.InRange(Step(plain), 1, 2);
            Assert.InRange(Step(stretched), 10, 16);
        }

        await tab.Click(".mark");
        byte[] marks = await tab.Pixels(".marks:not([hidden])");
        Assert.Equal((false, true), (marks[4 * (4 * 40 + 4) + 3] > 0, marks[4 * (4 * 40 + 30) + 3] > 0));
    }

    [Theory, MemberData(nameof(Both))]
    public async Task It_opens_on_the_worst_place_and_zooms_and_pans_by_keys_wheel_drag_and_pinch(string browser)
    {
        await using Tab tab = await browsers.Open(sky.Page, browser);
        var view = await tab.Box(".view");
        var (x, y) = ((int)(view.Left + view.Width / 8), (int)(view.Top + view.Height / 4));
        Assert.Equal((2, 0.5, 0), await Sight());

        await tab.Press(".view", "8");
        await tab.Press(".view", "=");
        Assert.Equal(8, (await Sight()).Zoom);
        await tab.Press(".view", "1");
        await tab.Press(".view", "-");
        Assert.Equal((1, 0, 0), await Sight());

        // What is under the pointer stays there.
        await tab.Page.Mouse.MoveAsync(x, y);
        await tab.Page.Mouse.WheelAsync(0, -600);
        await tab.Until("document.querySelector('.zoom').value > 1");
        var (zoom, left, top) = await Sight();
        Assert.InRange(zoom, 2, 8);
        Assert.Equal(1 / 8.0, left + 1 / 8.0 / zoom, 0.015);
        Assert.Equal(1 / 4.0, top + 1 / 4.0 / zoom, 0.015);

        await tab.Page.Mouse.DownAsync();
        await tab.Page.Mouse.MoveAsync(x - 80, y);
        await tab.Page.Mouse.UpAsync();
        Assert.Equal(left + 80 / view.Width / zoom, (await Sight()).Left, 0.011);
        await tab.Press(".view", "ArrowDown");
        Assert.Equal(top + 0.1 / zoom, (await Sight()).Top, 0.011);

        await tab.Press(".view", "2");

        // The driver has only one finger in Firefox, so there the mouse is the other.
        await tab.Page.Mouse.MoveAsync(x, y);
        await (browser == Browsers.Firefox ? tab.Page.Mouse.DownAsync() : tab.Page.Touchscreen.TouchStartAsync(x, y));
        ITouchHandle finger = await tab.Page.Touchscreen.TouchStartAsync(x + 40, y);
        await finger.MoveAsync(x + 120, y);
        await tab.Until("document.querySelector('.zoom').value > 2");
        Assert.Equal(6, (await Sight()).Zoom, 0.1);
        await finger.EndAsync();
        if (browser == Browsers.Firefox) await tab.Page.Mouse.UpAsync();

        // From where the picture lies on the screen, and not from what the script believes.
        async Task<(double Zoom, double Left, double Top)> Sight()
        {
            var (frame, picture) = (await tab.Box(".view"), await tab.Box(".after"));
            Assert.Equal(picture, await tab.Box(".before"));
            return (
                Math.Round(picture.Width / frame.Width, 2), Math.Round((frame.Left - picture.Left) / picture.Width, 2),
                Math.Round((frame.Top - picture.Top) / picture.Height, 2));
        }
    }

    [Theory, MemberData(nameof(Both))]
    public async Task It_fits_a_phone_and_its_handle_is_on_the_divider(string browser)
    {
        await using Tab tab = await browsers.Open(sky.Page, browser);
        await tab.Page.SetViewportAsync(new() { Width = 360, Height = 700 });
        Assert.Equal(Tab.AwkwardName, await tab.Text("h1"));
        Assert.Equal(["true"], await tab.Read("html", "e.scrollWidth <= e.clientWidth"));
        Assert.InRange((await tab.Box(".chart .level")).Height, 13, 20);

        var (view, handle) = (await tab.Box(".view"), await tab.Box(".divider"));
        var (x, y) = ((int)(view.Left + view.Width / 4), (int)(view.Top + view.Height / 2));
        await tab.Page.Mouse.MoveAsync((int)(handle.Left + handle.Width / 2), y);
        await tab.Page.Mouse.DownAsync();
        await tab.Page.Mouse.MoveAsync(x, y);
        await tab.Page.Mouse.UpAsync();
        handle = await tab.Box(".divider");
        Assert.Equal(x, handle.Left + handle.Width / 2, 1.0);
        Assert.Equal(
            ["before", "after"],
            await tab.Page.EvaluateExpressionAsync<string[]>(
                $"[-20, 20].map(d => document.elementFromPoint({x} + d, {y}).className)"));

        await tab.Press("#copy", "Enter");
        Assert.Equal(await tab.Text("#command"), await tab.Page.EvaluateExpressionAsync<string>("getSelection().toString()"));
    }

    // By BT.601, as the picture is small.
    private static byte[] ToRgb(byte[] frame)
    {
        ushort[] samples = MemoryMarshal.Cast<byte, ushort>(frame).ToArray();
        return
        [
            .. Enumerable.Range(0, Width * Height).SelectMany(at =>
            {
                int shared = Width * Height + at / Width / 2 * (Width / 2) + at % Width / 2;
                double luma = (samples[at] / 256.0 - 16) / 219;
                double blue = luma + 1.772 * (samples[shared] / 256.0 - 128) / 224;
                double red = luma + 1.402 * (samples[shared + Width * Height / 4] / 256.0 - 128) / 224;
                return new[] { red, (luma - 0.299 * red - 0.114 * blue) / 0.587, blue, 1 };
            }).Select(value => (byte)Math.Round(255 * Math.Clamp(value, 0, 1))),
        ];
    }
}
