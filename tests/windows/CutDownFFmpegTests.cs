namespace AdaDeband.Cli.Tests.Windows;

/// <summary>The FFmpeg of these tests has few muxers and codecs. Y4M and raw output in jobs.txt need none of them.</summary>
public sealed class CutDownFFmpegTests : WindowsTest
{
    [Fact]
    public void An_x265_of_8_bits_is_warned_of()
    {
        const string Warning = "The depth is 8 bits instead of 10, as this FFmpeg's libx265 takes no more";

        Assert.Contains(Warning, Run("--depth 10 film.webm -c:v libx265 -preset ultrafast out.mp4").Expect().Error);
        Assert.DoesNotContain("The depth is", Run($"--depth 10 film.webm {Lossless} out.mkv").Expect().Error);
    }

    [Theory]
    [InlineData("out.avif")]
    [InlineData("out.flv")]
    public void A_format_that_it_cannot_write_is_refused(string name)
    {
        Folder.Write("photo.png", Media("photo.png"));

        AssertRefused(Run($"photo.png {name}"), 2, "this FFmpeg cannot write it");
        Assert.False(File.Exists(Folder[name]));
    }

    [Fact]
    public void A_format_that_it_cannot_read_is_not_just_called_damaged() =>
        AssertRefused(Run("--segment 1/2 in.y4m part.mkv"), 1, "is not video that this FFmpeg reads");

    [Fact]
    public void Sound_that_it_cannot_convert_is_named_with_that_cause()
    {
        Folder.Write("eac3.mkv", Media("eac3.mkv"));

        Assert.Contains("(audio, eac3) that this FFmpeg has no decoder", Run("eac3.mkv out.webm").Expect().Error);
    }
}
