using System.Text;
using AdaDeband.Testing;

namespace AdaDeband.Cli.Tests;

/// <summary>Y4M and raw video keep what they can, and warn of the rest.</summary>
public sealed class UncompressedOutputTests : CommandTest
{
    [Theory]
    [InlineData("-vf select=n-4 -fps_mode vfr", "out.y4m", "frame rate is variable")]
    [InlineData("-vf setparams=colorspace=bt709 -colorspace bt709", "out.y4m", "give its reader -colorspace bt709")]
    [InlineData("-vf setparams=color_trc=smpte2084 -color_trc smpte2084", "out.yuv", "-color_trc smpte2084")]
    [InlineData("-pix_fmt yuvj420p -aspect 16:9", "out.yuv", "its range is full and its pixel aspect is 32/27")]
    public void What_they_cannot_state_is_warned_of(string making, string output, string warning)
    {
        Shell($"ffmpeg -v error -i in.y4m {making} in.mkv").Expect();

        Assert.Contains(warning, Assert.Single(Run($"-v warning in.mkv {output}").Expect().ErrorLines));
    }

    [Fact]
    public void A_rotation_turns_the_pixels()
    {
        string source = $"{Checkout.Root}/tests/AdaDeband.Cli.Tests/Stored/source.mp4";

        Assert.Equal(
            RealFFmpeg.Run("-i", source, "-f", "rawvideo", "-"),
            Run(["--strength", "0", source, "-f", "rawvideo", "-"]).Expect().Output);
    }

    [Fact]
    public void Joined_files_have_their_range_converted_and_other_changes_warned_of()
    {
        byte[] white = [.. Enumerable.Repeat<byte>(255, 64), .. Enumerable.Repeat<byte>(128, 32)];
        byte[] first = new Y4mClip("W8 H8 F25:1 Ip A1:1 XCOLORRANGE=LIMITED", [white]).ToBytes();
        byte[] second = new Y4mClip("W8 H8 F50:1 It A4:3 XCOLORRANGE=FULL", [white]).ToBytes();
        ProcessResult result = Run("--strength 0 -v warning - -", [.. first, .. second]).Expect();

        Assert.Equal(235, Y4mClip.Parse(result.Output, white.Length).Frames[1][0]);
        Assert.All(["frame rate changes", "aspect changes", "field order changes"], text => Assert.Contains(text, result.Error));
    }

    [Theory]
    [InlineData("XCOLORRANGE=LIMITED", "", 255)]
    [InlineData("", "-color_range tv", 255)]
    [InlineData("", "", 235)]
    public void A_range_that_is_asked_for_is_converted_to_where_the_input_has_one(string tag, string before, int white)
    {
        byte[] input = new Y4mClip($"W8 H8 C444 {tag}", [[.. Enumerable.Repeat<byte>(235, 192)]]).ToBytes();
        ProcessResult result = Run($"--strength 0 {before} -i - -color_range pc -", input).Expect();

        Assert.Contains("XCOLORRANGE=FULL", Encoding.ASCII.GetString(result.Output));
        Assert.Equal((white, white == 235), (result.Output[^192], result.Error.Contains("only labels")));
    }
}
