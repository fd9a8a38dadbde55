using System.Text.RegularExpressions;
using AdaDeband.Testing;

namespace AdaDeband.Cli.Tests;

public sealed class LiveMemoryTests : LiveTest
{
    [Fact]
    public void With_a_stalled_reader_1080p_stays_under_200_MB_and_a_second_signal_ends_it()
    {
        using ChildProcess stage = StartStage("--max-delay 500ms --threads 2 - -");
        var clip = Y4mClip.Banded(1, 1920, 1080) with { Tags = "W1920 H1080 F60:1" };
        byte[] frame = [.. "FRAME\n"u8, .. clip.Frames[0]];
        Send(stage, clip.Header);
        for (int i = 0; i < 100; i++) Send(stage, frame);

        Patience.Until(() => Metric("frames_dropped_total") >= 70);
        Assert.InRange(PeakBytes(stage), 1, 200_000_000);
        Assert.Contains("video is being dropped", stage.Error);

        stage.Signal("HUP");
        Patience.Until(() => stage.Error.Contains("Stopping", StringComparison.Ordinal));
        Thread.Sleep(500);
        stage.Signal("TERM");
        Assert.Equal(143, stage.WaitForExit());
    }

    [Fact]
    public void That_holds_with_H264_on_both_sides_and_an_ffmpeg_that_is_stopped()
    {
        string input = $"tcp://127.0.0.1:{FreePort()}", output = $"tcp://127.0.0.1:{FreePort()}";
        RealFFmpeg.Run(
            "-f", "lavfi", "-i", "testsrc2=s=1920x1080:r=30:d=0.5[out0];sine=d=0.5[out1]", "-preset", "veryfast",
            "-tune", "zerolatency", Folder["hd.mkv"]);
        using ChildProcess sender = RealFFmpeg.Start(
            "-re", "-stream_loop", "-1", "-i", Folder["hd.mkv"], "-c:v", "copy", "-f", "mpegts", $"{input}?listen=1");
        using ChildProcess receiver = StartReceiver($"-i {output}?listen=1");

        // The preset makes up for the 10 MB that this build takes more than the published one, which is compiled ahead of time.
        using ChildProcess stage = StartStage($"--max-delay 500ms --threads 2 {input} -preset ultrafast {output}");
        AwaitFrames(5);

        receiver.Signal("STOP");

        // The sockets' buffers take a few megabytes before the stage feels it.
        Patience.Until(() =>
        {
            (double received, double written) = (Metric("frames_in_total"), Metric("frames_out_total"));
            Patience.Until(() => Metric("frames_in_total") >= received + 45);
            return Metric("frames_out_total") == written;
        });
        Assert.InRange(PeakBytes(stage), 1, 200_000_000);
    }

    [Fact]
    public void The_garbage_of_many_scrapes_does_not_pile_up()
    {
        using ChildProcess stage = StartStage("- out.y4m");
        for (int i = 0; i < 20; i++) Get("/metrics");
        long before = PeakBytes(stage);

        for (int i = 0; i < 600; i++) Get("/metrics");

        Assert.InRange(PeakBytes(stage) - before, 0, 10_000_000);
    }

    private static long PeakBytes(ChildProcess process)
    {
        string status = File.ReadAllText($"/proc/{process.Id}/status");
        return 1024 * long.Parse(Regex.Match(status, @"VmHWM:\s+(\d+) kB").Groups[1].Value, null);
    }
}
