using System.Text;
using AdaDeband.Testing;

namespace AdaDeband.Cli.Tests;

/// <summary>Y4M as other programs write it.</summary>
public sealed class AwkwardY4mTests : CommandTest
{
    private const string Usual = "W96 H64 F25:1 Ip A1:1";

    [Fact]
    public void The_spelling_of_the_header_changes_no_sample()
    {
        string[] spellings =
        [
            Usual, $"{Usual} C420", $"{Usual} C420mpeg2 XYSCSS=420MPEG2", $"{Usual} C420paldv", $"{Usual} C420jpeg ",
            "C420 W96 H64 F25:1 Ip A0:0 XLENGTH=10", "W96 H64 F0:0 I? A0:0 C420jpeg",
            $"{Usual} XCOLORRANGE=LIMITED XCOMMENT={new string('x', 300)}",
        ];
        byte[] expected = SamplesOf(Run("in.y4m -").Expect().Output);

        Assert.All(
            [.. spellings.Select(tags => (Clip with { Tags = tags }).ToBytes()), Clip.ToBytes("FRAME Xnote=1")],
            input => Assert.Equal(expected, SamplesOf(Run("- -", input).Expect().Output)));
    }

    [Theory]
    [InlineData($"{Usual} Cmono", 96 * 64)]
    [InlineData($"{Usual} Cmono10", 96 * 64 * 2)]
    [InlineData($"{Usual} C411", 96 * 64 * 3 / 2)]
    [InlineData($"{Usual} C422p12", 96 * 64 * 4)]
    [InlineData($"{Usual} C444p16", 96 * 64 * 6)]
    [InlineData($"{Usual} C444alpha", 96 * 64 * 4)]
    [InlineData($"{Usual} C420jpeg XCOLORRANGE=FULL", FrameSize)]
    [InlineData("W96 H64 F30000:1001 It A10:11 C420mpeg2", FrameSize)]
    [InlineData("W97 H65 F25:1 Ip A1:1 C420jpeg", 97 * 65 + 2 * 49 * 33)]
    [InlineData("W97 H65 F25:1 Ip A1:1 C420p10", 2 * (97 * 65 + 2 * 49 * 33))]
    [InlineData("W1 H1 F25:1 Ip A1:1 C420jpeg", 3)]
    public void Each_format_keeps_its_header_and_its_frames(string tags, int frameSize)
    {
        var output = Y4mClip.Parse(Run("- -", Flat(tags, frameSize)).Expect().Output, frameSize);

        Assert.Equal((tags, 3), (output.Tags, output.Frames.Count));
    }

    [Theory]
    [InlineData("W100 H64", FrameSize, 3, "not of the size that its header says")]
    [InlineData("W96", FrameSize, 1, "no height")]
    [InlineData("W200000 H200000", FrameSize, 1, "over the limit")]
    [InlineData("W96 H64 C999", FrameSize, 1, "C999")]
    [InlineData("W97 H65 C420p10", 2 * (97 * 65 + 2 * 49 * 33) - 66, 3, "one byte short")]
    public void A_wrong_header_is_named(string tags, int frameSize, int exitCode, string cause) =>
        AssertRefused(Run("- -", Flat(tags, frameSize)), exitCode, cause);

    [Fact]
    public void A_file_that_is_empty_cut_or_made_text_is_named()
    {
        byte[] whole = Flat(Usual, FrameSize);

        AssertRefused(Run("- -", []), 1, "is empty");
        AssertRefused(Run("- -", whole[..^1000]), 3, "frame 3 is truncated");
        AssertRefused(Run("- -", [0xFF, 0xFE, .. Encoding.Unicode.GetBytes(Encoding.Latin1.GetString(whole))]), 1, "PowerShell");
    }

    // Ones are a legal sample at any depth.
    private static byte[] Flat(string tags, int frameSize) =>
        new Y4mClip(tags, [.. Enumerable.Repeat(Enumerable.Repeat<byte>(1, frameSize).ToArray(), 3)]).ToBytes();

    private static byte[] SamplesOf(byte[] y4m) => y4m[Array.IndexOf(y4m, (byte)'\n')..];
}
