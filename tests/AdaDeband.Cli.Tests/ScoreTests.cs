using System.Globalization;
using System.Text.Json;
using AdaDeband.Scoring;
using AdaDeband.Testing;

namespace AdaDeband.Cli.Tests;

public class ScoreTests : CommandTest
{
    [Fact]
    public void Json_holds_the_scores_of_each_frame_and_of_the_clip()
    {
        JsonElement clip = Json("score in.y4m --json");
        Assert.Equal(
            "bband cambi banding banding_brightness banding_colour banding_weave " +
            "worst_banding worst_frame verdict summary frames",
            string.Join(' ', clip.EnumerateObject().Select(field => field.Name)));

        var scorer = new Scorer();
        JsonElement[] frames = [.. clip.GetProperty("frames").EnumerateArray()];
        Assert.Equal(Enumerable.Range(0, 10), frames.Select(frame => frame.GetProperty("index").GetInt32()));
        double weighted = 0;
        for (int index = 0; index < frames.Length; index++)
        {
            Assert.Equal(scorer.Bband(Luma(index)), Number(frames[index], "bband"), 1e-6);
            Assert.Equal(scorer.Cambi(Luma(index)), Number(frames[index], "cambi"), 1e-6);
            weighted += scorer.Bband(Luma(index)) * scorer.BbandWeight(Luma(index), Luma(Math.Max(index - 1, 0)));
        }

        Assert.InRange(weighted, 1, 100);
        Assert.Equal(weighted / 10, Number(clip, "bband"), 1e-6);
        Assert.Equal(frames.Average(frame => Number(frame, "cambi")), Number(clip, "cambi"), 1e-6);
        Assert.Equal(frames.Average(frame => Number(frame, "banding")), Number(clip, "banding"), 1e-6);
        Assert.Equal(frames.Max(frame => Number(frame, "banding")), Number(clip, "worst_banding"));
        Assert.Equal(Number(clip, "worst_banding"), Number(frames[(int)Number(clip, "worst_frame")], "banding"));
        Assert.Equal("plain", clip.GetProperty("verdict").GetString());
    }

    [Fact]
    public void The_table_has_a_row_a_frame_and_is_the_same_from_a_pipe_and_on_any_threads()
    {
        string table = Run("score in.y4m --threads 1").Expect().Text;
        string[][] rows = [.. table.TrimEnd().Split('\n').Select(row => row.Split(' ', StringSplitOptions.RemoveEmptyEntries))];
        Assert.Equal(["frame", "time", "BBAND", "CAMBI", "banding"], rows[0]);
        Assert.Equal((12, "0.360", "clip"), (rows.Length, rows[^2][1], rows[^1][0]));
        Assert.Equal(table, Run("score - --threads 5", Clip.ToBytes()).Expect().Text);
    }

    [Fact]
    public void Psnr_against_a_coded_clip_with_sound_agrees_with_ffmpeg()
    {
        RealFFmpeg.Run(
            "-i", Folder["in.y4m"], "-f", "lavfi", "-i", "sine=d=0.4", "-c:v", "libx264", "-crf", "40", Folder["a.mkv"]);
        ProcessResult theirs = Shell("ffmpeg -i a.mkv -i in.y4m -lavfi psnr=stats_file=- -f null -").Expect();
        IEnumerable<double> expected = theirs.Text.Split(' ')
            .Where(field => field.StartsWith("psnr_y:", StringComparison.Ordinal))
            .Select(field => double.Parse(field["psnr_y:".Length..], CultureInfo.InvariantCulture));

        JsonElement clip = Json("score a.mkv --reference in.y4m --json");
        Assert.Equal(expected.Average(), Number(clip, "psnr"), 0.01);
        Assert.InRange(Number(clip, "ssim"), 0.9, 0.99999);
    }

    [Fact]
    public void Debanding_lowers_the_scores_with_every_method()
    {
        JsonElement before = Json("score in.y4m --json");
        foreach (string method in (string[])["adaptive", "paper", "paper --prefilter 5 --dither root-pink", "fcdr"])
        {
            JsonElement after = Json("score - --json", Run($"--method {method} in.y4m -").Expect().Output);
            Assert.InRange(Number(after, "bband") / Number(before, "bband"), 0, 0.7);
        }
    }

