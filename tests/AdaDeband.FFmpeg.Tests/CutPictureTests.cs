using AdaDeband.Streaming;

namespace AdaDeband.FFmpeg.Tests;

/// <summary>Picture files that FFmpeg's decoders complete without a word are damaged all the same.</summary>
public sealed class CutPictureTests : MediaTest
{
    [Theory]
    [InlineData("in.jpg", 1)]
    [InlineData("in.jls", 1)]
    [InlineData("in.qoi", 1)]
    [InlineData("in.exr", 1)]
    [InlineData("in.gif", 5)]
    public void A_whole_file_passes_and_a_cut_one_is_damaged(string name, int frames)
    {
        string input = Make(name, $"{Picture} -frames:v {frames}");
        Transcode(input, "whole.apng");
        byte[] whole = File.ReadAllBytes(input);
        Folder.Write(name, whole.AsSpan(..^60));

        Assert.Contains("cut short", Assert.Throws<DamagedInputException>(() => Transcode(input, "out.apng")).Message);
        Assert.True(File.Exists(Folder["out.apng"]));
    }

    [Fact]
    public void The_end_of_a_thumbnail_is_not_that_of_its_photo()
    {
        byte[] plain = File.ReadAllBytes(Make("plain.jpg", $"{Picture} -frames:v 1"));
        byte[] whole = [.. plain[..2], 0xFF, 0xE9, 0, 6, 0xFF, 0xD8, 0xFF, 0xD9, .. plain[2..]];

        Assert.False(PictureEnd.IsMissing("mjpeg", [.. whole, 0, 0, 0]));
        Assert.True(PictureEnd.IsMissing("mjpeg", whole.AsSpan(..^60)));
    }

    [Theory]
    [InlineData("")]
    [InlineData("FF00FF00FF00FF00FF00FF00FF00FF00")]
    public void A_JPEG_that_lost_a_piece_from_its_middle_is_damaged(string inItsPlace)
    {
        byte[] whole = File.ReadAllBytes(Make("in.jpg", $"{Picture} -frames:v 1 -q:v 2 -threads 1"));
        string input = Folder.Write("in.jpg", [.. whole[..^1500], .. Convert.FromHexString(inItsPlace), .. whole[^300..]]);

        Assert.Throws<DamagedInputException>(() => Transcode(input, "out.png"));
    }
}
