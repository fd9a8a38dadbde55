using System.Globalization;
using AdaDeband.Testing;

namespace AdaDeband.Cli.Tests;

public sealed class FailureTests : CommandTest
{
    [Theory]
    [InlineData("missing.mp4 out.mp4", 1, "no such file")]
    [InlineData(". out.mp4", 1, "is a folder")]
    [InlineData("- out.mp4", 1, "stdin is empty")]
    [InlineData("in.y4m missing/out.y4m", 1, "folder does not exist")]
    [InlineData("in.y4m out.mp4 --fast", 2, "no option --fast")]
    [InlineData("-i in.y4m -nonsense 1 out.mp4", 2, "-nonsense")]
    [InlineData("-i in.y4m -crf 20 out.y4m", 2, "-crf is no option of Y4M")]
    [InlineData("-i in.y4m -s 48x32 out.mp4", 2, "Scaling")]
    [InlineData("-i in.y4m -r 50 out.mp4", 2, "Changing the frame rate")]
    [InlineData("-f rawvideo -i in.y4m out.y4m", 2, "-s 1920x1080")]
    [InlineData("--depth 10 -i in.y4m -pix_fmt yuv420p out.y4m", 2, "contradicts")]
    [InlineData("in.y4m out.unknown", 2, "-f")]
    public void Bad_input_gets_one_line_and_leaves_no_file(string line, int exitCode, string cause)
    {
        AssertRefused(Run(line), exitCode, cause);

        Assert.Equal(["in.y4m"], Folder.Names);
    }

    [Fact]
    public void A_file_without_video_is_refused()
    {
        RealFFmpeg.Run("-f", "lavfi", "-i", "sine=d=0.1", Folder["in.wav"]);

        AssertRefused(Run("in.wav out.mp4"), 1, "no video");
    }

    [Fact]
    public void Without_FFmpeg_Y4M_works_and_the_rest_says_what_is_missing()
    {
        Variables["ADADEBAND_FFMPEG"] = Folder.Root;

        Run("in.y4m out.y4m").Expect();
        AssertRefused(Run("in.y4m out.mp4"), 1, "FFmpeg");
    }

    [Fact]
    public void A_cut_input_gives_what_could_be_read_and_exit_code_3()
    {
        AssertRefused(Run("- out.mkv", Clip.ToBytes()[..^100]), 3, "frame 10");

        Assert.Equal(["9"], Probe("out.mkv", "nb_read_packets"));
    }

    [Theory]
    [InlineData("adadeband in.y4m - > /dev/full")]
    [InlineData("adadeband -f matroska in.y4m /dev/full")]
    public void A_full_device_fails_loudly(string script) => AssertRefused(Shell(script), 1, "space");

    [Theory]
    [InlineData("out.y4m")]
    [InlineData("-c:v rawvideo out.nut")]
    public void A_disk_that_fills_up_leaves_the_earlier_file_whole(string output)
    {
        Assert.SkipUnless(Shell("unshare -rm mount -t tmpfs none .").ExitCode == 0, "This user cannot mount a small disk.");
        string name = output.Split(' ')[^1];

        ProcessResult result = Shell(
            "mkdir disk; unshare -rm bash -c 'mount -t tmpfs -o size=32k none disk; cd disk; " +
            $"printf old > {name}; \"$ADADEBAND\" -y ../in.y4m {output}; status=$?; cat *; exit $status'");

        AssertRefused(result, 1, "space");
        Assert.Equal("old", result.Text);
    }

    [Theory]
    [InlineData("1", "yuv4mpegpipe")]
    [InlineData("2", "yuv4mpegpipe")]
    [InlineData("2", "nut")]
    public void A_closed_stdout_ends_an_endless_run(string threads, string format) => AssertRefused(
        Shell($"adadeband --threads {threads} -f rawvideo -s 96x64 -i /dev/zero -f {format} - | head -c 100"), 1, "pipe");

    [Theory]
    [InlineData("adadeband - out.y4m <&-", "stdin is closed")]
    [InlineData("adadeband in.y4m - >&-", "stdout is closed")]
    [InlineData("ulimit -f 100000; adadeband --method none -f rawvideo -s hd1080 -i /dev/zero out.y4m", "File too large")]
    public void What_the_shell_withholds_is_named(string script, string cause)
    {
        AssertRefused(Shell(script), 1, cause);

        Assert.Equal(["in.y4m"], Folder.Names);
    }

    [Fact]
    public void An_encoder_that_fails_leaves_the_earlier_file_whole()
    {
        Folder.Write("out.mkv", "old"u8);

        ProcessResult result = Run("-y in.y4m -c:v h261 out.mkv");

        Assert.NotEqual(0, result.ExitCode);
        AssertRefused(result, result.ExitCode, "h261");
        Assert.Equal(["in.y4m", "out.mkv"], Folder.Names);
        Assert.Equal("old", File.ReadAllText(Folder["out.mkv"]));
    }

    [Theory]
    [InlineData("W16385 H16", "over the limit")]
    [InlineData("W16384 H8192 C444p16", "not enough memory")]
    public void A_huge_frame_is_refused_under_a_memory_cap(string tags, string cause)
    {
        Variables["DOTNET_GCHeapHardLimit"] = "0x10000000";

        AssertRefused(Run("- out.y4m", new Y4mClip(tags, [new byte[100_000]]).ToBytes()), 1, cause);
    }

    [Fact]
    public void An_oversized_frame_in_FLV_is_refused_before_it_is_decoded()
    {
        RealFFmpeg.Run(
            "-f", "lavfi", "-i", "color=s=11600x11600", "-frames:v", "1", "-c:v", "libx264", "-preset", "ultrafast",
            "-threads", "1", Folder["huge.flv"]);

        AssertRefused(Shell("command time --quiet -f %M -o peak \"$ADADEBAND\" huge.flv -"), 1, "over the limit");

        const int FrameInKilobytes = 11600 * 11600 * 3 / 2 / 1024;
        Assert.InRange(int.Parse(File.ReadAllText(Folder["peak"]), CultureInfo.InvariantCulture), 1, FrameInKilobytes);
    }

    [Theory]
    [InlineData("-probesize 16", 1)]
    [InlineData("", 0)]
    public void Flags_without_a_plus_do_not_hand_a_pipe_to_libav(string wrong, int exitCode) => Run(
        $"-fflags genpts {wrong} -i - out.mkv", File.ReadAllBytes(Folder[WriteMovie()])).Expect(exitCode);

    [Fact]
    public void Settings_beyond_the_limits_are_refused_before_they_are_parsed()
    {
        File.WriteAllText(Folder["deep.json"], $"{{\"{string.Concat(Enumerable.Repeat("a:", 20_000))}a\": 1}}");
        File.WriteAllText(Folder["wide.json"], $"{{{string.Concat(Enumerable.Range(0, 20_000).Select(n => $"\"a{n}\": 1,"))}}}");

        AssertRefused(Run("--config /dev/zero in.y4m -"), 2, "'/dev/zero' is over 1 MB");
        AssertRefused(Run("--config deep.json in.y4m -"), 2, "nested deeper");
        AssertRefused(Run("--config wide.json in.y4m -"), 2, "over 500 values");
    }
}
