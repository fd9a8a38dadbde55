using AdaDeband.Testing;

namespace AdaDeband.Cli.Tests;

public sealed class PartTests : CommandTest
{
    [Theory]
    [InlineData("")]
    [InlineData("--depth 10 --seed 7")]
    public void Debanded_parts_join_into_what_one_run_gives(string filter)
    {
        MakeFilm("in.mp4");
        foreach (int number in (int[])[1, 2, 3]) Run($"{filter} --segment {number}/3 in.mp4 -c:v ffv1 {number}.mkv").Expect();
        Run($"{filter} in.mp4 -c:v ffv1 one.mkv").Expect();

        Assert.Contains("3 parts with 50 frames", Run("join out.mkv 3.mkv 1.mkv 2.mkv").Expect().Error);
        Assert.Equal(Fingerprint("one.mkv"), Fingerprint("out.mkv"));
    }

    [Fact]
    public void Join_refuses_other_settings_and_overwrites_neither_a_part_nor_the_source()
    {
        Run("--segment 1/2 in.y4m 1.mkv").Expect();
        Run("--segment 2/2 in.y4m 2.mkv").Expect();
        Run("--segment 2/2 --strength 2 in.y4m strong.mkv").Expect();

        AssertRefused(Run("join out.mkv 1.mkv strong.mkv"), 1, "'strong.mkv') is from another job");
        AssertRefused(Run("join -y 1.mkv 1.mkv 2.mkv"), 2, "never overwritten");
        AssertRefused(Run("join -y -f matroska in.y4m 1.mkv 2.mkv"), 2, "never overwritten");
        AssertRefused(Run("join strong.mkv 1.mkv 2.mkv"), 1, "already exists");
        Assert.Equal(["1.mkv", "2.mkv", "in.y4m", "strong.mkv"], Folder.Names);
    }

    [Theory]
    [InlineData("--segment 0/2 in.y4m out.mkv", "K/N")]
    [InlineData("--segment 3/2 in.y4m out.mkv", "K/N")]
    [InlineData("--segment 1/2 - out.mkv", "seek")]
    [InlineData("--segment 1/2 -frames:v 3 in.y4m out.mkv", "-frames:v")]
    [InlineData("join out.mkv", "join --help")]
    public void Wrong_usage_is_refused(string line, string cause) => AssertRefused(Run(line), 2, cause);

    [Fact]
    public void The_farm_script_resumes_after_a_failed_part_whatever_the_names()
    {
        const string input = "a {#} é film's $x.mp4";
        MakeFilm(input);
        Run([input, "-c:v", "ffv1", "one.mkv"]).Expect();
        File.WriteAllText(Folder["flaky"], $"""
            #!/bin/sh
            echo "$*" >>"{Folder["calls"]}"
            case "$*" in *2/3*) [ -e "{Folder["mended"]}" ] || exit 1 ;; esac
            exec "{Variables["ADADEBAND"]}" "$@"
            """);
        string farm = $"chmod +x flaky; LC_ALL=C HOME=$PWD ADADEBAND=./flaky '{Checkout.Root}/scripts/farm' --parts 3 " +
            "--retries 1 --shared a*.mp4 'out {.}.mkv' -c:v ffv1 -metadata 'title=é\n{} {=die=} $x'";

        Assert.Contains("Parts 2 of 3 failed", Shell(farm).Expect(1).Error);
        Shell($"touch mended; {farm}").Expect();

        Assert.Equal(4, File.ReadLines(Folder["calls"]).Count(call => call.Contains("--segment")));
        Assert.Equal(Fingerprint("one.mkv"), Fingerprint("out {.}.mkv"));
        Assert.Contains("{} {=die=} $x", RealFFmpeg.Probe(Folder["out {.}.mkv"], "-show_format").ToString());
        Assert.DoesNotContain("out {.}.mkv.parts", Folder.Names);
    }

    [Fact]
    public void Parts_of_format_1_are_joined_with_their_rotation_sound_and_options()
    {
        string stored = $"{Checkout.Root}/tests/AdaDeband.Cli.Tests/Stored";
        Run(["join", "out.mp4", $"{stored}/part-2.mkv", $"{stored}/part-1.mkv"]).Expect();

        byte[] sum = RealFFmpeg.Run("-noautorotate", "-i", Folder["out.mp4"], "-an", "-f", "md5", "-");
        Assert.Equal("MD5=cd1bccc4fcaf526b91870572493f3388\n"u8, sum);
        Assert.Equal(["h264", "aac"], Probe("out.mp4", "codec_name"));
        Assert.Matches("rotation\": 90", Probe("out.mp4", "side_data_list")[0]);
        Assert.Contains("Stored", RealFFmpeg.Probe(Folder["out.mp4"], "-show_format").ToString());
    }

    [Fact]
    public void Parts_whose_pixels_were_turned_are_not_turned_again()
    {
        string source = $"{Checkout.Root}/tests/AdaDeband.Cli.Tests/Stored/source.mp4";
        foreach (int number in (int[])[1, 2]) Run(["--segment", $"{number}/2", source, $"{number}.ts"]).Expect();
        Run("join out.mp4 1.ts 2.ts").Expect();

        Assert.Equal(("16", ""), (Probe("out.mp4", "width")[0], Probe("out.mp4", "side_data_list")[0]));
    }

    private void MakeFilm(string name) => RealFFmpeg.Run(
        "-f", "lavfi", "-i", "gradients=s=192x128:r=25:d=2:seed=1:c0=0x101820:c1=0x182028", "-f", "lavfi", "-i", "sine=d=2",
        "-pix_fmt", "yuv420p", "-g", "12", Folder[name]);

    private byte[] Fingerprint(string name) => RealFFmpeg.Run("-i", Folder[name], "-c:a", "copy", "-f", "framecrc", "-");
}