    [Theory]
    [InlineData("DOTNET_EnableAVX2", "0")]
    [InlineData("DOTNET_EnableHWIntrinsic", "0")]
    [InlineData("DOTNET_MaxVectorTBitWidth", "512")]
    public void The_papers_methods_and_the_scores_are_the_same_at_any_vector_width(string setting, string value)
    {
        const string Script = """
            ffmpeg -y -v error -i in.y4m -vf scale=203:97,drawbox=90:30:20:20:white -frames:v 2 odd.y4m &&
            adadeband --method paper --prefilter 3 --depth 10 odd.y4m - && adadeband --method fcdr odd.y4m - &&
            adadeband --method paper odd.y4m - | adadeband score odd.y4m --reference - --json
            """;
        byte[] expected = Shell(Script).Expect().Output;
        Variables[setting] = value;
        Assert.Equal(expected, Shell(Script).Expect().Output);
    }

    [Theory]
    [InlineData(10, 64, "96x64 in the input and 64x64 in the reference")]
    [InlineData(7, 96, "the reference ends after 7 frames")]
    [InlineData(11, 96, "the input ends after 10 frames")]
    public void Clips_of_different_size_or_length_are_refused(int frames, int width, string cause)
    {
        Folder.Write("other.y4m", Y4mClip.Banded(frames, width).ToBytes());
        ProcessResult result = Run("score in.y4m --reference other.y4m --json --html page.html");
        AssertRefused(result, 1, cause);
        Assert.Empty(result.Output);
        Assert.Equal(["in.y4m", "other.y4m"], Folder.Names);
    }

    [Theory]
    [InlineData("score", 2, "score --help")]
    [InlineData("score --jsno", 2, "no option --jsno")]
    [InlineData("score gone.y4m", 1, "no such file")]
    [InlineData("score - --reference -", 2, "both be stdin")]
    [InlineData("score in.y4m --html in.y4m -y", 2, "never overwritten")]
    [InlineData("score in.y4m --html gone/page.html", 1, "folder does not exist")]
    public void A_wrong_command_gets_one_line(string line, int exitCode, string cause) =>
        AssertRefused(Run(line), exitCode, cause);

    [Fact]
    public void A_part_of_both_clips_is_scored_and_the_reference_gets_its_own_scores()
    {
        Run("in.y4m -c:v ffv1 out.mkv").Expect();
        JsonElement whole = Json("score in.y4m --json"), part = Json("score out.mkv --reference in.y4m -ss 0.2 -t 0.12 --json");

        Assert.Equal(
            whole.GetProperty("frames").EnumerateArray().Skip(5).Take(3).Select(frame => frame.GetProperty("cambi").GetDouble()),
            part.GetProperty("frames").EnumerateArray().Select(frame => frame.GetProperty("reference_cambi").GetDouble()));
        Assert.InRange(part.GetProperty("psnr").GetDouble(), 45, 100);
        Assert.InRange(part.GetProperty("bband").GetDouble(), 0, part.GetProperty("reference_bband").GetDouble());
    }

    [Fact]
    public void A_cut_clip_is_scored_as_far_as_it_goes()
    {
        ProcessResult result = Run("score - --json", Clip.ToBytes()[..^100]).Expect(3);
        Assert.Equal(9, JsonElement.Parse(result.Output).GetProperty("frames").GetArrayLength());
        AssertRefused(Run("score -", Clip.Header), 1, "no frames");
    }

    [Fact]
    public void A_page_replaces_an_earlier_report_and_another_file_only_when_told_to()
    {
        Folder.Write("page.html", "my notes"u8);
        AssertRefused(Run("score in.y4m --html page.html"), 1, "already exists");
        Assert.Equal("my notes", File.ReadAllText(Folder["page.html"]));
        Run("score in.y4m --html page.html -y").Expect();
        Run("score in.y4m --html page.html --reference in.y4m").Expect();
        Assert.Contains("SSIM", File.ReadAllText(Folder["page.html"]));
    }

    private static ReadOnlyPlane Luma(int index) => new(Clip.Frames[index], 96, 64);

    private static double Number(JsonElement scores, string name) => scores.GetProperty(name).GetDouble();

    private JsonElement Json(string line, byte[]? input = null) => JsonElement.Parse(Run(line, input).Expect().Output);
}
