using System.Text;

namespace AdaDeband.FFmpeg.Tests;

/// <summary>What a picture file holds beside its samples is kept, or a true warning names it.</summary>
public sealed class PhotoLabelTests : MediaTest
{
    private const string Still = $"{Picture} -frames:v 1";

    private static readonly byte[] GammaOfOne = FileChunks.ForPng("gAMA"u8, Convert.FromHexString("000186A0"));
    private static readonly byte[] Author = FileChunks.ForPng("tEXt"u8, "Author\0Ada"u8);

    private static readonly byte[] UsualPrimaries = FileChunks.ForPng(
        "cHRM"u8, Convert.FromHexString("00007A26000080840000FA00000080E8000075300000EA6000003A9800001770"));

    [Theory]
    [InlineData("out.png")]
    [InlineData("out.jpg")]
    [InlineData("out.jpg", "q=3")]
    [InlineData("out.tiff")]
    [InlineData("out.bmp")]
    public void The_resolution_is_kept(string name, string options = "")
    {
        string between = Transcode(Make("in.png", $"{Still} -dpi 300"), name, new() { Options = Pairs(options) });

        // 300 dots an inch are 11,811 a metre.
        byte[] again = File.ReadAllBytes(Transcode(between, "again.png"));
        Assert.Equal("00002E2300002E2301", Convert.ToHexString(again, again.AsSpan().IndexOf("pHYs"u8) + 4, 9));
        Assert.NotEmpty(SamplesByFFmpeg(Folder["again.png"], "-xerror"));
        Assert.Empty(Warnings);
    }

    [Fact]
    public void PNG_keeps_its_gamma_primaries_and_text_once()
    {
        byte[] output = File.ReadAllBytes(Transcode(Png(GammaOfOne, UsualPrimaries, Author), "out.png"));

        Assert.All([GammaOfOne, UsualPrimaries, Author], chunk => Assert.Equal(1, output.AsSpan().Count(chunk)));
        Assert.Empty(Warnings);
    }

    [Fact]
    public void A_chunk_has_the_checksum_that_readers_demand() =>
        Assert.Equal("0000000049454E44AE426082", Convert.ToHexString(FileChunks.ForPng("IEND"u8, [])));

    [Fact]
    public void Another_format_warns_of_them()
    {
        Transcode(Png(GammaOfOne, UsualPrimaries, Author), "out.ppm");

        Assert.Equal(3, Warnings.Count);
        AssertWarned("gamma|color_trc linear");
        AssertWarned("Comments");
        AssertWarned("300 dpi");
    }

    [Theory]
    [InlineData("CMYK", "out.png", "describes CMYK")]
    [InlineData("GRAY", "out.jpg", "describes grey")]
    [InlineData("RGB ", "out.avif", "av1 in avif is written without it")]
    public void A_lost_profile_gets_its_true_cause(string model, string name, string warning)
    {
        Assert.SkipWhen(name == "out.avif" && !FFmpegLibraries.VideoEncoders.Contains("libaom-av1"), "There is no libaom.");
        byte[] segment = [.. "ICC_PROFILE\0"u8, 1, 1, .. new byte[16], .. Encoding.ASCII.GetBytes(model), .. new byte[108]];
        byte[] plain = File.ReadAllBytes(Make("in.jpg", Still));
        byte[] file = [.. plain[..2], 0xFF, 0xE2, 0, (byte)(segment.Length + 2), .. segment, .. plain[2..]];
        Transcode(Folder.Write("in.jpg", file), name);

        Assert.Contains(warning, Assert.Single(Warnings));
    }

    [Fact]
    public void A_picture_behind_a_JPEG_is_warned_of()
    {
        byte[] plain = File.ReadAllBytes(Make("in.jpg", Still));
        Transcode(Folder.Write("in.jpg", [.. plain, .. plain]), "out.png");

        Assert.Contains("first picture", Assert.Single(Warnings));
    }

    [Fact]
    public void A_further_page_of_a_TIFF_is_warned_of()
    {
        // FFmpeg's file ends with the offset of the next page's entries.
        byte[] page = File.ReadAllBytes(Make("in.tiff", Still));
        int list = BitConverter.ToInt32(page, 4);
        Transcode(Folder.Write("in.tiff", [.. page[..^4], .. BitConverter.GetBytes(page.Length), .. page[list..]]), "out.png");

        Assert.Contains("pages", Assert.Single(Warnings));
    }

    [Theory]
    [InlineData("1280x720", "bt709", "out.png")]
    [InlineData("1280x720", "bt709", "out.jpg")]
    [InlineData("720x576", "bt601", "out.png")]
    public void Video_that_states_no_matrix_has_that_of_its_size(string size, string matrix, string name)
    {
        Make("in.yuv", $"-f lavfi -i color=0x20c040:s={size},format=rgb24 -frames:v 1 " +
            $"-vf scale=out_color_matrix={matrix} -pix_fmt yuv420p");
        byte[] shown = Shown(Filter(Make("in.nut", $"-s {size} -i @in.yuv -c:v copy"), name));

        Assert.All(shown.Zip([0x20, 0xC0, 0x40]), pair => Assert.InRange(pair.First - pair.Second, -3, 3));
        Assert.Equal(matrix == "bt709" ? 1 : 0, Warnings.Count(warning => warning.Contains("states no matrix")));
    }

    private string Png(params byte[][] chunks)
    {
        const int HeaderEnd = 33;
        byte[] plain = File.ReadAllBytes(Make("in.png", $"{Still} -dpi 300"));
        return Folder.Write("in.png", [.. plain[..HeaderEnd], .. chunks.SelectMany(chunk => chunk), .. plain[HeaderEnd..]]);
    }
}
