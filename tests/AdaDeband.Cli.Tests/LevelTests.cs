using AdaDeband.Testing;

namespace AdaDeband.Cli.Tests;

/// <summary>A change of format keeps black black and white white, by the range that the output states.</summary>
public sealed class LevelTests : CommandTest
{
    [Theory]
    [InlineData("C420 XCOLORRANGE=LIMITED", 16, 235, "-pix_fmt gray -c:v ffv1 out.mkv", 0, 255, "pc")]
    [InlineData("C420 XCOLORRANGE=LIMITED", 16, 235, "-pix_fmt gray out.y4m", 0, 255, "pc")]
    [InlineData("Cmono XCOLORRANGE=LIMITED", 16, 235, "-pix_fmt yuv420p -c:v ffv1 out.mkv", 16, 235, "tv")]
    [InlineData("Cmono XCOLORRANGE=LIMITED", 16, 235, "-lossless 1 out.webm", 16, 235, "tv")]
    [InlineData("Cmono XCOLORRANGE=FULL", 0, 255, "-lossless 1 out.webm", 0, 255, "pc")]
    [InlineData("C420 XCOLORRANGE=FULL", 0, 255, "-color_range tv -c:v ffv1 out.mkv", 16, 235, "tv")]
    [InlineData("C420", 0, 255, "-color_range pc -c:v ffv1 out.mkv", 0, 255, "pc")]
    public void Black_and_white_follow_the_range(
        string tags, byte black, byte white, string output, int newBlack, int newWhite, string range)
    {
        byte[] luma = [.. Enumerable.Range(0, 64 * 32).Select(at => at % 64 < 32 ? black : white)];
        byte[] frame =
            tags.StartsWith("Cmono", StringComparison.Ordinal) ? luma : [.. luma, .. Enumerable.Repeat((byte)128, 1024)];
        Folder.Write("two.y4m", new Y4mClip($"W64 H32 F25:1 {tags}", [frame]).ToBytes());

        Run($"-i two.y4m {output}").Expect();

        string name = output.Split(' ')[^1];
        byte[] decoded = RealFFmpeg.Run("-i", Folder[name], "-f", "rawvideo", "-");
        Assert.Equal((newBlack, newWhite, range), (decoded[8], decoded[56], Probe(name, "color_range")[0]));
        Assert.NotEqual(["gbrp"], Probe(name, "pix_fmt"));
    }

    [Theory]
    [InlineData("out.y4m")]
    [InlineData("-c:v ffv1 out.mkv")]
    public void Deeper_411_becomes_422(string output)
    {
        byte[] chroma = [.. Enumerable.Range(0, 2 * 4 * 2).Select(at => (byte)(100 + 10 * (at % 4)))];
        Folder.Write("dv.y4m", new Y4mClip("W16 H2 F25:1 C411", [[.. Enumerable.Repeat((byte)50, 32), .. chroma]]).ToBytes());

        Run($"--depth 10 -i dv.y4m {output}").Expect();

        byte[] decoded = RealFFmpeg.Run("-i", Folder[output.Split(' ')[^1]], "-f", "rawvideo", "-");
        Assert.Equal(
            [400, 400, 440, 440, 480, 480, 520, 520],
            Enumerable.Range(32, 8).Select(at => (int)BitConverter.ToUInt16(decoded, 2 * at)));
    }
}
