using System.Globalization;
using AdaDeband.Testing;

namespace AdaDeband.Cli.Tests;

public sealed class PhotoPageTests(Browsers browsers) : CommandTest
{
    [Fact]
    public async Task A_turned_photo_is_shown_upright_and_scored_against_its_upright_result()
    {
        WriteTurnedPhoto("color=s=320x192,geq='if(lt(X,160),100+40*random(0),40+floor(X/16))':'if(lt(X,W/2),200,128)':128");
        Assert.Contains("towards the bottom", Run("preview a.jpg").Expect().Error);
        await using Tab tab = await browsers.Open(Folder["a.preview.html"]);
        await tab.Press(".stretch", "Home");

        byte[] pixels = await tab.Pixels(".before");
        Assert.Equal(["192x320"], await tab.Read(".before", "e.width + 'x' + e.height"));
        Assert.Equal((true, false), (pixels[2] > pixels[0] + 50, pixels[^2] > pixels[^4] + 50));
        Assert.Matches("--planes yuv .*a-debanded.png$", await tab.Text("#command"));

        // A JPEG has full range, and a PNG is read as limited.
        Shell(await tab.Text("#command")).Expect();
        ProcessResult scored = Run("score a-debanded.png --reference a.jpg --json --html score.html").Expect();
        Assert.Contains("turned", scored.Error);
        Assert.InRange(System.Text.Json.JsonElement.Parse(scored.Output).GetProperty("psnr").GetDouble(), 42, 70);
        await tab.Visit(Folder["score.html"]);
        Assert.Equal(["192x320", "192x320"], await tab.Read(".before, .after", "e.width + 'x' + e.height"));
    }

    [Fact]
    public async Task HDR_is_rated_by_its_own_curve_and_shown_at_an_ordinary_brightness()
    {
        // PQ's code 573 is the white of paper.
        RealFFmpeg.Run(
            "-f", "lavfi", "-i",
            "color=s=320x64:d=0.04,format=yuv420p10le,geq=573+3*floor(X/40):512:512,setparams=color_trc=smpte2084",
            "-color_trc", "smpte2084", "-c:v", "ffv1", Folder["hdr.mkv"]);
        Assert.Contains("plain to see.", Run("preview hdr.mkv").Expect().Error);
        Assert.Contains("plain to see.", Run("score hdr.mkv").Expect().Error);
        await using Tab tab = await browsers.Open(Folder["hdr.preview.html"]);
        await tab.Press(".stretch", "Home");

        Assert.InRange((await tab.Pixels(".before"))[1], 210, 240);
    }

    [Fact]
    public async Task An_8K_frame_takes_under_600_MB_and_gets_an_overview_with_a_box_on_its_bands()
    {
        RealFFmpeg.Run(
            "-f", "lavfi", "-i",
            "color=s=480x270,geq='if(gt(X,360)*gt(Y,180),floor(X/6),60)':128:128,scale=7680:4320:flags=neighbor",
            "-frames:v", "1", "-q:v", "2", Folder["large.jpg"]);
        Shell("command time -f %M -o peak \"$ADADEBAND\" preview large.jpg").Expect();
        Assert.InRange(int.Parse(File.ReadAllText(Folder["peak"]), CultureInfo.InvariantCulture), 50_000, 600_000);

        await using Tab tab = await browsers.Open(Folder["large.preview.html"]);
        var (whole, part) = (await tab.Box(".overview canvas"), await tab.Box(".overview span"));
        Assert.Equal(16 / 9.0, whole.Width / whole.Height, 0.02);
        Assert.Equal(1 / 8.0, part.Width / whole.Width, 0.01);
        Assert.InRange((part.Left - whole.Left) / whole.Width, 0.75, 0.88);
        Assert.InRange((part.Top - whole.Top) / whole.Height, 0.66, 0.88);
    }

    // Its EXIF asks for a quarter turn clockwise.
    private void WriteTurnedPhoto(string picture)
    {
        byte[] plain = RealFFmpeg.Run("-f", "lavfi", "-i", picture, "-frames:v", "1", "-q:v", "2", "-f", "mjpeg", "-");
        byte[] turned = [.. "Exif\0\0MM\0*"u8, 0, 0, 0, 8, 0, 1, 1, 0x12, 0, 3, 0, 0, 0, 1, 0, 6, 0, 0, 0, 0, 0, 0];
        Folder.Write("a.jpg", [.. plain[..2], 0xFF, 0xE1, 0, (byte)(turned.Length + 2), .. turned, .. plain[2..]]);
    }
}
