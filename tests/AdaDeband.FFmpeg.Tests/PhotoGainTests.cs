using System.Runtime.InteropServices;
using System.Text;

namespace AdaDeband.FFmpeg.Tests;

/// <summary>A photo comes out less banded than it went in, in every channel.</summary>
public sealed class PhotoGainTests : MediaTest
{
    private const int Width = 384, Height = 96;

    [Theory]
    [InlineData("in.jpg", "-q:v 2 -pix_fmt yuvj420p", "out.png", 0.7)]
    [InlineData("in.mkv", "-c:v ffv1 -pix_fmt yuv420p", "out.png", 0.5)]
    [InlineData("in.mkv", "-c:v ffv1 -pix_fmt yuv420p", "out.jpg", 0.8)]
    [InlineData("in.jpg", "-q:v 2 -pix_fmt yuvj420p", "out.jpg", 0.8)]
    [InlineData("in.webp", "-quality 95 -pix_fmt yuv420p", "out.webp", 0.5)]
    [InlineData("in.jpg", "-q:v 2 -pix_fmt yuvj420p", "out.avif", 0.8)]
    [InlineData("in.jpg", "-q:v 2 -pix_fmt yuvj420p", "out.jxl", 0.6)]
    public void Coloured_bands_are_fainter(string name, string coding, string output, double mostLeft)
    {
        string? library = output[4..] switch { "webp" => "libwebp", "avif" => "libaom-av1", "jxl" => "libjxl", _ => null };
        Assert.SkipWhen(library is not null && !FFmpegLibraries.VideoEncoders.Contains(library), $"There is no {library}.");
        string input = Sky(name, coding), result = Filter(input, output, filter: new());

        Assert.All([0, 1, 2], channel => Assert.InRange(Ripple(result, channel) / Ripple(input, channel), 0, mostLeft));
        Assert.Empty(Warnings);
    }

    [Fact]
    public void Planes_that_are_named_win()
    {
        string input = Sky("in.jpg", "-q:v 2 -pix_fmt yuvj420p");
        var luma = new DebandOptions { Planes = DebandPlanes.Y };

        Assert.Equal(new(), luma);
        Assert.InRange(Ripple(Filter(input, "out.jpg", filter: luma), 2) / Ripple(input, 2), 0.8, 1.2);
    }

    [Theory]
    [InlineData("out.jpg", "q=5", "mjpeg q 5")]
    [InlineData("out.webp", "quality=60", "yuv420p")]
    [InlineData("out.webp", "lossless=1", "bgra")]
    public void A_quality_that_is_named_wins(string name, string options, string described)
    {
        Assert.SkipWhen(name == "out.webp" && !FFmpegLibraries.VideoEncoders.Contains("libwebp"), "There is no WebP.");
        Transcode(Make("in.jpg", $"{Picture} -frames:v 1"), name, new() { Options = Pairs(options) });

        Assert.Contains(described, Description);
    }

    [Theory]
    [InlineData("yuvj420p", "35x21", "255*random(1)")]
    [InlineData("yuvj422p", "50x9", "255*mod(X+Y\\,2)")]
    [InlineData("yuvj444p", "1x1", "0")]
    [InlineData("yuvj444p", "64x16", "255*mod(floor(X/8)\\,2)")]
    [InlineData("yuvj420p", "320x240", "128+127*pow(random(1)\\,9)*sin(X*Y)")]
    public void Our_JPEG_holds_any_picture_closely(string format, string size, string samples)
    {
        string planes = $"format={format.Remove(3, 1)},geq={samples}:{samples}:{samples}";
        string input = Make("in.jpg", $"-f lavfi -i color,scale=s={size},setsar=1,{planes} -frames:v 1 -q:v 3 -pix_fmt {format}");
        byte[] before = SamplesByFFmpeg(input), after = SamplesByFFmpeg(Transcode(input, "out.jpg"), "-xerror");

        Assert.Equal($"fine JPEG, {format}", Description);
        Assert.Equal(before.Length, after.Length);
        Assert.InRange(before.Zip(after, (was, now) => Math.Abs(was - now)).Max(), 0, 3);
    }

    [Fact]
    public void No_Huffman_word_is_too_long_or_all_ones()
    {
        const int Used = 40;
        var code = new HuffmanCode([.. Enumerable.Range(0, HuffmanCode.Symbols).Select(n => n < Used ? 1L << n : 0)]);
        string[] words = [.. Enumerable.Range(0, Used).Select(n => code[n].Bits.ToString($"B{code[n].Length}", null))];

        Assert.All(words, word => Assert.Matches("^(?=.*0).{1,16}$", word));
        Assert.All(words, word => Assert.Single(words, other => other.StartsWith(word, StringComparison.Ordinal)));
    }

    private static double Truth(int channel, int x) => new[] { 70 + x / 30.0, 120 + x / 45.0, 190 - x / 25.0 }[channel];

    // How far the columns' means stray from their neighbours', which on a straight slope is not at all.
    private static double Ripple(string path, int channel)
    {
        ushort[] words = MemoryMarshal.Cast<byte, ushort>(Shown(path, "rgb48le")).ToArray();
        double[] means = [.. Enumerable.Range(0, Width).Select(
            x => Enumerable.Range(0, Height).Average(y => words[3 * (y * Width + x) + channel]))];
        return Math.Sqrt(Enumerable.Range(32, Width - 64).Average(
            x => Math.Pow(means[x] - means[(x - 12)..(x + 13)].Average(), 2)));
    }

    private string Sky(string name, string coding)
    {
        Assert.SkipWhen(name == "in.webp" && !FFmpegLibraries.VideoEncoders.Contains("libwebp"), "There is no WebP.");
        Folder.Write("sky.ppm",
        [
            .. Encoding.ASCII.GetBytes($"P6 {Width} {Height} 255\n"),
            .. Enumerable.Range(0, 3 * Width * Height).Select(i => (byte)Math.Round(Truth(i % 3, i / 3 % Width))),
        ]);
        return Make(name, $"-i @sky.ppm {coding}");
    }
}
