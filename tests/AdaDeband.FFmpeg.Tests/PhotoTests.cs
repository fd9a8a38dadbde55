using System.Text;

namespace AdaDeband.FFmpeg.Tests;

public sealed class PhotoTests : MediaTest
{
    private const string Noise = "-f lavfi -i color=s=34x22,format=gbrap16le,geq=r=65535*random(1):g=65535*random(1):" +
        "b=65535*random(1):a=65535*random(1) -frames:v 1";

    private static readonly byte[] Profile = [.. new byte[16], .. "RGB XYZ "u8, .. Enumerable.Range(0, 201).Select(n => (byte)n)];

    [Theory]
    [InlineData("in.png", "rgb24", "out.png")]
    [InlineData("in.png", "rgba", "out.tiff")]
    [InlineData("in.png", "rgba64be", "out.png")]
    [InlineData("in.png", "pal8", "out.png")]
    [InlineData("in.png", "ya8", "out.png")]
    [InlineData("in.png", "gray", "out.ppm")]
    [InlineData("in.png", "gray16be", "out.png")]
    [InlineData("in.bmp", "bgra", "out.pam")]
    [InlineData("in.tiff", "rgb48le", "out.tiff")]
    [InlineData("in.dpx", "gbrp10le", "out.dpx")]
    [InlineData("in.png", "rgb24", "out.webp")]
    [InlineData("in.png", "rgba", "out.mkv", "ffv1")]
    public void Without_a_filter_no_sample_changes(string name, string format, string output, string? codec = null)
    {
        Assert.SkipWhen(output == "out.webp" && !FFmpegLibraries.VideoEncoders.Contains("libwebp"), "There is no WebP.");
        string input = Make(name, $"{Noise} -pix_fmt {format}");
        string compared = format switch { "pal8" => "rgba", "gray" => "rgb24", _ => format };
        string result = Filter(input, output, new() { VideoCodec = codec });

        Assert.Equal(SamplesByFFmpeg(input, $"-pix_fmt {compared}"), SamplesByFFmpeg(result, $"-pix_fmt {compared}"));
        Assert.Empty(Warnings);
    }

    [Theory]
    [InlineData("out.png", null)]
    [InlineData("out.mkv", "yuv444p")]
    public void Each_channel_of_RGB_is_debanded(string name, string? format)
    {
        const int Width = 384, Height = 128;
        double[] slopes = [1 / 40.0, 1 / 56.0, 1 / 30.0];
        string input = Folder.Write("in.ppm",
        [
            .. Encoding.ASCII.GetBytes($"P6 {Width} {Height} 255\n"),
            .. Enumerable.Range(0, 3 * Width * Height).Select(i => (byte)Math.Round(40 + slopes[i % 3] * (i / 3 % Width))),
        ]);
        var options = new FFmpegOutputOptions { VideoCodec = format is null ? null : "ffv1", PixelFormat = format };
        string output = Filter(input, name, options, filter: new());

        Assert.All([0, 1, 2], channel => Assert.InRange(Staircase(output, channel), 0, Staircase(input, channel) / 2));

        // The deviation of the columns' means from the slope.
        double Staircase(string path, int channel)
        {
            byte[] words = Shown(path, "rgb48le");
            double[] errors = [.. Enumerable.Range(64, Width - 128).Select(x => Enumerable.Range(0, Height)
                .Average(y => BitConverter.ToUInt16(words, 6 * (y * Width + x) + 2 * channel) / 257.0) - slopes[channel] * x)];
            double mean = errors.Average();
            return Math.Sqrt(errors.Average(error => Math.Pow(error - mean, 2)));
        }
    }

    [Theory]
    [InlineData("out.png")]
    [InlineData("out.jpg")]
    [InlineData("out.tiff")]
    [InlineData("out.webp")]
    [InlineData("out.bmp")]
    public void A_profile_is_kept_or_warned_of(string name)
    {
        Assert.SkipWhen(name == "out.webp" && !FFmpegLibraries.VideoEncoders.Contains("libwebp"), "There is no WebP.");
        string output = Filter(Jpeg(0xE2, [.. "ICC_PROFILE\0"u8, 1, 1, .. Profile]), name);

        using var source = FFmpegSource.Open(output, null, Cancellation);

        // FFmpeg reads a WebP chunk with the byte that pads it.
        Assert.Equal(name == "out.bmp" ? null : Profile, source.Traits.IccProfile?[..Profile.Length]);
        if (name == "out.bmp") AssertWarned("ICC profile is lost");
        else Assert.Empty(Warnings);
    }

    [Theory]
    [InlineData(2, "hflip")]
    [InlineData(3, "hflip,vflip")]
    [InlineData(4, "vflip")]
    [InlineData(5, "transpose=cclock_flip")]
    [InlineData(6, "transpose=clock")]
    [InlineData(7, "transpose=clock_flip")]
    [InlineData(8, "transpose=cclock")]
    public void A_photo_comes_out_upright(byte orientation, string turn)
    {
        byte[] exif =
        [
            .. "Exif\0\0MM\0*"u8, 0, 0, 0, 8, 0, 2, 1, 0x0F, 0, 2, 0, 0, 0, 2, (byte)'A', 0, 0, 0,
            1, 0x12, 0, 3, 0, 0, 0, 1, 0, orientation, 0, 0, 0, 0, 0, 0,
        ];
        var exact = new DebandOptions { Strength = 0, Dither = DitherKind.None };
        string output = Filter(Jpeg(0xE1, exif), "out.png", filter: exact);

        string plain = Filter(Folder["plain.jpg"], "plain.png", filter: exact);
        Assert.Equal(SamplesByFFmpeg(plain, $"-vf {turn}"), SamplesByFFmpeg(output));
        Assert.Contains("EXIF", Assert.Single(Warnings));
    }

    private string Jpeg(byte marker, byte[] segment)
    {
        byte[] plain = File.ReadAllBytes(Make("plain.jpg", $"{Picture} -frames:v 1 -pix_fmt yuvj444p"));
        byte[] length = [(byte)(segment.Length + 2 >> 8), (byte)(segment.Length + 2)];
        return Folder.Write("in.jpg", [.. plain[..2], 0xFF, marker, .. length, .. segment, .. plain[2..]]);
    }
}
