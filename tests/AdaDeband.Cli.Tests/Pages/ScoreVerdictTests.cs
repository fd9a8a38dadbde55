using System.Text.Json;
using AdaDeband.Testing;

namespace AdaDeband.Cli.Tests;

/// <summary>What the scores are said to come to, and which references are taken.</summary>
public sealed class ScoreVerdictTests : CommandTest
{
    /// <summary>Each digit is a frame, with steps of so many codes.</summary>
    [Theory]
    [InlineData("00", "00", "This film looks clean. The reference looks clean too.")]
    [InlineData("00", "11", "This film looks clean. The reference has banding that is plain to see, and here that is gone")]
    [InlineData("01", "00", "worst at 0:00.04, .* in 1 of the 2 frames. The reference looks clean, so this banding was added")]
    [InlineData("11", "33", "plain to see.* It has less banding than the reference:")]
    [InlineData("33", "11", "It has more banding than the reference:")]
    [InlineData("11", "11", "It has about as much banding as the reference:")]
    [InlineData("000003", "111111", "less banding than the reference on the whole, but more at 0:00.20")]
    public void It_says_what_can_be_seen_and_then_compares(string clip, string reference, string verdict)
    {
        foreach (var (name, steps) in ((string, string)[])[("a.y4m", clip), ("b.y4m", reference)])
            Folder.Write(name, new Y4mClip("W96 H64 F25:1 Cmono", [.. steps.Select(Frame)]).ToBytes());

        Assert.Matches(verdict, Assert.Single(Run("score a.y4m --reference b.y4m").Expect().ErrorLines));

        static byte[] Frame(char step) =>
            [.. Enumerable.Range(0, 96 * 64).Select(at => (byte)(40 + (step - '0') * (at % 96 / 16)))];
    }

    [Fact]
    public void A_part_and_a_damaged_clip_are_not_taken_for_the_whole()
    {
        Assert.Matches("The part from 0:00.20 to 0:00.28 .* not looked at", Run("score in.y4m -ss 0.2 -t 0.12").Expect().Error);
        Assert.Contains("The part from 0:00.00 to 0:00.32", Run("score -", Clip.ToBytes()[..^100]).Expect(3).Error);
    }

    [Fact]
    public void A_smaller_rung_is_scored_against_its_source_and_each_rendition_is_named()
    {
        RealFFmpeg.Run("-f", "lavfi", "-i", "color=s=320x180:d=0.2,geq=100+50*sin(X/30)*cos(Y/20):128:128", Folder["source.y4m"]);
        Shell("""
            ffmpeg -v error -i source.y4m -map 0 -map 0 -s:v:0 214x120 -s:v:1 160x90 -b:v:0 900k -b:v:1 600k -preset ultrafast \
                -var_stream_map 'v:0,name:high v:1,name:low' -master_pl_name all.m3u8 'hls/%v/index.m3u8'
            """).Expect();

        ProcessResult result = Run("score hls/all.m3u8 --reference source.y4m --json").Expect();
        Assert.InRange(JsonElement.Parse(result.Output).GetProperty("psnr").GetDouble(), 40, 70);
        Assert.Matches(@"only 'high/index.m3u8' \(214x120, .* not 'low/index.m3u8' \(160x90", result.ErrorLines[0]);
        Assert.Contains("scaled from 320x180 to 214x120", result.ErrorLines[1]);

        Run("score hls/low/index.m3u8 --reference hls/high/index.m3u8 --html page.html").Expect();
        Assert.Matches("(?s)<h1><bdi>low/index.m3u8.*The reference, high/index.m3u8", File.ReadAllText(Folder["page.html"]));
    }

    [Theory]
    [InlineData(90, 0)]
    [InlineData(0, 270)]
    [InlineData(90, 180)]
    [InlineData(270, 90)]
    public void Clips_that_are_stored_different_ways_up_are_compared_as_they_are_shown(int ofClip, int ofReference)
    {
        Shell($$"""
            store() {
                ffmpeg -v error -f lavfi -i "testsrc=s=96x64:d=0.04,format=yuv420p$2" -qp 0 -f h264 - |
                    ffmpeg -v error -i - -c copy -bsf:v h264_metadata=display_orientation=insert:rotate=$1 $3
            }
            store {{ofClip}} {{Undo(ofClip)}} a.mp4 && store {{ofReference}} {{Undo(ofReference)}} b.mp4
            """).Expect();

        byte[] json = Run("score a.mp4 --reference b.mp4 --json").Expect().Output;
        Assert.Equal(148.13, JsonElement.Parse(json).GetProperty("psnr").GetDouble(), 0.01);

        static string Undo(int degrees) => ",null" + string.Concat(Enumerable.Repeat(",transpose=clock", degrees / 90));
    }
}
